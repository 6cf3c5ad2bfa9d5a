import type { Analysis } from "../../../analysis/analysis.js";
import { constraintsIn, dataflowOf } from "../../../analysis/dataflow.js";
import { enumeratorOf } from "../../../analysis/enumeration.js";
import { traceablePermutationsOf, type FreePermutation } from "../../../analysis/free-permutations.js";
import { scopeOf, type Constraint, type Dependency } from "../../../model/model.js";
import { groupBy, sumOf } from "../../../support/collections.js";
import { Order } from "./order.js";
import type { Match, Rule } from "../../rule.js";

/** By the item at one position and the item at another: the cost, which is ∞ where a check fails. */
type PairCosts = readonly (readonly number[])[];

interface Ordering extends Match {
  readonly permutation: FreePermutation;
  /** The permutation's variables, from the first position to the last. */
  readonly positions: readonly number[];
  readonly costs: PairCosts;
  readonly definitions: readonly Dependency[];
}

/** Finding the costs takes n⁴/2 evaluations. */
const MAX_ITEMS = 40;

/**
 * If a permutation is read only as Σ over all positions k < l of cost(p[k], p[l]), or as a condition on each such pair,
 * then all that matters of two items is which comes first. So it is an order, and the cost is linear in its bits.
 */
export const pairsOfPositions: Rule<Ordering> = {
  name: "pairs of positions",
  keeps: "all solutions",
  optional: "on",

  find: (analysis) =>
    traceablePermutationsOf(analysis).flatMap((permutation) => orderingOf(permutation, analysis) ?? []),

  apply({ permutation: { values }, positions, costs, definitions }, rewrite) {
    const order = Order.ofNewBits(
      values.map((value) => `item ${value}`),
      rewrite,
    );
    costs.forEach((row, u) =>
      row.forEach((cost, v) => {
        if (u === v) return;
        const before = order.before(u, v);
        if (cost === Infinity) rewrite.requireAffine(before, [0, 0]);
        else rewrite.addCost(before, cost);
      }),
    );
    order.deriveItems(positions, values, rewrite);
    for (const { target, constraint } of definitions) {
      rewrite.derive(target, constraint);
      rewrite.setPrice(target, 0);
    }
  },
};

function orderingOf(permutation: FreePermutation, analysis: Analysis): Ordering | undefined {
  const { constraint, values } = permutation;
  const positions = permutation.variables.toSorted((a, b) => a - b);
  const isFree = (variable: number): boolean =>
    analysis.priceOf(variable) === 0 && analysis.sizeOf(variable) === values.length;
  if (values.length < 4 || values.length > MAX_ITEMS || !positions.every(isFree)) return undefined;

  const dataflow = dataflowOf(analysis);
  const downstream = dataflow.downstreamOf(positions, (reader) => reader !== constraint);
  const readers = constraintsIn(downstream);
  const isCostOrCheck = (reader: Constraint): boolean =>
    dataflow.isCheck(reader) || analysis.priceOf(dataflow.asDefinition(reader)!.target) !== 0;
  const keyOf = (reader: Constraint): string => dataflow.supportOf(reader).sources?.join() ?? "";
  const byPair = groupBy(readers.filter(isCostOrCheck), keyOf);
  const pairs = positions.flatMap((earlier, k) => positions.slice(k + 1).map((later) => [earlier, later]));
  if (byPair.size !== pairs.length || !pairs.every((pair) => byPair.has(pair.join()))) return undefined;
  const inside = new Set([...positions, ...downstream.definitions.map(({ target }) => target)]);
  if (!readers.every((reader) => scopeOf(reader).every((each) => inside.has(each) || analysis.sizeOf(each) === 1)))
    return undefined;

  const costsAt = (pair: number[]): PairCosts => pairCosts(pair, byPair.get(pair.join())!, values, analysis);
  const costs = costsAt(pairs[0]);
  if (!pairs.every((pair) => costsAt(pair).join() === costs.join())) return undefined;
  return { replaces: [constraint, ...readers], permutation, positions, costs, definitions: downstream.definitions };
}

function pairCosts(
  pair: number[],
  readers: readonly Constraint[],
  items: readonly number[],
  analysis: Analysis,
): PairCosts {
  const dataflow = dataflowOf(analysis);
  const targets = readers.flatMap((reader) => dataflow.asDefinition(reader)?.target ?? []);
  const checks = readers.filter((reader) => !dataflow.asDefinition(reader));
  const costs = items.map(() => items.map(() => Infinity));
  enumeratorOf(analysis).forEachSolution(pair, targets, checks, (values) => {
    const [u, v] = pair.map((position) => items.indexOf(values[position]));
    if (u !== v) costs[u][v] = sumOf(targets.map((target) => analysis.priceOf(target) * values[target]));
  });
  return costs;
}
