import {
  cardinalitiesOf,
  countOf,
  isAtMostOne,
  keyOfLiteral,
  type Cardinality,
} from "../../../analysis/cardinalities.js";
import { lowest } from "../../../model/domain.js";
import type { Match, Rule } from "../../rule.js";

interface TightRows extends Match {
  readonly rows: readonly Cardinality[];
}

/** Beyond this many totals, matching each against every row takes too long. */
const MAX_TOTALS = 16;

/** If n at-most-one rows share out literals of which n must be true, then each row has exactly one, and the total goes. */
export const tightTotals: Rule<TightRows> = {
  name: "tight totals",
  keeps: "all solutions",

  *find(analysis) {
    const cardinalities = cardinalitiesOf(analysis);
    const totals = cardinalities.filter(
      ({ counts, literals }) => lowest(counts) > 1 && 2 * lowest(counts) <= literals.length,
    );
    if (totals.length === 0 || totals.length > MAX_TOTALS) return;
    const groups = cardinalities.filter(isAtMostOne).sort((a, b) => b.literals.length - a.literals.length);
    for (const total of totals) {
      const keys = new Set(total.literals.map(keyOfLiteral));
      const candidates = new Set(
        groups.filter(({ literals }) => literals.every((each) => keys.has(keyOfLiteral(each)))),
      );
      const rows: Cardinality[] = [];
      // A grid has one such partition in its rows, and another in its columns.
      for (let partition = takePartition(candidates, total); partition; partition = takePartition(candidates, total))
        rows.push(...partition);
      if (rows.length > 0) yield { replaces: [total, ...rows].map(({ constraint }) => constraint), rows };
    }
  },

  apply({ rows }, rewrite) {
    for (const { literals } of rows) rewrite.requireAffine(countOf(literals), [1, 1]);
  },
};

/** Takes disjoint rows out of `candidates`, and returns them if they cover the total and are as many as it needs. */
function takePartition(candidates: Set<Cardinality>, total: Cardinality): Cardinality[] | undefined {
  const covered = new Set<number>();
  const rows: Cardinality[] = [];
  for (const row of candidates) {
    if (row.literals.some(({ variable }) => covered.has(variable))) continue;
    row.literals.forEach(({ variable }) => covered.add(variable));
    rows.push(row);
    candidates.delete(row);
  }
  return covered.size === total.literals.length && rows.length === lowest(total.counts) ? rows : undefined;
}
