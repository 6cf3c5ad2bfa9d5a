import { highest, lowest, sizeOf, valuesOf } from "../../model/domain.js";
import { sumRange, type Element, type Model, type Objective, type Dependency } from "../../model/model.js";
import { combine, difference, floorOf, sumOfForms, type Form } from "../../qubo/form.js";
import type { CostFunction } from "../../qubo/formulation.js";
import type { Condition } from "./conditions.js";
import { CostTerms } from "./cost-terms.js";
import { EXACT, OVER, scaledBy } from "./direction.js";
import { solvedFor } from "../../model/affine.js";
import { casesOf } from "./meanings.js";
import { centred, levelled } from "./normal-sum.js";
import type { Plan } from "./plan.js";
import { slackSteps } from "./ranges.js";
import type { Workshop } from "./workshop.js";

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
export function costFunctionOf(workshop: Workshop, objective: Objective): CostFunction {
  const { model, plan, ledger } = workshop;
  const terms = new CostTerms();
  const size = soleSize(model, plan);
  let valueFor = (cost: number): number => cost;
  if (size) {
    const form = centred(ledger, workshop.quantity(size.inputs[0]).estimate(EXACT));
    terms.addProduct(1, form, form);
    valueFor = (cost) => ((cost - objective.constant) / objective.coefficients[0]) ** 2;
  } else addObjective(workshop, objective, terms);
  return {
    ...terms.finish(ledger, workshop.pairs.distinctRoots),
    ceiling: valueFor(sumRange(objective, model.variables)[1] + objective.constant),
    valueFor,
  };
}

function addObjective(workshop: Workshop, objective: Objective, terms: CostTerms): void {
  const prices = new Map<number, number>();
  const addSum = (scale: number, { variables, coefficients, constant }: Omit<Objective, "unit">): void => {
    terms.addConstant(scale * constant);
    variables.forEach((variable, term) =>
      prices.set(variable, (prices.get(variable) ?? 0) + scale * coefficients[term]),
    );
  };
  addSum(1, objective);
  for (const definition of workshop.plan.inlined.toReversed()) {
    const { constraint, target } = definition;
    const price = prices.get(target);
    if (!price || workshop.placed(target)) continue;
    prices.delete(target);
    if (constraint.kind === "linear") addSum(price, solvedFor(constraint, target));
    else workshop.ledger.at(constraint.origin, () => addDefined(workshop, definition, price, terms));
  }
  for (const [variable, price] of prices) {
    const placed = workshop.placed(variable);
    if (placed && price)
      terms.addLinear(price, workshop.ledger.isVast ? workshop.quantity(variable).estimate(EXACT) : placed.value());
  }
}

function addDefined(workshop: Workshop, { constraint, target }: Dependency, price: number, terms: CostTerms): void {
  const table = workshop.tableOf(target);
  if (table && !table.x.categorical.signed && !table.y.categorical.signed) return terms.tables.add(price, table);
  const domain = workshop.domainOf(target);
  if (
    constraint.kind === "arithmetic" &&
    constraint.operator === "times" &&
    (sizeOf(domain) > 2 || constraint.variables.every((each) => workshop.placed(each)))
  ) {
    const [x, y] = constraint.variables;
    const factorOf = (variable: number): Form => workshop.quantity(variable).estimate(EXACT);
    const first = x === y ? centred(workshop.ledger, factorOf(x)) : factorOf(x);
    return terms.addProduct(price, first, x === y ? first : factorOf(y));
  }
  if (constraint.kind === "element") return addElement(workshop, constraint, price, terms);
  if (sizeOf(domain) !== 2) return terms.addLinear(price, workshop.quantity(target).estimate(scaledBy(price, OVER)));
  const [cheap, dear] = price > 0 ? valuesOf(domain) : valuesOf(domain).reverse();
  terms.addConstant(price * cheap);
  addSoft(workshop, workshop.test(target, [dear, dear]), price * (dear - cheap), terms);
}

/** Σ [index = p]·(the cost of entry p), above the least cost that any entry can have. */
function addElement(workshop: Workshop, { index, variables }: Element, price: number, terms: CostTerms): void {
  const at = casesOf(workshop, index);
  const positions = valuesOf(workshop.domainOf(index));
  const costs = positions.map((position) => {
    const estimate = workshop.quantity(variables[position - 1]).estimate(scaledBy(price, OVER));
    return levelled(workshop.ledger, combine([[price, estimate]]), (ascending) => ascending[0]);
  });
  const least = costs.reduce((floor, cost) => Math.min(floor, floorOf(cost)), Infinity);
  terms.addConstant(least);
  positions.forEach((position, k) =>
    terms.addProduct(1, workshop.gates.witness(at(position)), combine([[1, costs[k]]], -least)),
  );
}

/** cost·[condition]. A conjunction costs what it would as a nogood, whose penalty is exactly 1 when all parts hold. */
function addSoft({ conditions, gates, ledger }: Workshop, condition: Condition, cost: number, terms: CostTerms): void {
  const parts = conditions.partsOf(condition);
  if (parts.length === 1) terms.addLinear(cost, gates.estimate(condition, OVER));
  else if (parts.length === 2) terms.addProduct(cost, gates.witness(parts[0]), gates.witness(parts[1]));
  else {
    const count = sumOfForms(parts.map((part) => gates.estimate(part, OVER)));
    terms.addTriangle(cost, difference(count, ledger.helper("soft clause", slackSteps(parts.length - 1, 1))));
  }
}
