import type { Analysis, ConstraintOfKind } from "../../../analysis/analysis.js";
import { dataflowOf } from "../../../analysis/dataflow.js";
import { FALL_HARMS, polarityOf, RISE_HARMS } from "../../../analysis/polarity.js";
import * as domains from "../../../model/domain.js";
import { sumRange, type Constraint } from "../../../model/model.js";
import { connectedGroups } from "../../../support/components.js";
import { MAX_ORDERED, Order } from "./order.js";
import type { Match, Rule } from "../../rule.js";

/** A constraint or a test that reads only the sign of left − right. */
interface Comparison {
  readonly constraint: ConstraintOfKind<"linear" | "reifiedLinear">;
  readonly left: number;
  readonly right: number;
  readonly whenLess: boolean;
  readonly whenEqual: boolean;
  readonly whenGreater: boolean;
}

interface Ranking extends Match {
  readonly ranks: readonly number[];
  readonly comparisons: readonly Comparison[];
  /** The least of the values that the ranks get. */
  readonly first: number;
}

/**
 * Ranks that are only compared with each other are an order: a bit for each two, and no cycle among any three. Ranks that
 * may tie qualify if breaking a tie, in either way, never does harm.
 */
export const orderBits: Rule<Ranking> = {
  name: "order bits",
  keeps: "all solutions",
  optional: "on",

  find(analysis) {
    const comparisons = analysis.model.constraints.flatMap((constraint) => comparisonOf(constraint, analysis) ?? []);
    const links = [...comparisons.map(({ constraint }) => constraint), ...analysis.constraintsOf("allDifferent")];
    const byConstraint = new Map<Constraint, Comparison>(comparisons.map((each) => [each.constraint, each]));
    return connectedGroups<Constraint, number>(links, ({ variables }) => variables).flatMap(
      (group) => rankingOf(group, byConstraint, analysis) ?? [],
    );
  },

  apply({ ranks, comparisons, first }, rewrite) {
    const names = ranks.map((rank) => rewrite.variables[rank].name);
    const order = Order.ofNewBits(names, rewrite);
    for (const { constraint, left, right, whenLess, whenGreater } of comparisons) {
      const [u, v] = [left, right].map((rank) => ranks.indexOf(rank));
      const constantTruth = { coefficients: [], variables: [], constant: Number(whenLess) };
      const truth = whenLess === whenGreater ? constantTruth : whenLess ? order.before(u, v) : order.before(v, u);
      if (constraint.kind === "reifiedLinear") rewrite.equate(constraint.control, truth);
      else rewrite.requireAffine(truth, [1, 1]);
    }
    ranks.forEach((rank, v) => rewrite.deriveAffine(rank, order.rankOf(v, first)));
  },
};

function comparisonOf(constraint: Constraint, analysis: Analysis): Comparison | undefined {
  const isTest = constraint.kind === "reifiedLinear" && !constraint.half;
  if (constraint.kind !== "linear" && !isTest) return undefined;
  const { coefficients, variables, allowed } = constraint;
  if (variables.length !== 2 || coefficients[0] !== -coefficients[1]) return undefined;
  const [low, high] = sumRange(constraint, analysis.model.variables);
  const step = Math.abs(coefficients[0]);
  const [whenLess, whenEqual, whenGreater] = [domains.range(low, -step), [0, 0], domains.range(step, high)].map(
    (sums) =>
      domains.isSubset(sums, allowed) ? true : domains.intersect(sums, allowed).length > 0 ? undefined : false,
  );
  if (whenLess === undefined || whenEqual === undefined || whenGreater === undefined) return undefined;
  const [left, right] = coefficients[0] > 0 ? variables : variables.toReversed();
  return { constraint, left, right, whenLess, whenEqual, whenGreater };
}

function rankingOf(
  group: readonly Constraint[],
  byConstraint: ReadonlyMap<Constraint, Comparison>,
  analysis: Analysis,
): Ranking | undefined {
  const ranks = [...new Set(group.flatMap(({ variables }) => variables))].sort((a, b) => a - b);
  const comparisons = group.flatMap((constraint) => byConstraint.get(constraint) ?? []);
  const isOrdered = comparisons.some(
    ({ constraint, whenLess, whenGreater }) => constraint.kind !== "linear" && whenLess !== whenGreater,
  );
  if (ranks.length < 3 || ranks.length > MAX_ORDERED || !isOrdered) return undefined;
  const members = new Set(group);
  const isOnlyCompared = (rank: number): boolean =>
    dataflowOf(analysis).isSource(rank) &&
    analysis.priceOf(rank) === 0 &&
    !analysis.model.variables[rank].encoding &&
    analysis.constraintsOn(rank).every((constraint) => members.has(constraint));
  if (!ranks.every(isOnlyCompared)) return undefined;

  const values = ranks.map((rank) => analysis.domainOf(rank)).reduce(domains.union);
  const first = domains.lowest(values);
  const used = domains.range(first, first + ranks.length - 1);
  if (!ranks.every((rank) => fitsEveryOrder(rank, used, comparisons, analysis))) return undefined;

  const isDistinct = group.some(
    (each) => each.kind === "allDifferent" && each.except.length === 0 && each.variables.length === ranks.length,
  );
  if (!isDistinct && !comparisons.every((comparison) => toleratesTieBreak(comparison, analysis))) return undefined;
  const keeps = isDistinct && domains.sameDomain(values, used) ? "all solutions" : "some optimum";
  return { replaces: group, ranks, comparisons, first, keeps };
}

/** Whether its domain has each value of `used` that the fixed precedences leave it. */
function fitsEveryOrder(
  rank: number,
  used: domains.Domain,
  comparisons: readonly Comparison[],
  analysis: Analysis,
): boolean {
  const precedences = comparisons
    .filter(({ constraint, whenLess, whenGreater }) => constraint.kind === "linear" && whenLess !== whenGreater)
    .map(({ left, right, whenLess }) => (whenLess ? [left, right] : [right, left]));
  const countReached = (from: number, to: number): number => {
    const reached = new Set([rank]);
    for (const each of reached) for (const pair of precedences) if (pair[from] === each) reached.add(pair[to]);
    return reached.size - 1;
  };
  const possible = domains.range(used[0] + countReached(1, 0), used[1] - countReached(0, 1));
  return domains.isSubset(possible, analysis.domainOf(rank));
}

function toleratesTieBreak({ constraint, whenLess, whenEqual, whenGreater }: Comparison, analysis: Analysis): boolean {
  if (whenLess === whenEqual && whenGreater === whenEqual) return true;
  if (constraint.kind === "linear") return !whenEqual;
  if (analysis.definitionOf(constraint.control)?.constraint !== constraint) return false;
  return (polarityOf(analysis).harmOf(constraint.control) & (whenEqual ? FALL_HARMS : RISE_HARMS)) === 0;
}
