import type { ConstraintOfKind } from "../../../analysis/analysis.js";
import { plainSum } from "../../../model/affine.js";
import * as domains from "../../../model/domain.js";
import type { Domain } from "../../../model/domain.js";
import { describeOrigin } from "../../../model/model.js";
import { sumOf } from "../../../support/collections.js";
import { QuboError } from "../../../support/errors.js";
import { eachAlone, type Rule, type SingleMatch } from "../../rule.js";

/** The widest range of values for which the annealer keeps counters. */
const MAX_COUNTED = 2 ** 24;
/** Pairs are written to save bits up to the first number of variables, and if they must be up to the second. */
const FEW_VARIABLES = 64;
const MAX_PAIRWISE = 500;
const NOT_ZERO = domains.complement([0, 0]);

/** A disequation for each pair, where that takes far fewer bits than one bit for each value. */
export const wideAllDifferent: Rule<SingleMatch<ConstraintOfKind<"allDifferent">>> = {
  name: "wide all-different",
  keeps: "all solutions",
  staysNormal: true,

  find(analysis) {
    const columnsOf = (variables: readonly number[]): Domain[] => variables.map((each) => analysis.domainOf(each));
    return eachAlone(analysis.constraintsOf("allDifferent").filter(({ variables }) => isWide(columnsOf(variables))));
  },

  apply({ replaces: [{ variables, except, origin }] }, rewrite) {
    if (variables.length > MAX_PAIRWISE) {
      const cause = `${describeOrigin(origin)} has over ${MAX_PAIRWISE} variables, whose values span over ${MAX_COUNTED}`;
      throw new QuboError(`${cause}. Tighten their domains`, origin);
    }
    variables.forEach((x, position) => {
      for (const y of variables.slice(0, position)) {
        const difference = { coefficients: [1, -1], variables: [x, y] };
        if (except.length === 0) rewrite.require(difference, NOT_ZERO);
        else
          rewrite.require(plainSum([rewrite.test(difference, NOT_ZERO), rewrite.test(plainSum([x]), except)]), [1, 2]);
      }
    });
  },
};

function isWide(columns: readonly Domain[]): boolean {
  const low = columns.reduce((least, domain) => Math.min(least, domains.lowest(domain)), Infinity);
  const span = columns.reduce((most, domain) => Math.max(most, domains.highest(domain) - low), 1);
  const oneHotBits = sumOf(columns.map(domains.sizeOf));
  const isSparse = span > 4096 + 64 * oneHotBits;
  const savesBits = oneHotBits > 4 * columns.length ** 2 * Math.log2(2 * span);
  return span > MAX_COUNTED || (columns.length <= FEW_VARIABLES && (isSparse || savesBits));
}
