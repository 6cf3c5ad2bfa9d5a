import type { Constraint } from "../model/model.js";
import { appendTo } from "../support/collections.js";
import { once } from "./analysis.js";
import { dataflowOf } from "./dataflow.js";

/** A check that at most three sources decide. */
export interface LocalCheck {
  readonly check: Constraint;
  /** Its sources, in order, without the one that it is listed under. */
  readonly others: readonly number[];
}

/** By source: the checks that it decides together with at most two others. */
export const localChecksOf = once((analysis): ReadonlyMap<number, readonly LocalCheck[]> => {
  const dataflow = dataflowOf(analysis);
  const bySource = new Map<number, LocalCheck[]>();
  for (const check of dataflow.checks) {
    const { sources } = dataflow.supportOf(check);
    if (!sources || sources.length > 3) continue;
    for (const source of sources)
      appendTo(bySource, source, { check, others: sources.filter((each) => each !== source) });
  }
  return bySource;
});

/** Some other sources, and all the checks that they decide together with a given one. */
export interface Neighbourhood {
  readonly inputs: readonly number[];
  readonly checks: readonly Constraint[];
}

/** Those of one input come first. */
export function neighbourhoodsIn(local: readonly LocalCheck[]): Neighbourhood[] {
  const checksByKey = new Map<string, Constraint[]>();
  for (const { check, others } of local) appendTo(checksByKey, others.join(), check);
  const inputSets = new Map(local.map(({ others }) => [others.join(), others]));
  const all = [...new Set(local.flatMap(({ others }) => others))].sort((a, b) => a - b);
  if (all.length === 2) inputSets.set(all.join(), all);
  return [...inputSets.values()]
    .filter((inputs) => inputs.length > 0)
    .sort((a, b) => a.length - b.length)
    .map((inputs) => {
      const subsets = new Set(["", ...inputs.map(String), inputs.join()]);
      return { inputs, checks: [...subsets].flatMap((key) => checksByKey.get(key) ?? []) };
    });
}
