import type { ConstraintOfKind } from "../../analysis/analysis.js";
import { quotientOf } from "../../model/evaluate.js";
import type { Quantity } from "../logic/conditions.js";
import { literalsOf, literalsOfForm, sumOfProducts } from "../logic/literals.js";
import { VALUE } from "../plan/needs.js";
import type { Translation } from "../translation.js";
import { sizeOfQuantity } from "./absolute.js";
import type { Operator } from "./operator.js";

/** The quotient q or the remainder r of x = q·y + r, where r is smaller than y in size and does not oppose the sign of x. */
export const division: Operator<ConstraintOfKind<"arithmetic">> = {
  isTestedAsSum: true,

  appliesTo: (constraint): constraint is ConstraintOfKind<"arithmetic"> =>
    constraint.kind === "arithmetic" && (constraint.operator === "div" || constraint.operator === "mod"),

  ask: (_, variables, __, needs) => needs.ask(variables, VALUE),

  wantsOwnBits: () => true,

  meaning({ operator, variables: [dividend, divisor] }, _, translation) {
    const { quantities, builder } = translation;
    const [x, y] = [translation.quantity(dividend), translation.quantity(divisor)];
    const quotient = builder.integer("quotient", ...quotientRange(x, y));
    const multiple = sumOfProducts(translation, [
      [literalsOfForm(translation, quotient), literalsOf(translation, divisor, 0)],
    ]);
    const remainder = remainderOf(quantities.difference(x, multiple), x, y, translation);
    return operator === "div" ? quantities.ofForm(quotient) : remainder;
  },
};

function quotientRange(x: Quantity, y: Quantity): [number, number] {
  const divisors = [y.low, -1, 1, y.high].filter((each) => each !== 0 && y.low <= each && each <= y.high);
  const quotients = divisors.flatMap((each) => [quotientOf(x.low, each), quotientOf(x.high, each)]);
  return quotients.length > 0 ? [Math.min(...quotients), Math.max(...quotients)] : [0, 0];
}

/** Requires `rest`, which is x − q·y, to be the remainder. */
function remainderOf(rest: Quantity, x: Quantity, y: Quantity, translation: Translation): Quantity {
  const { quantities, builder, nogoods } = translation;
  const largest = Math.max(-y.low, y.high, 1) - 1;
  if (y.low === y.high && y.low !== 0 && x.low >= 0) {
    translation.require(rest, [0, largest]);
    return quantities.make([0, largest], rest.estimate);
  }
  const [low, high] = [Math.max(Math.min(x.low, 0), 0 - largest), Math.min(Math.max(x.high, 0), largest)];
  const remainder = quantities.ofForm(builder.integer("remainder", low, high));
  translation.require(quantities.difference(rest, remainder), [0, 0]);
  const size = sizeOfQuantity(translation, y);
  translation.require(quantities.difference(size, remainder), [1, Infinity]);
  if (low === 0 && x.low >= 0) return remainder;
  translation.require(quantities.difference(size, quantities.sum([[-1, remainder]])), [1, Infinity]);
  nogoods.forbid(x.test([0, Infinity]), remainder.test([-Infinity, -1]));
  nogoods.forbid(x.test([-Infinity, -1]), remainder.test([1, Infinity]));
  return remainder;
}
