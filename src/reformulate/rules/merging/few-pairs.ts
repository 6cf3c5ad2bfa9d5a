import type { Analysis } from "../../../analysis/analysis.js";
import { dataflowOf } from "../../../analysis/dataflow.js";
import { enumeratorOf } from "../../../analysis/enumeration.js";
import { localChecksOf } from "../../../analysis/neighbourhoods.js";
import type { Constraint } from "../../../model/model.js";
import { groupBy } from "../../../support/collections.js";
import type { Row } from "../../define-by-rows.js";
import { merge, type Merger } from "./merge.js";
import type { Rule } from "../../rule.js";

const MAX_VALUES = 256;
/** The pairs may number this share of the two variables' values. */
const MAX_SHARE = 0.75;

/** Two variables that allow few pairs of values are one variable over those pairs, and their checks cost nothing. */
export const fewPairs: Rule<Merger> = {
  name: "few pairs",
  keeps: "all solutions",
  optional: "on",

  *find(analysis, { keepTables }) {
    const merged = new Set<number>();
    const isCandidate = (source: number): boolean => !merged.has(source) && isReadByValue(source, analysis);
    for (const [first, local] of keepTables ? [] : localChecksOf(analysis)) {
      const binary = local.filter(({ others }) => others.length === 1 && others[0] > first);
      for (const [second, group] of groupBy(binary, ({ others }) => others[0])) {
        const members = [first, second];
        const checks = group.map(({ check }) => check);
        const tuples = members.every(isCandidate) ? pairsIfFew(members, checks, analysis) : [];
        if (tuples.length === 0) continue;
        members.forEach((member) => merged.add(member));
        yield { replaces: checks.filter((check) => !dataflowOf(analysis).asDefinition(check)), members, tuples };
      }
    }
  },

  apply: merge,
};

/** Whether it has a bit for each value anyway. A range that only sums read is cheaper in binary. */
function isReadByValue(source: number, analysis: Analysis): boolean {
  if (analysis.model.variables[source].encoding || analysis.sizeOf(source) > MAX_VALUES) return false;
  const hasHoles = analysis.domainOf(source).length > 2;
  return (
    analysis.sizeOf(source) === 2 || hasHoles || analysis.constraintsOn(source).some(({ kind }) => kind !== "linear")
  );
}

function pairsIfFew(members: readonly number[], checks: readonly Constraint[], analysis: Analysis): Row[] {
  const [fewer, more] = members.map((member) => analysis.sizeOf(member)).sort((a, b) => a - b);
  if (more === 2) return [];
  const most = Math.max(more + 1, MAX_SHARE * (fewer + more));
  const pairs: Row[] = [];
  const areFew = enumeratorOf(analysis).everySolution(members, [], checks, (values) => {
    pairs.push(members.map((member) => values[member]));
    return pairs.length <= most;
  });
  return areFew ? pairs : [];
}
