import type { Analysis } from "../../../analysis/analysis.js";
import { allowedBy } from "../../../analysis/differences.js";
import * as domains from "../../../model/domain.js";
import type { Domain } from "../../../model/domain.js";
import type { Carried } from "./carried-values.js";
import type { GuardedDifference } from "./cases.js";

export interface Tour {
  readonly depots: readonly number[];
  readonly customers: readonly number[];
  /** Undefined if there is no such arc. */
  differencesOn(from: number, to: number): readonly GuardedDifference[] | undefined;
}

/** A sum along each route: its depot's start, and the demands so far. It stays within the capacity. The maps are by node. */
export interface Load {
  readonly carried: Carried;
  readonly starts: ReadonlyMap<number, number>;
  readonly demands: ReadonlyMap<number, number>;
  readonly capacity: number;
  /** The model's variable at a node. At a depot it is free, and gets its least value. */
  readonly variables: ReadonlyMap<number, number>;
  /** The sum after a customer, less its variable: 0 if that counts its own demand, and the demand if not. */
  readonly lags: ReadonlyMap<number, number>;
  /** The routes leave the variables no choice. */
  readonly isUnique: boolean;
}

/** Undefined unless the differences hold for some values exactly when every route's sum stays within one capacity. */
export function loadOf(carried: Carried, tour: Tour, analysis: Analysis): Load | undefined {
  const variables = variablesOf(tour);
  if (
    !variables ||
    new Set(variables.values()).size !== carried.values.length ||
    variables.size !== carried.values.length
  )
    return undefined;
  if (carried.differences.some(({ maximum }) => maximum)) return undefined;
  const arcs = new Arcs(tour, variables, analysis);
  const { depots, customers } = tour;

  // The arc from i to j adds lag(i) + gain(j), and the first arc of a route leads to start + gain(j).
  const gains = new Map(customers.map((node) => [node, arcs.firstValue(depots[0], node)]));
  const starts = new Map(
    depots.map((depot) => [depot, arcs.firstValue(depot, customers[0]) - gains.get(customers[0])!]),
  );
  const lags = new Map<number, number>();
  for (const from of customers) {
    const to = customers.find((node) => tour.differencesOn(from, node));
    lags.set(from, to === undefined ? 0 : domains.lowest(arcs.rises(from, to)) - gains.get(to)!);
  }
  const demands = new Map(customers.map((node) => [node, lags.get(node)! + gains.get(node)!]));
  const lastValues = customers.flatMap((node) =>
    depots.map((depot) => domains.highest(arcs.allowed(node, depot, node)) + lags.get(node)!),
  );
  const capacity = Math.max(...lastValues);
  if (![...demands.values()].every((demand) => demand >= 0 && demand < Infinity)) return undefined;

  const load = { carried, starts, demands, capacity, variables, lags };
  if (!arcs.suit(load)) return undefined;
  const isSettled = (node: number): boolean =>
    depots.every((depot) => domains.isFixed(arcs.allowed(depot, node, node))) &&
    customers.every((from) => !tour.differencesOn(from, node) || domains.isFixed(arcs.rises(from, node)));
  return { ...load, isUnique: variables.size === customers.length && customers.every(isSettled) };
}

/** By node: the one variable that is in every difference of two on its arcs. */
function variablesOf({ depots, customers, differencesOn }: Tour): Map<number, number> | undefined {
  const variables = new Map<number, number>();
  for (const node of [...depots, ...customers]) {
    const around = [...depots, ...customers].flatMap((other) => [
      ...(differencesOn(node, other) ?? []),
      ...(differencesOn(other, node) ?? []),
    ]);
    const pairs = around.flatMap(({ variable, minus }) => (minus === undefined ? [] : [[variable, minus]]));
    if (pairs.length === 0 && depots.includes(node)) continue;
    const common = pairs[0]?.filter((variable) => pairs.every((pair) => pair.includes(variable)));
    if (common?.length !== 1) return undefined;
    variables.set(node, common[0]);
  }
  return variables;
}

/** What the arcs of a tour allow of the variables at their ends. */
class Arcs {
  constructor(
    private readonly tour: Tour,
    private readonly variables: ReadonlyMap<number, number>,
    private readonly analysis: Analysis,
  ) {}

  /** The variable at the head less that at the tail. */
  rises(from: number, to: number): Domain {
    return this.allowedOn(from, to, this.variables.get(to), this.variables.get(from));
  }

  /** The variable at one end, by itself. */
  allowed(from: number, to: number, end: number): Domain {
    const variable = this.variables.get(end)!;
    return domains.intersect(this.analysis.domainOf(variable), this.allowedOn(from, to, variable, undefined));
  }

  /** The least value at a customer that comes first. */
  firstValue(depot: number, node: number): number {
    const byItself = domains.lowest(this.allowed(depot, node, node));
    return this.variables.has(depot)
      ? Math.max(byItself, this.valueAt(depot) + domains.lowest(this.rises(depot, node)))
      : byItself;
  }

  /** Whether each arc demands just what the load adds there, and allows every sum that can reach it. */
  suit({ starts, demands, capacity, lags }: Omit<Load, "isUnique">): boolean {
    const leastStart = Math.min(...starts.values());
    const demandOf = (node: number): number => demands.get(node) ?? 0;
    /** The values at an end of an arc, if the sum there lies between these. */
    const valuesAt = (node: number, low: number, high: number): Domain =>
      starts.has(node)
        ? [this.valueAt(node), this.valueAt(node)]
        : domains.shift(domains.range(low, high), -lags.get(node)!);

    const suitsArc = (from: number, to: number): boolean => {
      const differences = this.tour.differencesOn(from, to);
      if (!differences) return true;
      const low = starts.get(from) ?? leastStart + demandOf(from);
      const high = starts.has(from) ? low : capacity - demandOf(to);
      const [tail, head] = [valuesAt(from, low, high), valuesAt(to, low + demandOf(to), high + demandOf(to))];
      const fits = (end: number, values: Domain): boolean =>
        !this.variables.has(end) || domains.isSubset(values, this.allowed(from, to, end));
      const ends = [this.variables.get(from), this.variables.get(to)];
      const isOnEnds = differences.every(
        ({ variable, minus }) => ends.includes(variable) && (minus === undefined || ends.includes(minus)),
      );
      if (!isOnEnds || !fits(from, tail) || !fits(to, head)) return false;
      if (starts.has(to)) return true;
      if (!starts.has(from))
        return domains.lowest(this.rises(from, to)) === lags.get(from)! + demandOf(to) - lags.get(to)!;
      const allowsRise = !this.variables.has(from) || domains.contains(this.rises(from, to), head[0] - tail[0]);
      return allowsRise && this.firstValue(from, to) === head[0];
    };
    const nodes = [...starts.keys(), ...demands.keys()];
    return (
      [...starts.values()].every((start) => start <= capacity) &&
      nodes.every((from) => nodes.every((to) => suitsArc(from, to)))
    );
  }

  private valueAt(depot: number): number {
    return this.variables.has(depot) ? domains.lowest(this.analysis.domainOf(this.variables.get(depot)!)) : 0;
  }

  private allowedOn(from: number, to: number, variable: number | undefined, minus: number | undefined): Domain {
    return allowedBy(this.tour.differencesOn(from, to) ?? [], variable!, minus);
  }
}
