import { plainSum } from "../../../model/affine.js";
import * as domains from "../../../model/domain.js";
import { sumOf } from "../../../support/collections.js";
import { defineByRows } from "../../define-by-rows.js";
import type { Rewrite } from "../../rewrite.js";
import type { Match, Rule } from "../../rule.js";
import { difference } from "../graphs/arc-bits.js";
import { deriveFunctions } from "../priced-functions.js";
import { carriedValues } from "./carried-values.js";
import type { Load } from "./loads.js";
import { routesOf, type KeptNumbers, type Routes } from "./routes.js";
import { Walk } from "./walk.js";

interface Fleet extends Match {
  readonly routes: Routes;
  /** The tour takes the depots in their own order. */
  readonly isOrdered: boolean;
  /** The vehicles after so many stay at their depots. */
  readonly vehicles: number;
}

/** Each leg of each route couples each two nodes. */
const MAX_COUPLERS = 2 ** 24;

/**
 * A circuit through several depots, with loads carried along it, is a route for each vehicle: the customer at each of its
 * steps, or none. Each customer has one vehicle, which serves it once, and Σ demand·[customer's vehicle = k] ≤ capacity
 * for each k. The loads take no bits, nor do vehicle numbers, or times that only add up the cost.
 */
export const routesByVehicle: Rule<Fleet> = {
  name: "routes by vehicle",
  keeps: "all optima",

  *find(analysis) {
    const circuits = analysis.constraintsOf("circuit");
    const groups = circuits.length > 0 ? [...carriedValues(analysis)] : [];
    for (const circuit of circuits) {
      const routes = routesOf(circuit, groups, analysis);
      if (!routes) continue;
      const { constraints: replaces, depots, customers, steps } = routes;
      const isSmall = (vehicles: number): boolean => vehicles * steps * customers.length ** 2 <= MAX_COUPLERS;
      const vehicles = vehiclesNeeded(routes);
      if (isSmall(vehicles)) yield { replaces, routes, isOrdered: true, vehicles, keeps: "some optimum" };
      if (isSmall(depots.length) && routes.areAllOptimaPlans)
        yield { replaces, routes, isOrdered: false, vehicles: depots.length };
    }
  },

  apply({ routes, isOrdered, vehicles }, rewrite) {
    const { circuit, depots, customers, tallies, successors, predecessors } = routes;
    const plan = new Plan(routes, vehicles, rewrite);
    const positions = customers.map((node) => plan.serveOnce(node));
    plan.charge();
    for (const load of routes.loads) plan.bound(load);
    for (const numbers of routes.keptNumbers) plan.number(numbers);

    const onward = nextDepots(routes, isOrdered, rewrite).map((end, vehicle) => plan.deriveOnward(vehicle, end));
    const variables = onward.flatMap((route) => route.slice(1));
    depots.forEach(({ departure }, vehicle) =>
      rewrite.deriveAffine(circuit.variables[departure], { ...plainSum([onward[vehicle][0]]), constant: 0 }),
    );
    customers.forEach((node, customer) => {
      const result = circuit.variables[node];
      rewrite.derive(result, { kind: "element", index: positions[customer], variables, result });
    });

    const walk = new Walk(circuit.variables, circuit.base, depots[0].departure, rewrite);
    for (const [node, { variable }] of predecessors) walk.derivePredecessor(variable, node, routes.predecessorBase);
    for (const end of [...successors.values(), ...predecessors.values()]) deriveFunctions(end, rewrite);
    for (const tally of tallies) {
      walk.deriveTally(tally);
      for (const { target, constraint } of tally.carried.helpers) rewrite.derive(target, constraint);
    }
  },
};

/**
 * Some optimum has no two routes that could be joined at no cost. Set aside those that end where a detour by the depot may
 * pay. Each two of the others overload one vehicle, so k ≥ 2 of them carry at least k·(room + 1) / 2 in all.
 */
function vehiclesNeeded(routes: Routes): number {
  const { depots, loads, keptNumbers, costOf } = routes;
  if (loads.length !== 1 || keptNumbers.length > 0) return depots.length;
  const [{ starts, demands, capacity }] = loads;
  const stayCost = costOf(depots[0].departure, depots[1].arrival);
  if (new Set(starts.values()).size > 1 || stayCost === undefined) return depots.length;
  const paying = detoursOf(routes).filter(({ saving }) => saving + stayCost > 0);
  const setAside = new Set(paying.map(({ from }) => from)).size;
  const room = capacity - starts.get(depots[0].departure)!;
  return Math.min(depots.length, setAside + Math.max(1, Math.floor((2 * sumOf(demands.values())) / (room + 1))));
}

/** By vehicle: a variable for the depot at which its route ends. */
function nextDepots({ depots, circuit: { base } }: Routes, isOrdered: boolean, rewrite: Rewrite): number[] {
  const nodes = depots.map(({ arrival }) => base + arrival);
  const next = depots.map((_, vehicle) => {
    const following = (vehicle + 1) % depots.length;
    return rewrite.addVariable(
      `vehicle after ${vehicle + 1}`,
      isOrdered ? [following, following] : [0, depots.length - 1],
    );
  });
  rewrite.add({ kind: "circuit", variables: next, base: 0 });
  const rows = Float64Array.from(nodes.flatMap((node, vehicle) => [vehicle, node]));
  return next.map((vehicle) => {
    const depot = rewrite.addVariable("depot", domains.fromValues(nodes));
    rewrite.derive(depot, { kind: "table", variables: [vehicle, depot], rows, forbidden: false });
    return depot;
  });
}

/** The stop of each vehicle at each step: a customer's node, or the first depot's for none. */
class Plan {
  private readonly stops: number[][];
  private readonly nodes: readonly number[];
  private readonly idle: number;
  /** By customer. */
  private readonly vehicles = new Map<number, number>();

  constructor(
    private readonly routes: Routes,
    vehicles: number,
    private readonly rewrite: Rewrite,
  ) {
    this.idle = routes.depots[0].arrival;
    this.nodes = [this.idle, ...routes.customers];
    const domain = domains.fromValues(this.nodes.map((node) => this.valueOf(node)));
    this.stops = routes.depots
      .slice(0, vehicles)
      .map((_, vehicle) =>
        Array.from({ length: routes.steps }, (_, step) =>
          rewrite.addVariable(`stop ${step + 1} of vehicle ${vehicle + 1}`, domain, "one-hot"),
        ),
      );
  }

  /** Returns a variable that decoding sets to the customer's position among all stops, from 1. */
  serveOnce(node: number): number {
    const tests = this.stops.flat().map((stop) => this.isAt(stop, node));
    const vehicle = this.rewrite.addVariable(
      `vehicle of node ${this.valueOf(node)}`,
      [1, this.stops.length],
      "one-hot",
    );
    this.vehicles.set(node, vehicle);
    this.stops.forEach((route, position) => {
      const visits = route.map((stop) => this.isAt(stop, node));
      this.rewrite.add(difference([this.serves(position, node)], visits, [0, 0]));
    });
    const position = this.rewrite.addVariable("position", [1, tests.length]);
    this.rewrite.deriveAffine(position, { coefficients: tests.map((_, at) => at + 1), variables: tests, constant: 0 });
    return position;
  }

  /** Decoding passes over an idle step. To serve a customer after one costs more than that, so no optimum does. */
  charge(): void {
    const { idle } = this;
    const { costOf, depots } = this.routes;
    const [{ departure }] = depots;
    const stayCost = costOf(departure, depots[1].arrival);
    const saving = detoursOf(this.routes).reduce((most, detour) => Math.max(most, detour.saving), 0);
    const surcharge = saving === Infinity ? undefined : Math.max(saving, -(stayCost ?? 0)) + 1;
    this.rewrite.addConstantCost((depots.length - this.stops.length) * (stayCost ?? 0));
    const legCost = (from: number, to: number): number | undefined => {
      if (from !== idle) return costOf(from, to);
      return to === idle ? 0 : surcharge === undefined ? undefined : costOf(departure, to)! + surcharge;
    };
    const legs = this.nodes.flatMap((from) =>
      this.nodes.map((to) => ({ nodes: [from, to], result: legCost(from, to) })),
    );
    const leg = this.functionOf("cost of a leg", legs);
    const first = this.functionOf(
      "cost of a leg",
      this.nodes.map((to) => ({ nodes: [to], result: to === idle ? stayCost : costOf(departure, to) })),
    );
    const last = this.functionOf(
      "cost of a leg",
      this.nodes.map((from) => ({ nodes: [from], result: legCost(from, idle) })),
    );
    for (const route of this.stops) {
      const costs = [
        first([route[0]]),
        ...route.slice(1).map((stop, step) => leg([route[step], stop])),
        last(route.slice(-1)),
      ];
      for (const cost of costs) this.rewrite.setPrice(cost, 1);
    }
  }

  bound({ starts, demands, capacity, tally }: Load): void {
    for (const vehicle of this.stops.keys()) {
      const room = capacity - starts.get(this.routes.depots[vehicle].departure)!;
      const variables = Array.from(demands.keys(), (node) => this.serves(vehicle, node));
      const total = { coefficients: [...demands.values()], variables };
      const { origin } = tally.carried.constraints[0];
      this.rewrite.add({ kind: "linear", ...total, allowed: [-Infinity, room] }, undefined, origin);
    }
  }

  number({ variables, numbers }: KeptNumbers): void {
    const rows = numbers.map((number, vehicle) => [vehicle + 1, number]);
    for (const [node, variable] of variables) defineByRows(variable, [this.vehicles.get(node)!], rows, this.rewrite);
  }

  /** Variables that decoding sets to the node that the vehicle reaches next: from its depot, and then from each stop. */
  deriveOnward(vehicle: number, end: number): number[] {
    const { rewrite } = this;
    const onward = [end];
    for (const stop of this.stops.at(vehicle)?.toReversed() ?? []) {
      const [index, result] = [
        rewrite.addVariable("choice", [1, 2]),
        rewrite.addVariable("next node", rewrite.domainOf(stop)),
      ];
      rewrite.deriveAffine(index, { ...plainSum([this.isAt(stop, this.idle)]), constant: 1 });
      rewrite.derive(result, { kind: "element", index, variables: [stop, onward[0]], result });
      onward.unshift(result);
    }
    return onward;
  }

  private serves(vehicle: number, node: number): number {
    return this.rewrite.test(plainSum([this.vehicles.get(node)!]), [vehicle + 1, vehicle + 1]);
  }

  private valueOf(node: number): number {
    return this.routes.circuit.base + node;
  }

  private isAt(stop: number, node: number): number {
    return this.rewrite.test(plainSum([stop]), [this.valueOf(node), this.valueOf(node)]);
  }

  /** Makes variables that are this function of some stops. Where it has no result, those stops are ruled out. */
  private functionOf(
    name: string,
    entries: readonly { nodes: number[]; result: number | undefined }[],
  ): (stops: number[]) => number {
    const defined = entries.flatMap(({ nodes, result }) =>
      result === undefined ? [] : [[...nodes.map((node) => this.valueOf(node)), result]],
    );
    const [rows, domain] = [Float64Array.from(defined.flat()), domains.fromValues(defined.map((row) => row.at(-1)!))];
    return (stops) => {
      const result = this.rewrite.addVariable(name, domain);
      this.rewrite.add({ kind: "table", variables: [...stops, result], rows, forbidden: false }, result);
      return result;
    };
  }
}

/** For each two customers that fit one vehicle: what it saves to go by the depot. Infinite if no arc joins them. */
function detoursOf({ depots, customers, costOf, loads }: Routes): { from: number; to: number; saving: number }[] {
  const [{ arrival, departure }] = depots;
  const fit = (from: number, to: number): boolean =>
    loads.every(
      ({ starts, demands, capacity }) =>
        Math.min(...starts.values()) + demands.get(from)! + demands.get(to)! <= capacity,
    );
  return customers.flatMap((from) =>
    customers
      .filter((to) => to !== from && fit(from, to))
      .map((to) => ({
        from,
        to,
        saving: (costOf(from, to) ?? Infinity) - costOf(from, arrival)! - costOf(departure, to)!,
      })),
  );
}
