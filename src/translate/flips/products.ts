import { sizeOf, valuesOf } from "../../model/domain.js";
import type { Condition, Quantity } from "./conditions.js";
import { TRUE } from "./conditions.js";
import { EXACT } from "./direction.js";
import { centred } from "./normal-sum.js";
import type { QuantityTerm } from "./quantities.js";
import type { Workshop } from "./workshop.js";

/** A product with more gates than this takes binary copies of its operands, where those are much shorter. */
export const MAX_PLAIN_GATES = 128;

/** A number as Σ weight·[condition]. The constant's condition is TRUE. */
export type Literals = readonly (readonly [weight: number, condition: Condition])[];

/** A variable of two values is one test, and any other is the bits of its form. */
export function literalsOf(workshop: Workshop, variable: number, compact: boolean = false): Literals {
  const { conditions, ledger } = workshop;
  const domain = workshop.domainOf(variable);
  if (sizeOf(domain) <= 2) {
    const [low, high = low] = valuesOf(domain);
    return [
      [low, TRUE],
      [high - low, workshop.test(variable, [high, high])],
    ];
  }
  const quantity = workshop.quantity(variable);
  let form = centred(ledger, quantity.estimate(EXACT));
  if (compact && form.bits.length > 1.5 * Math.log2(quantity.high - quantity.low + 1) + 2)
    form = workshop.binary(variable).value();
  return [[form.constant, TRUE], ...form.bits.map((bit, k) => [form.weights[k], conditions.bit(bit)] as const)];
}

/** Σ a·b over the pairs, with a gate for each two literals. Equal gates are added up first. */
export function sumOfProducts(
  { conditions, quantities }: Workshop,
  pairs: readonly (readonly [Literals, Literals])[],
): Quantity {
  const weights = new Map<Condition, number>();
  for (const [left, right] of pairs) {
    for (const [a, first] of left) {
      for (const [b, second] of a === 0 ? [] : right) {
        const both = conditions.all([first, second]);
        weights.set(both, (weights.get(both) ?? 0) + a * b);
      }
    }
  }
  const terms = [...weights].filter(([both, weight]) => weight !== 0 && Math.abs(both) !== TRUE);
  return quantities.sum(
    terms.map(([both, weight]): QuantityTerm => [weight, quantities.ofCondition(both)]),
    weights.get(TRUE) ?? 0,
  );
}

export function productOf(workshop: Workshop, x: number, y: number): Quantity {
  const compact = literalsOf(workshop, x).length * literalsOf(workshop, y).length > MAX_PLAIN_GATES;
  return sumOfProducts(workshop, [[literalsOf(workshop, x, compact), literalsOf(workshop, y, compact)]]);
}

/** The quotient and the remainder, by x = q·y + r and 0 ≤ r < y. The dividend is not negative, and the divisor positive. */
export function divisionOf(workshop: Workshop, dividend: number, divisor: number): [Quantity, Quantity] {
  const { quantities, ledger, conditions } = workshop;
  const [x, y] = [workshop.quantity(dividend), workshop.quantity(divisor)];
  const form = ledger.integer("quotient", Math.floor(x.low / y.high), Math.floor(x.high / y.low));
  const bits: Literals = [
    [form.constant, TRUE],
    ...form.bits.map((bit, k) => [form.weights[k], conditions.bit(bit)] as const),
  ];
  const rest = quantities.sum([
    [1, x],
    [-1, sumOfProducts(workshop, [[bits, literalsOf(workshop, divisor, true)]])],
  ]);
  if (y.low === y.high) {
    workshop.require(rest, [0, y.low - 1]);
    return [quantities.ofForm(form), quantities.make([0, y.low - 1], rest.estimate)];
  }
  const remainder = quantities.ofForm(ledger.integer("remainder", 0, Math.min(x.high, y.high - 1)));
  workshop.require(
    quantities.sum([
      [1, rest],
      [-1, remainder],
    ]),
    [0, 0],
  );
  workshop.require(
    quantities.sum([
      [1, y],
      [-1, remainder],
    ]),
    [1, Infinity],
  );
  return [quantities.ofForm(form), remainder];
}
