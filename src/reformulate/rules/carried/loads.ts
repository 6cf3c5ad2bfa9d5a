import * as domains from "../../../model/domain.js";
import type { Tally } from "./tally.js";
import type { Arc } from "./tours.js";

/** A sum along each route: its depot's start, and the demands so far. It stays within the capacity. */
export interface Load {
  readonly tally: Tally;
  /** By node of departure. */
  readonly starts: ReadonlyMap<number, number>;
  /** By customer. */
  readonly demands: ReadonlyMap<number, number>;
  readonly capacity: number;
}

/** Undefined unless the tally's conditions can be met exactly when every route's sum stays within one capacity. */
export function loadOf(tally: Tally): Load | undefined {
  const { depots, customers, arcs } = tally.tour;
  const amountOn = (from: number, to: number): number => tally.transferOn([from, to]).amount;
  const highestAtEnd = (node: number): number =>
    Math.max(...depots.map(({ arrival }) => tally.highestBefore([node, arrival])));

  // The first arc of a route leads to start + gain(j), and the arc from i to j adds lag(i) + gain(j).
  // So the sum after a customer is its variable and its lag: 0 if the variable counts its own demand, and the demand if not.
  const gains = new Map(customers.map((node) => [node, amountOn(depots[0].departure, node)]));
  const starts = new Map(
    depots.map(({ departure }) => [departure, amountOn(departure, customers[0]) - gains.get(customers[0])!]),
  );
  const between = arcs.filter((arc) => arc.every((node) => gains.has(node)));
  const lags = new Map(between.map(([from, to]) => [from, amountOn(from, to) - gains.get(to)!]));
  const capacity = Math.max(...Array.from(lags, ([node, lag]) => highestAtEnd(node) + lag));
  for (const node of customers) if (!lags.has(node)) lags.set(node, capacity - highestAtEnd(node));
  const demands = new Map(customers.map((node) => [node, lags.get(node)! + gains.get(node)!]));
  if (![...demands.values()].every((demand) => demand >= 0 && demand < Infinity)) return undefined;

  const leastStart = Math.min(...starts.values());
  const suits = (arc: Arc): boolean => {
    const [from, to] = arc;
    if (gains.has(to) && amountOn(from, to) !== (starts.get(from) ?? lags.get(from)!) + gains.get(to)!) return false;
    if (starts.has(from)) return tally.allows(arc, domains.EMPTY);
    const sums = domains.range(leastStart + demands.get(from)!, capacity - (demands.get(to) ?? 0));
    return tally.allows(arc, domains.shift(sums, -lags.get(from)!));
  };
  const isLoad = [...starts.values()].every((start) => start <= capacity) && arcs.every(suits);
  return isLoad ? { tally, starts, demands, capacity } : undefined;
}

/** The most customers on one route: as many as fit if they are the lightest. */
export function mostCustomers({ starts, demands, capacity }: Load): number {
  let room = capacity - Math.min(...starts.values());
  return [...demands.values()].sort((a, b) => a - b).filter((demand) => (room -= demand) >= 0).length;
}
