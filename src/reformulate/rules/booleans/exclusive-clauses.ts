import type { Analysis } from "../../../analysis/analysis.js";
import {
  cardinalitiesOf,
  countOf,
  flatClausesOf,
  isAtMostOne,
  keyOfLiteral,
  type Cardinality,
  type Literal,
} from "../../../analysis/cardinalities.js";
import { dataflowOf } from "../../../analysis/dataflow.js";
import { FALL_HARMS, polarityOf, RISE_HARMS, scaled } from "../../../analysis/polarity.js";
import { appendTo } from "../../../support/collections.js";
import type { Match, Rule } from "../../rule.js";

interface ExactlyOne extends Match {
  readonly literals: readonly Literal[];
}

/**
 * A clause is an exactly-one, which needs no slack, if its literals exclude each other in pairs. It also is one if a second
 * true literal could only do harm.
 */
export const exclusiveClauses: Rule<ExactlyOne> = {
  name: "exclusive clauses",
  keeps: "all solutions",

  *find(analysis) {
    const isFree = ({ variable }: Literal): boolean =>
      dataflowOf(analysis).isSource(variable) && !analysis.model.variables[variable].encoding;
    const clauses = flatClausesOf(analysis).filter(({ literals }) => literals.length > 2 && literals.every(isFree));
    if (clauses.length === 0) return;
    const groupsOf = new Map<number, Cardinality[]>();
    for (const group of cardinalitiesOf(analysis)
      .filter(({ counts }) => counts[0] === 0)
      .filter(isAtMostOne))
      for (const literal of group.literals) appendTo(groupsOf, keyOfLiteral(literal), group);
    for (const clause of clauses) {
      const match = byExclusion(clause, groupsOf) ?? byDominance(clause, analysis);
      if (match) yield match;
    }
  },

  apply: ({ literals }, rewrite) => rewrite.requireAffine(countOf(literals), [1, 1]),
};

/** `groupsOf` has the at-most-one groups of each literal. Those within the clause go with it. */
function byExclusion(
  { constraint, literals }: Cardinality,
  groupsOf: ReadonlyMap<number, readonly Cardinality[]>,
): ExactlyOne | undefined {
  const keys = new Set(literals.map(keyOfLiteral));
  const groups = new Set<Cardinality>();
  for (const key of keys) {
    const own = groupsOf.get(key) ?? [];
    const excluded = new Set(own.flatMap((group) => group.literals.map(keyOfLiteral)));
    if (![...keys].every((other) => excluded.has(other))) return undefined;
    own.forEach((group) => groups.add(group));
  }
  const within = [...groups].filter((group) => group.literals.every((literal) => keys.has(keyOfLiteral(literal))));
  return { replaces: [constraint, ...within.map((group) => group.constraint)], literals };
}

function byDominance({ constraint, literals }: Cardinality, analysis: Analysis): ExactlyOne | undefined {
  if (!literals.every(({ variable }) => constraint.variables.includes(variable))) return undefined;
  const signOf = ({ value }: Literal): number => (value === 1 ? 1 : -1);
  const priceOf = (literal: Literal): number => signOf(literal) * analysis.priceOf(literal.variable);
  const mayFall = (literal: Literal): boolean => {
    const others = analysis.constraintsOn(literal.variable).filter((reader) => reader !== constraint);
    const harm = scaled(polarityOf(analysis).harmThrough(literal.variable, others), signOf(literal));
    return ((harm | scaled(RISE_HARMS, priceOf(literal))) & FALL_HARMS) === 0;
  };
  if (!literals.every(mayFall)) return undefined;
  const isStrict = literals.every((literal) => priceOf(literal) > 0);
  return { replaces: [constraint], literals, keeps: isStrict ? "all optima" : "some optimum" };
}
