import { solvedFor } from "../../model/affine.js";
import { highest, lowest, sizeOf, valuesOf } from "../../model/domain.js";
import { sumRange, type Dependency, type Model, type Objective } from "../../model/model.js";
import { difference, sumOfForms } from "../../qubo/form.js";
import type { CostFunction } from "../../qubo/formulation.js";
import type { Condition } from "../logic/conditions.js";
import { EXACT, OVER, scaledBy } from "../logic/direction.js";
import { operatorOf } from "../operators/operators.js";
import type { Plan } from "../plan/plan.js";
import { centred } from "../sums/normal-sum.js";
import { slackSteps } from "../sums/ranges.js";
import type { Translation } from "../translation.js";
import { CostTerms } from "./cost-terms.js";

/** The size of a sum is minimised as its square only up to this, so that the squares stay exact. */
const MAX_SQUARED = 2 ** 20;

/** If the objective is the size of one number, the definition of that size. Its square has the same optima. */
function soleSize({ objective, variables }: Model, { inlined }: Plan): Dependency | undefined {
  if (objective?.variables.length !== 1 || objective.coefficients[0] < 0) return undefined;
  const definition = inlined.find(({ target }) => target === objective.variables[0]);
  if (definition?.constraint.kind !== "arithmetic" || definition.constraint.operator !== "abs") return undefined;
  const { domain } = variables[definition.inputs[0]];
  return highest(domain) - lowest(domain) <= MAX_SQUARED ? definition : undefined;
}

/** The objective as a quadratic polynomial. Products, pairs and soft clauses in it take no penalty of their own. */
export function costFunctionOf(translation: Translation, objective: Objective): CostFunction {
  const { model, plan, builder } = translation;
  const terms = new CostTerms();
  const size = soleSize(model, plan);
  let valueFor = (cost: number): number => cost;
  if (size) {
    const form = centred(builder, translation.quantity(size.inputs[0]).estimate(EXACT));
    terms.addProduct(1, form, form);
    valueFor = (cost) => ((cost - objective.constant) / objective.coefficients[0]) ** 2;
  } else addObjective(translation, objective, terms);
  return {
    ...terms.finish(builder, translation.pairs.distinctRoots),
    ceiling: valueFor(sumRange(objective, model.variables)[1] + objective.constant),
    valueFor,
  };
}

function addObjective(translation: Translation, objective: Objective, terms: CostTerms): void {
  const prices = new Map<number, number>();
  const addSum = (scale: number, { variables, coefficients, constant }: Omit<Objective, "unit">): void => {
    terms.addConstant(scale * constant);
    variables.forEach((variable, term) =>
      prices.set(variable, (prices.get(variable) ?? 0) + scale * coefficients[term]),
    );
  };
  addSum(1, objective);
  for (const definition of translation.plan.inlined.toReversed()) {
    const { constraint, target } = definition;
    const price = prices.get(target);
    if (!price || translation.placed(target)) continue;
    prices.delete(target);
    if (constraint.kind === "linear") addSum(price, solvedFor(constraint, target));
    else translation.builder.at(constraint.origin, () => addDefined(translation, definition, price, terms));
  }
  for (const [variable, price] of prices) {
    const placed = translation.placed(variable);
    if (placed && price)
      terms.addLinear(
        price,
        translation.builder.isOversized ? translation.quantity(variable).estimate(EXACT) : placed.value(),
      );
  }
}

function addDefined(
  translation: Translation,
  { constraint, target }: Dependency,
  price: number,
  terms: CostTerms,
): void {
  const table = translation.tableOf(target);
  if (table && !table.x.categorical.signed && !table.y.categorical.signed) return terms.tables.add(price, table);
  const domain = translation.domainOf(target);
  if (operatorOf(constraint).addCost?.(constraint, price, terms, translation)) return;
  if (sizeOf(domain) !== 2) return terms.addLinear(price, translation.quantity(target).estimate(scaledBy(price, OVER)));
  const [cheap, dear] = price > 0 ? valuesOf(domain) : valuesOf(domain).reverse();
  terms.addConstant(price * cheap);
  addSoft(translation, translation.test(target, [dear, dear]), price * (dear - cheap), terms);
}

/** cost·[condition]. A conjunction costs what it would as a nogood, whose penalty is exactly 1 when all parts hold. */
function addSoft(
  { conditions, gates, builder }: Translation,
  condition: Condition,
  cost: number,
  terms: CostTerms,
): void {
  const parts = conditions.partsOf(condition);
  if (parts.length === 1) terms.addLinear(cost, gates.estimate(condition, OVER));
  else if (parts.length === 2) terms.addProduct(cost, gates.witness(parts[0]), gates.witness(parts[1]));
  else {
    const count = sumOfForms(parts.map((part) => gates.estimate(part, OVER)));
    terms.addTriangle(cost, difference(count, builder.helper("soft clause", slackSteps(parts.length - 1, 1))));
  }
}
