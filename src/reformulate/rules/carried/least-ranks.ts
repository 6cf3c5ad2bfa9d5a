import type { Analysis } from "../../../analysis/analysis.js";
import { cyclicParts } from "../../../model/cycles.js";
import * as domains from "../../../model/domain.js";
import type { Domain } from "../../../model/domain.js";
import type { Constraint } from "../../../model/model.js";
import { groupBy, sumOf } from "../../../support/collections.js";
import type { Carried } from "./carried-values.js";
import type { Guard, GuardedDifference } from "./cases.js";

/** Under the guard, rank(to) − rank(from) ≥ length. Nodes are positions among the values, and a missing one has rank 0. */
export interface Step {
  readonly guard: Guard;
  readonly from?: number;
  readonly to: number;
  readonly length: number;
  /** It is an equation. */
  readonly isExact: boolean;
  readonly maximum: GuardedDifference["maximum"];
}

export interface LeastRanks {
  readonly steps: readonly Step[];
  /** No other ranks satisfy the constraints. */
  readonly isUnique: boolean;
}

export function isBetweenRanks<Each extends Step>(step: Each): step is Each & { from: number } {
  return step.from !== undefined;
}

/** Undefined unless the least ranks satisfy every constraint whenever the chosen steps make no cycle. */
export function leastRanksOf(carried: Carried, analysis: Analysis): LeastRanks | undefined {
  const { values, differences } = carried;
  const nodeOf = new Map(values.map((value, node) => [value, node]));
  const lows = values.map((value) => domains.lowest(analysis.domainOf(value)));
  const rising = differences.map((difference) => stepOf(difference, nodeOf));
  const steps = rising.filter((step) => step !== undefined);
  const highs = longestPaths(steps, lows);
  if (!values.every((value, node) => domains.isSubset([lows[node], highs[node]], analysis.domainOf(value))))
    return undefined;

  const arcsByGuard = groupBy(steps.filter(isBetweenRanks), ({ guard }) => guard.join());
  const reachOf = (variable: number | undefined, guard: Guard): Domain => {
    if (variable === undefined) return [0, 0];
    const node = nodeOf.get(variable)!;
    const leaving = (arcsByGuard.get(guard.join()) ?? []).filter(({ from }) => from === node);
    return [lows[node], Math.min(highs[node], ...leaving.map(({ to, length }) => highs[to] - length))];
  };
  const isMet = ({ guard, variable, minus, allowed }: GuardedDifference, position: number): boolean => {
    const step = rising[position];
    if (step?.isExact) return lowOfTail(step, lows) + step.length >= lows[step.to];
    const [left, right] = [reachOf(variable, guard), reachOf(minus, guard)];
    const reach = domains.range(left[0] - right[1], left[1] - right[0]);
    if (!step) return domains.isSubset(reach, allowed);
    const sign = values[step.to] === variable ? 1 : -1;
    return domains.isSubset(domains.intersect(reach, domains.shift([step.length, Infinity], 0, sign)), allowed);
  };
  if (!differences.every(isMet)) return undefined;

  const entering = groupBy(steps, ({ to }) => to);
  const settled = values.map((value, node) => settlement(value, entering.get(node) ?? [], carried, analysis));
  return settled.includes("overruled") ? undefined : { steps, isUnique: settled.every((each) => each === "unique") };
}

/** The step that a difference demands, if it makes one value exceed another or a constant. */
function stepOf(
  { guard, variable, minus, allowed, maximum }: GuardedDifference,
  nodeOf: ReadonlyMap<number, number>,
): Step | undefined {
  const [low, high] = [domains.lowest(allowed), domains.highest(allowed)];
  const common = { guard, isExact: low === high, maximum };
  const node = nodeOf.get(variable)!;
  if (minus === undefined) return low > -Infinity ? { ...common, to: node, length: low } : undefined;
  if (low > 0) return { ...common, from: nodeOf.get(minus), to: node, length: low };
  return high < 0 ? { ...common, from: node, to: nodeOf.get(minus)!, length: -high } : undefined;
}

function lowOfTail({ from }: Step, lows: readonly number[]): number {
  return from === undefined ? 0 : lows[from];
}

/** By node: a bound on its least rank. Within a strongly connected part, a path enters each node at most once. */
function longestPaths(steps: readonly Step[], lows: readonly number[]): number[] {
  const parts = cyclicParts(steps.filter(isBetweenRanks), lows.length);
  const inner = new Set<Step>(parts.flat());
  const outer = steps.filter((step) => !inner.has(step));
  const gains = parts.map((part) => {
    const longest = Array.from(
      groupBy(part, ({ to }) => to),
      ([node, own]) => ({ node, length: Math.max(...own.map(({ length }) => length)) }),
    );
    return { longest, total: sumOf(longest.map(({ length }) => length)) };
  });
  const atEntry = [...lows];
  const highs = [...lows];
  for (let before = -Infinity; sumOf(highs) > before;) {
    before = sumOf(highs);
    for (const { from, to, length } of outer) {
      atEntry[to] = Math.max(atEntry[to], (from === undefined ? 0 : highs[from]) + length);
      highs[to] = Math.max(highs[to], atEntry[to]);
    }
    for (const { longest, total } of gains) {
      const high = Math.max(...longest.map(({ node, length }) => atEntry[node] + total - length));
      for (const { node } of longest) highs[node] = high;
    }
  }
  return highs;
}

/** What the steps into one rank make of its least value. "overruled": an equation or a `max` may ask for a lower one. */
function settlement(
  rank: number,
  steps: readonly Step[],
  { forbidden }: Carried,
  analysis: Analysis,
): "unique" | "least" | "overruled" {
  const maxima = analysis.constraintsOn(rank).filter((reader) => reader.kind === "extremum" && reader.result === rank);
  if (maxima.length > 0) {
    const lowOf = (variable: number): number => domains.lowest(analysis.domainOf(variable));
    const [maximum] = maxima;
    const isAlone = maxima.length === 1 && steps.every((step) => step.maximum === maximum);
    return isAlone && maximum.variables.some((operand) => lowOf(operand) >= lowOf(rank)) ? "unique" : "overruled";
  }
  const exact = steps.filter(({ isExact }) => isExact);
  const clash = (one: Step, other: Step): boolean => one !== other && !excludes(one.guard, other.guard, analysis);
  if (exact.some((one) => steps.some((other) => clash(one, other)))) return "overruled";
  if (exact.some(({ guard }) => guard.length === 0)) return "unique";

  const covered = [...exact.map(({ guard }) => guard), ...forbidden].filter(({ length }) => length === 1).flat();
  const isExhaustive = ([selector, own]: [number, Guard]): boolean =>
    new Set(own.map(([, value]) => value)).size === analysis.sizeOf(selector);
  return [...groupBy(covered, ([selector]) => selector)].some(isExhaustive) ? "unique" : "least";
}

function excludes(one: Guard, other: Guard, analysis: Analysis): boolean {
  const isAtMostOne = (row: Constraint): boolean =>
    row.kind === "linear" &&
    domains.highest(row.allowed) <= 1 &&
    row.variables.every(
      (variable, term) => row.coefficients[term] === 1 && domains.lowest(analysis.domainOf(variable)) >= 0,
    );
  const areRivals = (a: number, b: number): boolean =>
    analysis.constraintsOn(a).some((row) => row.variables.includes(b) && isAtMostOne(row));
  return one.some(([a, first]) =>
    other.some(([b, second]) => (a === b ? first !== second : first > 0 && second > 0 && areRivals(a, b))),
  );
}
