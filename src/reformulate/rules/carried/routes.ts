import type { Analysis, ConstraintOfKind } from "../../../analysis/analysis.js";
import { groupBy } from "../../../support/collections.js";
import { pricedFunctionsOf, type PricedFunctions } from "../priced-functions.js";
import type { Carried } from "./carried-values.js";
import type { GuardedDifference } from "./cases.js";
import { loadOf, type Load, type Tour } from "./loads.js";

type Circuit = ConstraintOfKind<"circuit">;

/** A circuit through alike depots, at which its loads start anew. Nodes count from 0. */
export interface Routes {
  readonly circuit: Circuit;
  readonly depots: readonly number[];
  readonly customers: readonly number[];
  readonly loads: readonly Load[];
  /** By node. */
  readonly successors: readonly PricedFunctions[];
  /** Undefined if there is no such arc. */
  costOf(from: number, to: number): number | undefined;
}

/** `groups` are all the carried values of the model. */
export function routesOf(circuit: Circuit, groups: readonly Carried[], analysis: Analysis): Routes | undefined {
  const { variables, base } = circuit;
  const nodeOf = new Map(variables.map((successor, node) => [successor, node]));
  const guardsOf = ({ differences, forbidden }: Carried): Carried["forbidden"] => [
    ...differences.map(({ guard }) => guard),
    ...forbidden,
  ];
  const along = groups.filter((group) =>
    guardsOf(group).every((guard) => guard.length === 1 && nodeOf.has(guard[0][0])),
  );
  if (along.length === 0 || nodeOf.size < variables.length) return undefined;

  const replaced = new Set([circuit, ...along.flatMap(({ constraints }) => constraints)]);
  const successors = variables.map((successor) =>
    pricedFunctionsOf(successor, (reader) => replaced.has(reader), analysis),
  );
  if (!successors.every((each) => each !== undefined)) return undefined;
  const forbidden = new Set(along.flatMap((group) => group.forbidden.map(String)));
  const costOf = (from: number, to: number): number | undefined =>
    forbidden.has(`${variables[from]},${base + to}`) ? undefined : successors[from].prices.get(base + to);

  const isCarriedInto = new Set(
    along[0].differences.filter(({ minus }) => minus !== undefined).map(({ guard }) => guard[0][1] - base),
  );
  const customers = [...variables.keys()].filter((node) => isCarriedInto.has(node));
  const depots = [...variables.keys()].filter((node) => !isCarriedInto.has(node));
  if (depots.length < 2 || !areAlike(depots, customers, costOf)) return undefined;

  const loads = along.map((group) => {
    const byArc = groupBy(group.differences, ({ guard }) => String(guard));
    const differencesOn = (from: number, to: number): GuardedDifference[] | undefined =>
      costOf(from, to) === undefined ? undefined : (byArc.get(`${variables[from]},${base + to}`) ?? []);
    const tour: Tour = { depots, customers, differencesOn };
    return loadOf(group, tour, analysis);
  });
  return loads.every((load) => load !== undefined)
    ? { circuit, depots, customers, loads, successors, costOf }
    : undefined;
}

/** Each has an arc to and from each customer, at the same cost. Between them all arcs are there, at one cost, or none is. */
function areAlike(depots: readonly number[], customers: readonly number[], costOf: Routes["costOf"]): boolean {
  const isUniform = (costs: readonly (number | undefined)[]): boolean =>
    costs[0] !== undefined && new Set(costs).size === 1;
  const between = depots.flatMap((from) => depots.filter((to) => to !== from).map((to) => costOf(from, to)));
  return (
    new Set(between).size === 1 &&
    customers.every(
      (node) =>
        isUniform(depots.map((depot) => costOf(depot, node))) && isUniform(depots.map((depot) => costOf(node, depot))),
    )
  );
}
