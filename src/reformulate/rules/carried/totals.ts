import type { Analysis } from "../../../analysis/analysis.js";
import { range } from "../../../model/domain.js";
import { groupBy, sumOf } from "../../../support/collections.js";
import type { Keeps } from "../../rule.js";
import type { Tally } from "./tally.js";
import type { Arc } from "./tours.js";

/** A distance or a time, which only adds up the arcs of each route. */
export interface Total {
  readonly tally: Tally;
  /** Of a unit at the end of any route. */
  readonly price: number;
  /** The greatest that a route can reach. */
  readonly longest: number;
  lengthOf(arc: Arc): number;
}

/** Undefined unless the least values suit every route that has at most `steps` customers and a total within `limit`. */
export function totalOf(tally: Tally, steps: number, limit: number, analysis: Analysis): Total | undefined {
  const { depots, customers, arcs } = tally.tour;
  const priceAt = (node: number): number =>
    tally.variables.has(node) ? analysis.priceOf(tally.variables.get(node)!) : 0;
  const price = priceAt(depots[0].arrival);
  const isPricedAtEnds =
    depots.every(({ arrival }) => (tally.finals.has(arrival) ? priceAt(arrival) : 0) === price) &&
    [...tally.variables.keys()].every((node) => tally.finals.has(node) || priceAt(node) === 0);
  if (!isPricedAtEnds || (price < 0 && !tally.isUnique)) return undefined;

  const isCustomer = new Set(customers);
  const lengthOf = (arc: Arc): number =>
    isCustomer.has(arc[1]) || tally.finals.has(arc[1]) ? tally.transferOn(arc).amount : 0;
  const legs = arcs.map((arc): Leg => ({ from: arc[0], to: arc[1], length: lengthOf(arc) }));
  if (legs.some(({ length }) => length < 0)) return undefined;

  const longestFrom = groupBy(legs, ({ from }) => (isCustomer.has(from) ? from : -1));
  const longestAt = (node: number): number => Math.max(0, ...(longestFrom.get(node) ?? []).map(({ length }) => length));
  const longest =
    longestAt(-1) +
    sumOf(
      customers
        .map(longestAt)
        .sort((a, b) => b - a)
        .slice(0, steps),
    );
  const sinceDepot = shortestFromDepots(legs, customers);
  const untilDepot = shortestFromDepots(
    legs.map(({ from, to, length }) => ({ from: to, to: from, length })),
    customers,
  );
  const suits = ({ from, to, length }: Leg): boolean =>
    tally.allows([from, to], range(sinceDepot(from), Math.min(longest, limit) - untilDepot(to) - length));
  return legs.every(suits) ? { tally, price, longest, lengthOf } : undefined;
}

/** If waiting costs, no optimum waits. */
export function keptBy({ tally, price }: Total): Keeps {
  if (tally.isUnique) return "all solutions";
  return price > 0 && !tally.hasFreeStart ? "all optima" : "some optimum";
}

interface Leg {
  readonly from: number;
  readonly to: number;
  readonly length: number;
}

/** By Bellman and Ford's method. */
function shortestFromDepots(legs: readonly Leg[], customers: readonly number[]): (node: number) => number {
  const shortest = new Map(customers.map((node) => [node, Infinity]));
  const at = (node: number): number => shortest.get(node) ?? 0;
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    for (const { from, to, length } of legs) {
      if (at(from) + length >= at(to)) continue;
      shortest.set(to, at(from) + length);
      hasChanged = true;
    }
  }
  return at;
}
