import type { Analysis } from "../../../analysis/analysis.js";
import { dataflowOf } from "../../../analysis/dataflow.js";
import { enumeratorOf } from "../../../analysis/enumeration.js";
import type { Constraint } from "../../../model/model.js";
import { cellCount } from "../../../model/rows.js";
import { appendTo, sumOf } from "../../../support/collections.js";
import { connectedGroups } from "../../../support/components.js";
import type { Row } from "../../define-by-rows.js";
import { merge, type Merger } from "./merge.js";
import type { Rule } from "../../rule.js";

/** The sources of one formula. */
type Scope = readonly number[];

const MAX_SOURCES = 6;
/** Formulas on two variables of this many values are still tabulated. */
const MAX_TUPLES = 256;
/** What it is worth to tabulate one formula. */
const BITS_PER_FORMULA = 16;
const MAX_COUPLERS = 2 ** 22;

/**
 * Variables that the formulas always read together, such as a piece's x and y, or a task's machine and start, become one.
 * A formula on two such groups is then a table of conflicts, without ancillas.
 */
export const readTogether: Rule<Merger> = {
  name: "read together",
  keeps: "all solutions",
  optional: "on",

  *find(analysis, { keepTables }) {
    if (keepTables || dataflowOf(analysis).sources.every((source) => analysis.sizeOf(source) === 2)) return;
    const scopesOf = new Map<number, Scope[]>();
    for (const scope of wideScopesOf(analysis)) scope.forEach((source) => appendTo(scopesOf, source, scope));
    const groups = groupsOf(scopesOf).filter((members) => canMerge(members, analysis));
    const groupOf = new Map(groups.flatMap((members) => members.map((member) => [member, members] as const)));
    const becomesPair = (scope: Scope): boolean => new Set(scope.map((each) => groupOf.get(each) ?? each)).size <= 2;
    if (groups.length === 0 || couplersAfter(groupOf, analysis) > MAX_COUPLERS) return;
    for (const members of groups) {
      const scopes = [...new Set(members.flatMap((member) => scopesOf.get(member)!))];
      const tabulated = scopes.filter(becomesPair).length;
      const addedBits = tupleCount(members, analysis) - sumOf(members.map((member) => analysis.sizeOf(member)));
      if (2 * tabulated <= scopes.length || addedBits > BITS_PER_FORMULA * tabulated) continue;
      const tuples: Row[] = [];
      enumeratorOf(analysis).forEachSolution(members, [], [], (values) =>
        tuples.push(members.map((each) => values[each])),
      );
      yield { replaces: [], members, tuples };
    }
  },

  apply: merge,
};

/** The distinct scopes, of three or more sources, of the checks and costs that are not plain sums. */
function wideScopesOf(analysis: Analysis): Scope[] {
  const dataflow = dataflowOf(analysis);
  const isWideFormula = (constraint: Constraint): boolean => {
    const { sources, isAffine } = dataflow.supportOf(constraint);
    return constraint.kind !== "allDifferent" && !isAffine && (sources?.length ?? Infinity) > 2;
  };
  const formulas = checksAndCosts(analysis).filter(isWideFormula);
  if (formulas.length === 0) return [];
  const sourcesIn = dataflow.dependenceOn(dataflow.sources, MAX_SOURCES);
  const scopes = formulas.map((formula) => sourcesIn(formula).sort((a, b) => a - b));
  const wide = scopes.filter(({ length }) => length > 2 && length <= MAX_SOURCES);
  return [...new Map(wide.map((scope) => [scope.join(), scope])).values()];
}

/** Each source joins the least-read one that is in all of its scopes. */
function groupsOf(scopesOf: ReadonlyMap<number, readonly Scope[]>): number[][] {
  const links: number[][] = [];
  for (const [source, scopes] of scopesOf) {
    if (scopes.length < 2) continue;
    const companions = scopes[0].filter((other) => other !== source && scopes.every((scope) => scope.includes(other)));
    const fewest = Math.min(...companions.map((other) => scopesOf.get(other)!.length));
    if (companions.length > 0)
      links.push([source, ...companions.filter((other) => scopesOf.get(other)!.length === fewest)]);
  }
  const groups = connectedGroups(links, (link) => link).map((group) => [...new Set(group.flat())]);
  // The end of a chain has one scope, and is what its neighbour leaves of it.
  const grouped = new Set(groups.flat());
  for (const [source, [scope, ...others]] of scopesOf) {
    const rest = scope.filter((each) => !grouped.has(each));
    if (others.length > 0 || !rest.includes(source) || rest.length < 2 || 2 * rest.length !== scope.length) continue;
    rest.forEach((each) => grouped.add(each));
    groups.push(rest);
  }
  return groups.map((members) => members.sort((a, b) => a - b));
}

function canMerge(members: readonly number[], analysis: Analysis): boolean {
  return (
    members.some((member) => analysis.sizeOf(member) > 2) &&
    members.every((member) => !analysis.model.variables[member].encoding) &&
    tupleCount(members, analysis) <= MAX_TUPLES
  );
}

/** At most so many, if each check and cost couples all the tuples of the groups that it reads. */
function couplersAfter(groupOf: ReadonlyMap<number, readonly number[]>, analysis: Analysis): number {
  const membersIn = dataflowOf(analysis).dependenceOn([...groupOf.keys()], MAX_TUPLES);
  const couplersOf = (constraint: Constraint): number => {
    const sizes = [...new Set(membersIn(constraint).map((member) => groupOf.get(member)!))].map((members) =>
      tupleCount(members, analysis),
    );
    return (sumOf(sizes) ** 2 - sumOf(sizes.map((size) => size ** 2))) / 2;
  };
  return sumOf(checksAndCosts(analysis).map(couplersOf));
}

function checksAndCosts(analysis: Analysis): Constraint[] {
  const costs = analysis.definitions.filter(({ target }) => analysis.priceOf(target) !== 0);
  return [...dataflowOf(analysis).checks, ...costs.map(({ constraint }) => constraint)];
}

function tupleCount(members: readonly number[], analysis: Analysis): number {
  return cellCount(members.map((member) => analysis.domainOf(member)));
}
