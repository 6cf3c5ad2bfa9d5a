import { sizeOf, valuesOf } from "../../model/domain.js";
import type { Form } from "../../qubo/form.js";
import { centred } from "../sums/normal-sum.js";
import type { Translation } from "../translation.js";
import { TRUE, type Condition, type Quantity } from "./conditions.js";
import { EXACT } from "./direction.js";
import type { QuantityTerm } from "./quantities.js";

/** A product with more gates than this takes binary copies of its operands, where those are much shorter. */
export const MAX_PLAIN_GATES = 128;

/** A number as Σ weight·[condition]. The constant's condition is TRUE. */
export type Literals = readonly (readonly [weight: number, condition: Condition])[];

/** A variable of two values is one test, and any other is the bits of its form, or of a copy if that has more than `mostBits`. */
export function literalsOf(translation: Translation, variable: number, mostBits: number = Infinity): Literals {
  const domain = translation.domainOf(variable);
  if (sizeOf(domain) <= 2) {
    const [low, high = low] = valuesOf(domain);
    return [
      [low, TRUE],
      [high - low, translation.test(variable, [high, high])],
    ];
  }
  const quantity = translation.quantity(variable);
  let form = centred(translation.builder, quantity.estimate(EXACT));
  if (form.bits.length > mostBits && form.bits.length > 1.5 * Math.log2(quantity.high - quantity.low + 1) + 2)
    form = translation.binary(variable).value();
  return literalsOfForm(translation, form);
}

export function literalsOfForm({ conditions }: Translation, { constant, bits, weights }: Form): Literals {
  return [[constant, TRUE], ...bits.map((bit, k) => [weights[k], conditions.bit(bit)] as const)];
}

/** Σ a·b over the pairs, with a gate for each two literals. Equal gates are added up first. */
export function sumOfProducts(
  { conditions, quantities }: Translation,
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
