import type { Analysis } from "../../../analysis/analysis.js";
import { plainSum } from "../../../model/affine.js";
import * as domains from "../../../model/domain.js";
import { groupBy } from "../../../support/collections.js";
import { defineByRows } from "../../define-by-rows.js";
import type { Match, Rule } from "../../rule.js";
import { carriedValues } from "./carried-values.js";
import { tallyOf, type Tally } from "./tally.js";
import { keptBy, totalOf, type Total } from "./totals.js";
import { groupsAlong, tourOf, type Arc, type Circuit } from "./tours.js";
import { Walk } from "./walk.js";

interface Odometer extends Match {
  readonly circuit: Circuit;
  readonly total: Total;
  readonly limit: number;
  readonly forbidden: readonly Arc[];
}

/**
 * A distance or a time that is carried along a circuit, and read only at the end of a route, is the sum of the arcs taken:
 * t(next(i)) ≥ t(i) + d(i, next(i)) becomes Σ d(i, next(i)). Decoding adds up the values on the way.
 */
export const totalsAsArcs: Rule<Odometer> = {
  name: "totals as arcs",
  keeps: "all solutions",

  *find(analysis) {
    const circuits = analysis.constraintsOf("circuit");
    const groups = circuits.length > 0 ? [...carriedValues(analysis)] : [];
    for (const circuit of circuits) {
      for (const group of groupsAlong(circuit, groups, analysis)) {
        const tally = tallyOf(group, tourOf(circuit, [group], analysis), analysis);
        if (!tally) continue;
        const limit = limitOf(tally, analysis);
        const total = totalOf(tally, Infinity, limit, analysis);
        if (!total) continue;
        const { carried, forbidden } = group;
        yield { replaces: carried.constraints, circuit, total, limit, forbidden, keeps: keptBy(total) };
      }
    }
  },

  apply({ circuit: { variables, base }, total, limit, forbidden }, rewrite) {
    const { tally, price, longest, lengthOf } = total;
    for (const [from, to] of forbidden)
      rewrite.require(plainSum([variables[from]]), domains.complement([base + to, base + to]));
    const isRead = price !== 0 || limit < longest;
    const lengths = Array.from(
      groupBy(isRead ? tally.tour.arcs : [], ([from]) => from),
      ([from, arcs]) => {
        const length = rewrite.addVariable("length of an arc", domains.fromValues(arcs.map(lengthOf)));
        defineByRows(
          length,
          [variables[from]],
          arcs.map((arc) => [base + arc[1], lengthOf(arc)]),
          rewrite,
        );
        rewrite.setPrice(length, price);
        return length;
      },
    );
    if (limit < longest) rewrite.require(plainSum(lengths), [-Infinity, limit]);
    new Walk(variables, base, tally.tour.depots[0].departure, rewrite).deriveTally(tally);
    for (const { target, constraint } of tally.carried.helpers) rewrite.derive(target, constraint);
  },
};

/** A bound on the total of the only route stays, as one on the sum of all arcs. */
function limitOf({ tour: { depots }, finals, variables }: Tally, analysis: Analysis): number {
  const [{ arrival }] = depots;
  return depots.length === 1 && finals.has(arrival)
    ? domains.highest(analysis.domainOf(variables.get(arrival)!))
    : Infinity;
}
