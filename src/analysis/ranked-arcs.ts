import { valuesOf } from "../model/domain.js";
import { scopeOf, type Constraint } from "../model/model.js";
import { appendTo } from "../support/collections.js";
import type { Analysis } from "./analysis.js";
import { constraintsIn, dataflowOf, type Downstream } from "./dataflow.js";
import { differencesOf, type Difference } from "./differences.js";
import type { FreePermutation } from "./free-permutations.js";
import { Specialisation } from "./specialisation.js";

/** What one value of one variable of a permutation asks of the ranks. */
export interface RankedArc {
  readonly successor: number;
  readonly value: number;
  readonly differences: readonly Difference[];
}

/** Unpriced sources whose every check is a condition on each value of one variable of a permutation. */
export interface RankedArcs {
  readonly ranks: readonly number[];
  readonly downstream: Downstream;
  /** Without the values that the checks rule out. */
  readonly arcs: readonly RankedArc[];
}

export function rankedArcsOf({ constraint, variables }: FreePermutation, analysis: Analysis): RankedArcs | undefined {
  const dataflow = dataflowOf(analysis);
  const ofSuccessors = dataflow.downstreamOf(variables, (reader) => reader !== constraint);
  const successorsIn = dataflow.dependenceOn(variables, 1);
  const beside = ofSuccessors.checks.filter((check) => successorsIn(check).length === 1);
  const isOnlyChecked = (source: number): boolean =>
    analysis.priceOf(source) === 0 && analysis.sizeOf(source) > 2 && !analysis.model.variables[source].encoding;
  const ranks = dataflow.sourcesBehind(beside).filter((source) => !variables.includes(source) && isOnlyChecked(source));
  if (ranks.length !== variables.length - 1 && ranks.length !== variables.length) return undefined;

  const downstream = dataflow.downstreamOf(ranks);
  if (downstream.definitions.some(({ target }) => analysis.priceOf(target) !== 0)) return undefined;
  const known = new Set([...ranks, ...variables]);
  if (!dataflow.sourcesBehind(constraintsIn(downstream)).every((source) => known.has(source))) return undefined;
  const checksOf = new Map<number, Constraint[]>();
  for (const check of downstream.checks) {
    const successors = successorsIn(check);
    if (successors.length === 1) appendTo(checksOf, successors[0], check);
    else if (check.kind !== "allDifferent" || !scopeOf(check).every((each) => ranks.includes(each))) return undefined;
  }

  const expanded = new Set([...ofSuccessors.definitions, ...downstream.definitions].map(({ target }) => target));
  const arcs: RankedArc[] = [];
  for (const successor of variables) {
    for (const value of valuesOf(analysis.domainOf(successor))) {
      const specialisation = new Specialisation(analysis, expanded, [[successor, value]]);
      const checks = checksOf.get(successor) ?? [];
      const differences = differencesOf(checks.map((check) => specialisation.conditionsOf(check)));
      if (!differences) return undefined;
      if (differences !== "impossible") arcs.push({ successor, value, differences });
    }
  }
  return { ranks, downstream, arcs };
}
