import { plainSum } from "../../../model/affine.js";
import * as domains from "../../../model/domain.js";
import type { Rewrite } from "../../rewrite.js";
import type { Match, Rule } from "../../rule.js";
import { difference } from "../graphs/arc-bits.js";
import { deriveFunctions } from "../priced-functions.js";
import { carriedValues } from "./carried-values.js";
import type { Load } from "./loads.js";
import { routesOf, type Routes } from "./routes.js";

interface Fleet extends Match {
  readonly routes: Routes;
  /** The most customers on one route. */
  readonly steps: number;
  /** The tour takes the depots in their own order. */
  readonly isOrdered: boolean;
}

/** Each leg of each route couples each two nodes. */
const MAX_COUPLERS = 2 ** 24;

/**
 * A circuit through several depots, with loads carried along it, is a route for each vehicle: the customer at each of its
 * steps, or none. Each customer has one vehicle, which serves it once, and Σ demand·[customer's vehicle = k] ≤ capacity
 * for each k. The loads take no bits.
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
      const { loads, successors, depots, customers } = routes;
      const steps = Math.min(...loads.map(mostCustomers));
      if (steps < 1 || depots.length * steps * customers.length ** 2 > MAX_COUPLERS) continue;
      const functions = successors.flatMap((successor) => successor.functions.map(({ constraint }) => constraint));
      const replaces = [circuit, ...functions, ...loads.flatMap(({ carried }) => carried.constraints)];
      yield { replaces, routes, steps, isOrdered: true, keeps: "some optimum" };
      if (loads.every(({ isUnique }) => isUnique)) yield { replaces, routes, steps, isOrdered: false };
    }
  },

  apply({ routes, steps, isOrdered }, rewrite) {
    const { depots, customers, loads, successors } = routes;
    const plan = new Plan(routes, steps, rewrite);
    const positions = new Map(customers.map((node) => [node, plan.serveOnce(node)]));
    plan.charge();
    const sums = loads.map((load) => plan.bound(load));

    const lookUp = (node: number, variables: readonly number[], result: number): void =>
      rewrite.derive(result, { kind: "element", index: positions.get(node)!, variables, result });
    const onward = nextDepots(routes, isOrdered, rewrite).map((end, vehicle) => plan.deriveOnward(vehicle, end));
    const afterStops = onward.flatMap((route) => route.slice(1));
    depots.forEach((depot, vehicle) =>
      rewrite.deriveAffine(successors[depot].variable, { ...plainSum([onward[vehicle][0]]), constant: 0 }),
    );
    for (const node of customers) lookUp(node, afterStops, successors[node].variable);
    for (const successor of successors) deriveFunctions(successor, rewrite);

    loads.forEach(({ variables, lags, carried }, position) => {
      for (const [node, variable] of variables) {
        const sum = rewrite.addVariable("load so far", rewrite.domainOf(variable));
        if (lags.has(node)) lookUp(node, sums[position], sum);
        else rewrite.deriveAffine(sum, { ...plainSum([]), constant: domains.lowest(rewrite.domainOf(variable)) });
        rewrite.deriveAffine(variable, { ...plainSum([sum]), constant: -(lags.get(node) ?? 0) });
      }
      for (const { target, constraint } of carried.helpers) rewrite.derive(target, constraint);
    });
  },
};

/** As many as fit if they are the lightest. */
function mostCustomers({ starts, demands, capacity }: Load): number {
  let room = capacity - Math.min(...starts.values());
  return [...demands.values()].sort((a, b) => a - b).filter((demand) => (room -= demand) >= 0).length;
}

/** By vehicle: a variable for the depot at which its route ends. */
function nextDepots({ depots, circuit: { base } }: Routes, isOrdered: boolean, rewrite: Rewrite): number[] {
  const nodes = depots.map((depot) => base + depot);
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
    steps: number,
    private readonly rewrite: Rewrite,
  ) {
    this.idle = routes.depots[0];
    this.nodes = [this.idle, ...routes.customers];
    const domain = domains.fromValues(this.nodes.map((node) => this.valueOf(node)));
    this.stops = routes.depots.map((_, vehicle) =>
      Array.from({ length: steps }, (_, step) =>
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
    const surcharge = surchargeOf(this.routes);
    const legCost = (from: number, to: number): number | undefined => {
      if (from !== idle) return costOf(from, to);
      return to === idle ? 0 : surcharge === undefined ? undefined : costOf(idle, to)! + surcharge;
    };
    const legs = this.nodes.flatMap((from) =>
      this.nodes.map((to) => ({ nodes: [from, to], result: legCost(from, to) })),
    );
    const leg = this.functionOf("cost of a leg", legs);
    const first = this.functionOf(
      "cost of a leg",
      this.nodes.map((to) => ({ nodes: [to], result: costOf(idle, to === idle ? depots[1] : to) })),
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

  /** Returns, for all stops, variables that decoding sets to the sum so far. */
  bound({ starts, demands, capacity, carried }: Load): number[] {
    const demandAt = this.functionOf(
      "demand",
      this.nodes.map((node) => ({ nodes: [node], result: demands.get(node) ?? 0 })),
    );
    return this.stops.flatMap((route, vehicle) => {
      const start = starts.get(this.routes.depots[vehicle])!;
      const variables = Array.from(demands.keys(), (node) => this.serves(vehicle, node));
      const total = { coefficients: [...demands.values()], variables };
      this.rewrite.add(
        { kind: "linear", ...total, allowed: [-Infinity, capacity - start] },
        undefined,
        carried.constraints[0].origin,
      );
      const parts = route.map((stop) => demandAt([stop]));
      return parts.map((_, step) => {
        const sum = this.rewrite.addVariable("load so far", [start, capacity]);
        this.rewrite.deriveAffine(sum, { ...plainSum(parts.slice(0, step + 1)), constant: start });
        return sum;
      });
    });
  }

  /** Variables that decoding sets to the node that the vehicle reaches next: from its depot, and then from each stop. */
  deriveOnward(vehicle: number, end: number): number[] {
    const { rewrite } = this;
    const onward = [end];
    for (const stop of this.stops[vehicle].toReversed()) {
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

/** More than a detour by the depot can save. Undefined if one might stand in for an arc that does not exist. */
function surchargeOf({ depots: [depot, other], customers, costOf, loads }: Routes): number | undefined {
  const overload = (from: number, to: number): boolean =>
    loads.some(
      ({ starts, demands, capacity }) =>
        Math.min(...starts.values()) + demands.get(from)! + demands.get(to)! > capacity,
    );
  let saving = Math.max(0, -(costOf(depot, other) ?? 0));
  for (const from of customers) {
    for (const to of customers.filter((node) => node !== from && !overload(from, node))) {
      const direct = costOf(from, to);
      if (direct === undefined) return undefined;
      saving = Math.max(saving, direct - costOf(from, depot)! - costOf(depot, to)!);
    }
  }
  return saving + 1;
}
