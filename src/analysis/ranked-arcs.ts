import { valuesOf } from "../model/domain.js";
import { scopeOf, type Constraint } from "../model/model.js";
import type { Analysis } from "./analysis.js";
import { equalityOf, type Literal } from "./cardinalities.js";
import { constraintsIn, dataflowOf, type Downstream } from "./dataflow.js";
import { differencesOf, type Difference } from "./differences.js";
import type { FreePermutation } from "./free-permutations.js";
import { Specialisation } from "./specialisation.js";

/** What a check asks of the ranks when some successors have, and do not have, given values. */
export interface ArcCase {
  readonly taken: readonly Literal[];
  readonly avoided: readonly Literal[];
  readonly differences: readonly Difference[] | "impossible";
}

/** Unpriced sources whose every check is a bound on them, or on their differences, that a permutation switches. */
export interface RankedArcs {
  readonly ranks: readonly number[];
  readonly downstream: Downstream;
  /** By check: cases that cover every value of the permutation. */
  readonly cases: readonly (readonly ArcCase[])[];
}

/** A row with more tests of the successors is split by the values of one successor instead. */
const MAX_TESTS = 4;

export function rankedArcsOf({ constraint, variables }: FreePermutation, analysis: Analysis): RankedArcs | undefined {
  const dataflow = dataflowOf(analysis);
  const ofSuccessors = dataflow.downstreamOf(variables, (reader) => reader !== constraint);
  const isOnlyChecked = (source: number): boolean =>
    analysis.priceOf(source) === 0 && !analysis.model.variables[source].encoding;
  const ranks = dataflow
    .sourcesBehind(ofSuccessors.checks)
    .filter((source) => !variables.includes(source) && isOnlyChecked(source));
  if (ranks.length !== variables.length - 1 && ranks.length !== variables.length) return undefined;

  const downstream = dataflow.downstreamOf(ranks);
  if (downstream.definitions.some(({ target }) => analysis.priceOf(target) !== 0)) return undefined;
  const known = new Set([...ranks, ...variables]);
  if (!dataflow.sourcesBehind(constraintsIn(downstream)).every((source) => known.has(source))) return undefined;

  const expanded = new Set([...ofSuccessors.definitions, ...downstream.definitions].map(({ target }) => target));
  const successorsIn = dataflow.dependenceOn(variables, 1);
  const cases: ArcCase[][] = [];
  for (const check of downstream.checks) {
    // Ranks along a tour are all different anyway.
    if (check.kind === "allDifferent" && check.variables.every((each) => ranks.includes(each))) continue;
    const byTests = casesOf(check, splitByTests(check, variables, analysis), expanded, analysis);
    const split = byTests ?? casesOf(check, splitByValues(successorsIn(check), analysis), expanded, analysis);
    if (!split || !split.every((each) => readsOnly(ranks, each))) return undefined;
    cases.push(split);
  }
  return { ranks, downstream, cases };
}

interface Assumption extends Pick<ArcCase, "taken" | "avoided"> {
  readonly known: readonly (readonly [variable: number, value: number])[];
}

function splitByTests(check: Constraint, successors: readonly number[], analysis: Analysis): Assumption[] {
  const tests = scopeOf(check).flatMap((control) => {
    const arc = equalityOf({ variable: control, value: 1 }, analysis);
    return arc && successors.includes(arc.variable) ? [{ control, arc }] : [];
  });
  if (tests.length > MAX_TESTS) return [];
  return Array.from({ length: 2 ** tests.length }, (_, truths) => {
    const truthOf = (position: number): number => (truths >> position) & 1;
    return {
      taken: tests.filter((_, position) => truthOf(position) === 1).map(({ arc }) => arc),
      avoided: tests.filter((_, position) => truthOf(position) === 0).map(({ arc }) => arc),
      known: tests.map(({ control }, position) => [control, truthOf(position)] as const),
    };
  });
}

function splitByValues(successors: readonly number[], analysis: Analysis): Assumption[] {
  if (successors.length !== 1) return [];
  const [variable] = successors;
  return valuesOf(analysis.domainOf(variable)).map((value) => ({
    taken: [{ variable, value }],
    avoided: [],
    known: [[variable, value]],
  }));
}

function casesOf(
  check: Constraint,
  assumptions: readonly Assumption[],
  expanded: ReadonlySet<number>,
  analysis: Analysis,
): ArcCase[] | undefined {
  const cases: ArcCase[] = [];
  for (const { taken, avoided, known } of assumptions) {
    const differences = differencesOf([new Specialisation(analysis, expanded, known).conditionsOf(check)]);
    if (!differences) return undefined;
    cases.push({ taken, avoided, differences });
  }
  return cases.length > 0 ? cases : undefined;
}

function readsOnly(ranks: readonly number[], { differences }: ArcCase): boolean {
  if (differences === "impossible") return true;
  return differences.every(({ variable, minus = variable }) => ranks.includes(variable) && ranks.includes(minus));
}
