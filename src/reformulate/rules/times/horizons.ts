import type { Analysis } from "../../../analysis/analysis.js";
import { dataflowOf } from "../../../analysis/dataflow.js";
import * as domains from "../../../model/domain.js";
import { plainSum } from "../../../model/affine.js";
import { groupBy, sumOf } from "../../../support/collections.js";
import type { Match, Rule } from "../../rule.js";
import { IdleCut, type Precedence } from "./idle-cut.js";

interface Horizon extends Match {
  /** By time: the latest value that it needs. */
  readonly latest: ReadonlyMap<number, number>;
}

/**
 * Where only the differences of late times matter, and the cost never gains by waiting, an idle instant can be cut out
 * of a schedule. So some optimum has none, and no time there is later than the last release plus the reaches of all the
 * others: for a shop, the sum of its durations. If each cut lowers the cost, that holds of every optimum.
 */
export const horizons: Rule<Horizon> = {
  name: "horizons",
  keeps: "some optimum",

  *find(analysis) {
    const times = widestSources(analysis);
    const cut = times.length > 1 ? new IdleCut(analysis, new Set(times)) : undefined;
    if (!cut?.isSafe) return;
    const start = Math.max(cut.settled, lastRelease(times, cut.precedences, analysis));
    const end = start + sumOf(times.map((time) => cut.reachOf(time)));
    const latest = new Map(
      times
        .map((time) => [time, end - cut.reachOf(time)] as const)
        .filter(([time, value]) => value < domains.highest(analysis.domainOf(time))),
    );
    const pushed = withPredecessors(cut.priced, cut.precedences);
    const keeps = [...latest.keys()].every((time) => pushed.has(time)) ? "all optima" : "some optimum";
    if (latest.size > 0) yield { replaces: [], latest, keeps };
  },

  apply({ latest }, rewrite) {
    for (const [time, value] of latest) rewrite.require(plainSum([time]), [-Infinity, value]);
  },
};

/** Any set of sources may be taken for the times. Those with at least half the greatest span leave out durations and modes. */
function widestSources(analysis: Analysis): number[] {
  const spanOf = (source: number): number =>
    domains.highest(analysis.domainOf(source)) - domains.lowest(analysis.domainOf(source));
  const sources = dataflowOf(analysis).sources.filter((source) => analysis.sizeOf(source) > 2);
  const widest = sources.reduce((most, source) => Math.max(most, spanOf(source)), 0);
  return sources.filter((source) => 2 * spanOf(source) >= widest);
}

/** After it, every time can move earlier within its domain. A lower bound that a precedence implies does not count. */
function lastRelease(times: readonly number[], precedences: readonly Precedence[], analysis: Analysis): number {
  const earliest = (time: number): number => domains.lowest(analysis.domainOf(time));
  const release = (time: number): number => analysis.domainOf(time).at(-2)!;
  const implied = new Set(
    precedences
      .filter(
        ({ before, after, gap }) => earliest(before) < earliest(after) && earliest(before) + gap >= release(after),
      )
      .map(({ after }) => after),
  );
  return times.reduce((last, time) => (implied.has(time) ? last : Math.max(last, release(time))), -Infinity);
}

function withPredecessors(times: ReadonlySet<number>, precedences: readonly Precedence[]): Set<number> {
  const into = groupBy(precedences, ({ after }) => after);
  const reached = new Set(times);
  for (const time of reached) for (const { before } of into.get(time) ?? []) reached.add(before);
  return reached;
}
