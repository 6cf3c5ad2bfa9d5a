import type { ConstraintOfKind } from "../../analysis/analysis.js";
import * as domains from "../../model/domain.js";
import { OneHot } from "../../qubo/encodings/one-hot.js";
import { sumOf } from "../../support/collections.js";
import { signOf } from "../operators/extremum.js";
import type { PenaltyForm } from "./penalty-form.js";

/** A gate for each level is a square over all the operands' bits, so with more than this, levels are too large. */
const MAX_LEVELLED_BITS = 256;

/** result = max(operands), on one-hot variables: none is above the result, and some operand has its value. */
export const extremumByValues: PenaltyForm<ConstraintOfKind<"extremum">> = {
  appliesTo: (constraint) => constraint.kind === "extremum",

  draft(extremum, translation) {
    const { variables, result } = extremum;
    const placed = [result, ...variables].flatMap((variable) => translation.placed(variable) ?? []);
    const oneHot = placed.filter(({ encoding }) => encoding instanceof OneHot);
    const bits = sumOf(oneHot.map(({ encoding }) => encoding.bits));
    if (oneHot.length <= variables.length || bits <= MAX_LEVELLED_BITS) return undefined;
    return {
      write() {
        const { nogoods } = translation;
        for (const value of domains.valuesOf(translation.domainOf(result))) {
          const isResult = translation.test(result, [value, value]);
          const beyond = signOf(extremum) > 0 ? [value + 1, Infinity] : [-Infinity, value - 1];
          for (const operand of variables) nogoods.forbid(isResult, translation.test(operand, beyond));
          nogoods.forbid(isResult, ...variables.map((operand) => -translation.test(operand, [value, value])));
        }
      },
    };
  },
};
