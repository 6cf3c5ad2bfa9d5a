import * as domains from "../model/domain.js";
import type { Domain } from "../model/domain.js";
import type { TimedSequence } from "./timed-sequences.js";

type Gaps = readonly (readonly number[])[];

/** A timed sequence without its positions: of each two items, one comes at least a gap before the other. */
export interface PairwiseSchedule {
  /** By item: for each time that it may have, the cost. */
  readonly costs: readonly ReadonlyMap<number, number>[];
  /** gaps[u][v] is positive, and ∞ if u cannot come before v. */
  readonly gaps: Gaps;
  /** A further cost, price·max(time + tail), that the last position bore. */
  readonly makespan?: { readonly price: number; readonly tails: readonly number[] };
}

/** Undefined unless the schedule has exactly the sequence's solutions and costs. */
export function pairwiseScheduleOf(sequence: TimedSequence): PairwiseSchedule | undefined {
  const items = [...sequence.positions.keys()];
  const allowed = sequence.costs.map((row) => row.map((costs) => domains.fromValues(costs.keys())));
  const reached = reachableTimes(allowed, sequence.gaps);
  const times = items.map((v) => reached.map((row) => row[v]).reduce(domains.union));
  if (times.some((each) => each.length === 0)) return undefined;
  const leastGap = (u: number, v: number): number => domains.lowest(times[v]) - domains.highest(times[u]);
  const gaps = items.map((u) =>
    items.map((v) => Math.max(leastGap(u, v), Math.min(...sequence.gaps.map((link) => link[u][v])))),
  );
  if (gaps.flat().some((gap) => gap < 1) || !obeysTriangleInequality(times, gaps)) return undefined;

  // Presolve has put bounds on each position, which must follow from the items' own times and gaps.
  const windows = reachableTimes(
    allowed.map(() => times),
    sequence.gaps.map(() => gaps),
  );
  const isGapImplied = (k: number, u: number, v: number): boolean => {
    const [earlier, later] = [windows[k][u], windows[k + 1][v]];
    if (earlier.length === 0 || later.length === 0) return true;
    if (domains.lowest(earlier) + gaps[u][v] > domains.highest(later)) return true;
    return sequence.gaps[k][u][v] <= Math.max(gaps[u][v], domains.lowest(later) - domains.highest(earlier));
  };
  const isImplied =
    windows.every((row, k) => row.every((window, v) => domains.isSubset(window, allowed[k][v]))) &&
    sequence.gaps.every((_, k) => items.every((u) => items.every((v) => isGapImplied(k, u, v))));
  return isImplied ? withCosts(sequence, windows, gaps) : undefined;
}

/** By position and item: those of the `allowed` times that the gaps to the positions before and after leave. */
function reachableTimes(allowed: readonly (readonly Domain[])[], gaps: readonly Gaps[]): Domain[][] {
  const times = allowed.map((row) => [...row]);
  for (let k = 1; k < times.length; k++) {
    times[k] = times[k].map((own, v) => {
      const earliest = Math.min(...times[k - 1].map((before, u) => (before[0] ?? Infinity) + gaps[k - 1][u][v]));
      return earliest < Infinity ? domains.intersect(own, [earliest, Infinity]) : domains.EMPTY;
    });
  }
  for (let k = times.length - 2; k >= 0; k--) {
    times[k] = times[k].map((own, u) => {
      const latest = Math.max(...times[k + 1].map((after, v) => (after.at(-1) ?? -Infinity) - gaps[k][u][v]));
      return latest > -Infinity ? domains.intersect(own, [-Infinity, latest]) : domains.EMPTY;
    });
  }
  return times;
}

/** Whether the gaps from u to v and from v to w always leave the gap from u to w. */
function obeysTriangleInequality(times: readonly Domain[], gaps: Gaps): boolean {
  const [lows, highs] = [times.map(domains.lowest), times.map(domains.highest)];
  const holdsVia = (u: number, v: number, w: number): boolean => {
    const [earliest, latest] = [Math.max(lows[v], lows[u] + gaps[u][v]), Math.min(highs[v], highs[w] - gaps[v][w])];
    if (u === w || earliest > latest) return true;
    // The least distance from u to w is convex in the time of v, with these corners.
    const corners = [highs[u] + gaps[u][v], lows[w] - gaps[v][w]].map((time) =>
      Math.min(Math.max(time, earliest), latest),
    );
    return corners.every(
      (time) => Math.max(lows[w], time + gaps[v][w]) - Math.min(highs[u], time - gaps[u][v]) >= gaps[u][w],
    );
  };
  return gaps.every((_, u) => gaps.every((_, v) => gaps.every((_, w) => holdsVia(u, v, w))));
}

/** An item's cost must not depend on its position, but for a makespan that the last one bears. */
function withCosts(sequence: TimedSequence, windows: readonly Domain[][], gaps: Gaps): PairwiseSchedule | undefined {
  const last = windows.length - 1;
  const entriesAt = (k: number, v: number): [number, number][] =>
    domains.valuesOf(windows[k][v]).map((time) => [time, sequence.costs[k][v].get(time)!]);
  const items = [...windows.keys()];
  const costsUpTo = (end: number): Map<number, number>[] | undefined => {
    const entries = items.map((v) => items.slice(0, end + 1).flatMap((k) => entriesAt(k, v)));
    const costs = entries.map((each) => new Map(each));
    return entries.every((each, v) => each.every(([time, cost]) => costs[v].get(time) === cost)) ? costs : undefined;
  };
  const costs = costsUpTo(last);
  if (costs) return costs.every(({ size }) => size > 0) ? { costs, gaps } : undefined;

  if (!costsUpTo(last - 1)?.every((each) => [...each.values()].every((cost) => cost === 0))) return undefined;
  const makespan = makespanOf(
    items.map((v) => entriesAt(last, v)),
    gaps,
  );
  const free = items.map((v) => new Map(items.flatMap((k) => entriesAt(k, v).map(([time]) => [time, 0] as const))));
  return makespan && free.every(({ size }) => size > 0) ? { costs: free, gaps, makespan } : undefined;
}

/** Reads the last item's cost as price·(time + tail), where no earlier item's time + tail can be greater. */
function makespanOf(lastCosts: readonly [number, number][][], gaps: Gaps): PairwiseSchedule["makespan"] {
  const [first, second] = lastCosts.find(({ length }) => length > 1) ?? [];
  if (!first) return undefined;
  const price = (second[1] - first[1]) / (second[0] - first[0]);
  const tails = lastCosts.map((entries) => (entries.length > 0 ? entries[0][1] / price - entries[0][0] : -Infinity));
  const isLinear = lastCosts.every((entries, v) => entries.every(([time, cost]) => cost === price * (time + tails[v])));
  const ends = [...tails.keys()].filter((v) => tails[v] > -Infinity);
  const isGreatest = ends.every((u) => ends.every((v) => tails[u] <= gaps[u][v] + tails[v]));
  return isLinear && isGreatest && [price, ...ends.map((v) => tails[v])].every(Number.isInteger)
    ? { price, tails }
    : undefined;
}
