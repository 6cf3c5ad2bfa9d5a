import type { ConstraintOfKind } from "../../analysis/analysis.js";
import { productRange } from "../../analysis/images.js";
import * as domains from "../../model/domain.js";
import { EXACT } from "../logic/direction.js";
import { literalsOf, MAX_PLAIN_GATES, sumOfProducts } from "../logic/literals.js";
import { VALUE } from "../plan/needs.js";
import { centred } from "../sums/normal-sum.js";
import type { Operator } from "./operator.js";

/** x·y, with a gate for each two of their literals. */
export const product: Operator<ConstraintOfKind<"arithmetic">> = {
  isTestedAsSum: true,

  appliesTo: (constraint): constraint is ConstraintOfKind<"arithmetic"> =>
    constraint.kind === "arithmetic" && constraint.operator === "times",

  ask: (_, variables, __, needs) => needs.ask(variables, VALUE),

  wantsOwnBits: ({ variables: [x, y] }, target, needs) =>
    needs.isSquaredOver(target, Math.log2(needs.sizeOf(x)) * Math.log2(needs.sizeOf(y))),

  meaning({ variables }, _, translation) {
    const [x, y] = variables.map((operand) => translation.quantity(operand));
    const [left, right] = variables.map((operand) => literalsOf(translation, operand));
    const isLong = left.length * right.length > MAX_PLAIN_GATES;
    const [first, second] = variables.map((operand) => literalsOf(translation, operand, isLong ? 0 : Infinity));
    const result = sumOfProducts(translation, [[first, second]]);
    if (result.step) return result;
    const range = productRange([x.low, x.high], [y.low, y.high], variables[0] === variables[1]);
    return translation.quantities.make(range, result.estimate);
  },

  /** A conjunction of formulas is left to be a soft clause, whose gates are tied one way. */
  addCost({ variables, result }, price, terms, translation) {
    const isTwoValued = domains.sizeOf(translation.domainOf(result)) <= 2;
    if (isTwoValued && !variables.every((operand) => translation.placed(operand))) return false;
    const [x, y] = variables.map((operand) => translation.quantity(operand).estimate(EXACT));
    if (variables[0] === variables[1]) {
      const root = centred(translation.builder, x);
      terms.addProduct(price, root, root);
    } else terms.addProduct(price, x, y);
    return true;
  },
};
