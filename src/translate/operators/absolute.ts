import type { ConstraintOfKind } from "../../analysis/analysis.js";
import { sizeRange } from "../../analysis/images.js";
import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import { difference, largestWeight, sumOfForms, type Form } from "../../qubo/form.js";
import type { Condition, Quantity } from "../logic/conditions.js";
import { EXACT, UNDER, type Direction } from "../logic/direction.js";
import { VALUE } from "../plan/needs.js";
import { requireSum, stepCap } from "../sums/ranges.js";
import type { Translation } from "../translation.js";
import type { Operator } from "./operator.js";

/** |x| */
export const absolute: Operator<ConstraintOfKind<"arithmetic">> = {
  appliesTo: (constraint): constraint is ConstraintOfKind<"arithmetic"> =>
    constraint.kind === "arithmetic" && constraint.operator === "abs",

  ask: (_, variables, __, needs) => needs.ask(variables, VALUE),

  meaning: ({ variables }, _, translation) => sizeOfQuantity(translation, translation.quantity(variables[0])),
};

/** |x| is p + n, for two helpers with x = p − n. That is an estimate from above, and exact if one of them is 0. */
export function sizeOfQuantity(translation: Translation, x: Quantity): Quantity {
  const { builder, quantities, gates, conditions } = translation;
  if (x.low >= 0 || x.high <= 0) return quantities.sum([[x.low >= 0 ? 1 : -1, x]]);
  let parts: Form[] | undefined;
  let isExact = false;
  const estimate = (direction: Direction): Form => {
    if (!parts) {
      const form = x.estimate(EXACT);
      parts = [x.high, -x.low].map((span) =>
        builder.integer("part of a size", 0, span, stepCap(span, largestWeight(form))),
      );
      requireSum(builder, difference(form, difference(parts[0], parts[1])), domains.INTEGERS, [0, 0]);
    }
    if (direction & UNDER && !isExact) {
      const [positive, negative] = parts.map(({ bits }) =>
        gates.evidence(conditions.any(bits.map((bit) => conditions.bit(bit)))),
      );
      builder.forbidPairs("conflict", [[positive, negative]]);
      isExact = true;
    }
    return sumOfForms(parts);
  };
  const test = (set: Domain): Condition => {
    const sizes = domains.intersect(set, [0, Infinity]);
    return x.test(domains.union(sizes, domains.shift(sizes, 0, -1)));
  };
  return quantities.make(sizeRange([x.low, x.high]), estimate, test, x.step && 1);
}
