import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import { combine, largestWeight, type Form } from "../../qubo/form.js";
import type { Condition, Quantity } from "./conditions.js";
import { EXACT, OVER, UNDER, type Direction } from "./direction.js";
import { sizeRange } from "../../analysis/images.js";
import { requireSum, stepCap } from "./ranges.js";
import type { Workshop } from "./workshop.js";

/** A maximum with more values than this is a number with bounds, and not a bit for each level. */
const MAX_LEVELS = 128;

export interface Maximum extends Quantity {
  /** The thresholds of its unary form, if it has that form. */
  readonly levels?: readonly number[];
}

/**
 * The greatest operand, whose values are among `values`. If the operands have indicators, it is its least value plus a
 * gate "some operand reaches this level" for each level. Otherwise it is a helper, with the bounds that its uses need.
 */
export function maximumOf(workshop: Workshop, operands: readonly Quantity[], values: Domain, domain: Domain): Maximum {
  const { conditions, quantities, gates, ledger } = workshop;
  const range = (["low", "high"] as const).map((end) =>
    operands.reduce((most, each) => Math.max(most, each[end]), -Infinity),
  );
  const reaches = (least: number): Condition => conditions.any(operands.map((each) => each.test([least, Infinity])));
  const test = (set: Domain): Condition => conditions.within(range, set, reaches);
  const known = domains.intersect(domains.intersect(values, range), domain);
  if (known.length > 0 && domains.sizeOf(known) <= MAX_LEVELS && operands.every(({ step }) => step)) {
    const [least, ...levels] = domains.valuesOf(known);
    const estimate = (direction: Direction): Form =>
      combine(
        levels.map((level, k) => [level - (levels[k - 1] ?? least), gates.estimate(reaches(level), direction)]),
        least,
      );
    return { ...quantities.make(range, estimate, test, 1), levels };
  }
  const [low, high] = known.length > 0 ? [domains.lowest(known), domains.highest(known)] : range;
  let helper: Form | undefined;
  let tied = 0;
  const estimate = (direction: Direction): Form => {
    const coefficient = operands.reduce((most, each) => Math.max(most, largestWeight(each.estimate(direction))), 1);
    const form = (helper ??= ledger.integer("bound", low, high, stepCap(high - low, coefficient)));
    boundMaximum(workshop, quantities.ofForm(form), operands, direction & ~tied);
    tied |= direction;
    return form;
  };
  return quantities.make(range, estimate, test);
}

/** From above, the result is at least each operand. From below, it is at most one of them. */
export function boundMaximum(
  workshop: Workshop,
  result: Quantity,
  operands: readonly Quantity[],
  directions: number,
): void {
  const gaps = operands.map((operand) =>
    workshop.quantities.sum([
      [1, result],
      [-1, operand],
    ]),
  );
  if (directions & OVER) for (const gap of gaps) workshop.require(gap, [0, Infinity]);
  if (directions & UNDER) workshop.nogoods.forbid(...gaps.map((gap) => gap.test([1, Infinity])));
}

/** |x| is p + n, for two helpers with x = p − n. That is an estimate from above, and exact if one of them is 0. */
export function sizeOfQuantity(workshop: Workshop, x: Quantity): Quantity {
  const { ledger, quantities, gates, conditions } = workshop;
  if (x.low >= 0 || x.high <= 0) return quantities.sum([[x.low >= 0 ? 1 : -1, x]]);
  let parts: Form[] | undefined;
  let isExact = false;
  const estimate = (direction: Direction): Form => {
    if (!parts) {
      const form = x.estimate(EXACT);
      parts = [x.high, -x.low].map((span) =>
        ledger.integer("part of a size", 0, span, stepCap(span, largestWeight(form))),
      );
      requireSum(
        ledger,
        combine([
          [1, form],
          [-1, parts[0]],
          [1, parts[1]],
        ]),
        domains.INTEGERS,
        [0, 0],
      );
    }
    if (direction & UNDER && !isExact) {
      const [positive, negative] = parts.map(({ bits }) =>
        gates.evidence(conditions.any(bits.map((bit) => conditions.bit(bit)))),
      );
      ledger.forbidPairs("conflict", [[positive, negative]]);
      isExact = true;
    }
    return combine(parts.map((part) => [1, part]));
  };
  const test = (set: Domain): Condition => {
    const sizes = domains.intersect(set, [0, Infinity]);
    return x.test(domains.union(sizes, domains.shift(sizes, 0, -1)));
  };
  return quantities.make(sizeRange([x.low, x.high]), estimate, test, x.step && 1);
}
