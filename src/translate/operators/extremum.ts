import type { ConstraintOfKind } from "../../analysis/analysis.js";
import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import type { Extremum } from "../../model/model.js";
import { DomainWall } from "../../qubo/encodings/domain-wall.js";
import { combine, largestWeight, sumOfForms, type Form } from "../../qubo/form.js";
import { Band } from "../../qubo/shapes/band.js";
import type { FormulationBuilder } from "../formulation-builder.js";
import type { Condition, Quantity } from "../logic/conditions.js";
import { OVER, UNDER, type Direction } from "../logic/direction.js";
import { ORDER, VALUE } from "../plan/needs.js";
import { centred, reachOf } from "../sums/normal-sum.js";
import { stepCap } from "../sums/ranges.js";
import type { Translation } from "../translation.js";
import type { Operator } from "./operator.js";

/** A maximum with more values than this is a number with bounds, and not a bit for each level. */
const MAX_LEVELS = 128;
/** On domain walls a level has one term for each operand, so it may have as many as a wall has. */
const MAX_WALL_LEVELS = 2 ** 14;
const SOFT = { isCut: true, isSoft: true };

export interface Maximum extends Quantity {
  /** The thresholds of its unary form, if it has that form. */
  readonly levels?: readonly number[];
}

/** A maximum. A minimum is the negative of that of the negated operands. */
export const extremum: Operator<ConstraintOfKind<"extremum">> = {
  appliesTo: (constraint) => constraint.kind === "extremum",

  ask(_, variables, __, needs) {
    for (const operand of variables)
      needs.ask([operand], needs.supports[operand].sources?.length === 1 ? ORDER : VALUE, 1);
  },

  meaning: (constraint, _, translation) =>
    translation.quantities.sum([[signOf(constraint), signedMaximum(translation, constraint)]]),

  /** The greatest load is usually least where all are nearest to a low level, and Σ (load − level)² needs no helper. */
  addCost(constraint, price, terms, translation) {
    const { builder } = translation;
    const sign = signOf(constraint);
    const maximum = signedMaximum(translation, constraint);
    if (price * sign < 0 || maximum.levels || !builder.recipe.takesOnTrial("even loads")) return false;
    const operands = signedOperands(translation, constraint).filter(({ low, high }) => low < high);
    const loads = operands.map((operand) => centred(builder, operand.estimate(OVER)));
    const level = Math.max(maximum.low, leastMean(builder, loads));
    for (const load of loads) builder.charge("load", new Band(load, level, level), builder.bits, SOFT);
    terms.addConstant(price * sign * level);
    return true;
  },
};

export function signOf({ operator }: Extremum): 1 | -1 {
  return operator === "max" ? 1 : -1;
}

/** The operands, negated for a minimum. */
export function signedOperands(translation: Translation, constraint: Extremum): Quantity[] {
  const sign = signOf(constraint);
  return constraint.variables.map((operand) => translation.quantities.sum([[sign, translation.quantity(operand)]]));
}

export function signedMaximum(translation: Translation, constraint: Extremum): Maximum {
  const known = domains.intersect(translation.unionOf(constraint.variables), translation.domainOf(constraint.result));
  const isOnWall = (operand: number): boolean => translation.placed(operand)?.encoding instanceof DomainWall;
  const maxLevels = constraint.variables.every(isOnWall) ? MAX_WALL_LEVELS : MAX_LEVELS;
  const values = domains.shift(known, 0, signOf(constraint));
  return maximumOf(translation, signedOperands(translation, constraint), values, maxLevels);
}

/**
 * The greatest operand, whose values are among `values`. If the operands have indicators, it is its least value plus a
 * gate "some operand reaches this level" for each level. Otherwise it is a helper, with the bounds that its uses need.
 */
function maximumOf(
  translation: Translation,
  operands: readonly Quantity[],
  values: Domain,
  maxLevels: number,
): Maximum {
  const { conditions, quantities, gates, builder } = translation;
  const range = (["low", "high"] as const).map((end) =>
    operands.reduce((most, each) => Math.max(most, each[end]), -Infinity),
  );
  const reaches = (least: number): Condition => conditions.any(operands.map((each) => each.test([least, Infinity])));
  const test = (set: Domain): Condition => conditions.within(range, set, reaches);
  const known = domains.intersect(values, range);
  if (known.length > 0 && domains.sizeOf(known) <= maxLevels && operands.every(({ step }) => step)) {
    const [least, ...levels] = domains.valuesOf(known);
    const estimate = (direction: Direction): Form =>
      combine(
        levels.map((level, k) => [level - (levels[k - 1] ?? least), gates.estimate(reaches(level), direction)]),
        least,
      );
    return { ...quantities.make(range, estimate, test, 1), levels };
  }
  const [least, high] = known.length > 0 ? [domains.lowest(known), domains.highest(known)] : range;
  let helper: Form | undefined;
  let tied = 0;
  const estimate = (direction: Direction): Form => {
    const forms = operands.map((each) => each.estimate(direction));
    const coefficient = forms.reduce((most, each) => Math.max(most, largestWeight(each)), 1);
    const low = Math.min(Math.max(least, leastMean(builder, forms)), high);
    const form = (helper ??= builder.integer("bound", low, high, stepCap(high - low, coefficient)));
    boundMaximum(translation, quantities.ofForm(form), operands, direction & ~tied);
    tied |= direction;
    return form;
  };
  return quantities.make(range, estimate, test);
}

/** No maximum is below the mean of the operands that vary. That binds where they share a load, as machines do. */
function leastMean(builder: FormulationBuilder, operands: readonly Form[]): number {
  const loads = operands.filter(({ bits }) => bits.length > 0);
  return loads.length > 0 ? Math.ceil(reachOf(builder, sumOfForms(loads))[0] / loads.length) : -Infinity;
}

/** From above, the result is at least each operand. From below, it is at most one of them. */
export function boundMaximum(
  translation: Translation,
  result: Quantity,
  operands: readonly Quantity[],
  directions: number,
): void {
  const gaps = operands.map((operand) => translation.quantities.difference(result, operand));
  if (directions & OVER) for (const gap of gaps) translation.require(gap, [0, Infinity], { isCuttable: true });
  if (directions & UNDER) translation.nogoods.forbid(...gaps.map((gap) => gap.test([1, Infinity])));
}
