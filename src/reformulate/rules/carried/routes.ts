import type { Analysis } from "../../../analysis/analysis.js";
import type { Constraint } from "../../../model/model.js";
import { sumOf } from "../../../support/collections.js";
import { pricedFunctionsOf, type PricedFunctions } from "../priced-functions.js";
import type { Carried } from "./carried-values.js";
import { loadOf, mostCustomers, type Load } from "./loads.js";
import { tallyOf, type Tally } from "./tally.js";
import { keptBy, totalOf } from "./totals.js";
import { groupsAlong, predecessorsOf, tourOf, type Arc, type Circuit, type Tour } from "./tours.js";
import { sharedNumbers, vehicleNumbersOf } from "./vehicle-numbers.js";

/** Vehicle numbers that stay in the model, since other constraints read them. */
export interface KeptNumbers {
  /** By customer. */
  readonly variables: ReadonlyMap<number, number>;
  /** By vehicle. */
  readonly numbers: readonly number[];
}

/** A circuit through alike depots, at which its loads start anew. Vehicle k drives from depot k to the next. */
export interface Routes extends Tour {
  readonly circuit: Circuit;
  /** All that is only carried: loads, totals and vehicle numbers. */
  readonly tallies: readonly Tally[];
  readonly keptNumbers: readonly KeptNumbers[];
  readonly loads: readonly Load[];
  /** The most customers on one route. */
  readonly steps: number;
  /** By node, but for those that are fixed. */
  readonly successors: ReadonlyMap<number, PricedFunctions>;
  readonly predecessors: ReadonlyMap<number, PricedFunctions>;
  readonly predecessorBase: number;
  /** All that speak of the circuit. */
  readonly constraints: readonly Constraint[];
  /** The depots may come in any order, and an optimal tour leaves the carried values no choice. */
  readonly areAllOptimaPlans: boolean;
  /** Undefined if there is no such arc. */
  costOf(from: number, to: number): number | undefined;
}

/** `groups` are all the carried values of the model. */
export function routesOf(circuit: Circuit, groups: readonly Carried[], analysis: Analysis): Routes | undefined {
  const [hidden, shared] = [groups, sharedNumbers(groups, analysis)].map((each) =>
    groupsAlong(circuit, each, analysis),
  );
  const along = [...hidden, ...shared];
  if (along.length === 0) return undefined;
  const { inverse, variables: before = [], base: predecessorBase = 0 } = predecessorsOf(circuit, analysis) ?? {};
  const replaced = new Set([
    circuit,
    ...(inverse ? [inverse] : []),
    ...along.flatMap(({ carried }) => carried.constraints),
  ]);
  const [successors, predecessors] = [circuit.variables, before].map((side) => pricedEnds(side, replaced, analysis));
  if (!successors || !predecessors) return undefined;
  const ends = [...successors.values(), ...predecessors.values()];
  if (new Set(ends.map(({ variable }) => variable)).size < ends.length) return undefined;

  const priceOf = (from: number, to: number): number =>
    (successors.get(from)?.prices.get(circuit.base + to) ?? NaN) +
    (inverse ? (predecessors.get(to)?.prices.get(predecessorBase + from) ?? NaN) : 0);
  const tour = tourOf(circuit, along, analysis, (from, to) => !Number.isNaN(priceOf(from, to)));
  const allTallies = along.map((group) => tallyOf(group, tour, analysis));
  if (tour.depots.length < 2 || tour.customers.length === 0 || !allTallies.every((tally) => tally !== undefined))
    return undefined;

  const tallies = allTallies.slice(0, hidden.length);
  const keptNumbers = allTallies.slice(hidden.length).map(keptNumbersOf);
  const functions = ends.flatMap((end) => end.functions);
  const isFunction = (value: number): boolean => functions.some(({ target }) => target === value);
  if (!keptNumbers.every((each) => each !== undefined) || shared.some(({ carried }) => carried.values.some(isFunction)))
    return undefined;

  const unpriced = tallies.filter(({ carried }) => carried.values.every((value) => analysis.priceOf(value) === 0));
  const loads = unpriced.flatMap((tally) => loadOf(tally) ?? []);
  const steps = Math.min(tour.customers.length, ...loads.map(mostCustomers));
  if (loads.length + keptNumbers.length === 0 || steps < 1) return undefined;
  const others = tallies.filter((tally) => !loads.some((load) => load.tally === tally));
  const numbers = others.filter((tally) => unpriced.includes(tally) && vehicleNumbersOf(tally));
  const totals = others
    .filter((tally) => !numbers.includes(tally))
    .map((tally) => totalOf(tally, steps, Infinity, analysis));
  if (!totals.every((total) => total !== undefined)) return undefined;

  const costs = new Map(
    tour.arcs.map((arc) => [
      String(arc),
      priceOf(...arc) + sumOf(totals.map(({ price, lengthOf }) => price * lengthOf(arc))),
    ]),
  );
  const costOf = (from: number, to: number): number | undefined => costs.get(`${from},${to}`);
  if (!areAlike(tour, costOf)) return undefined;
  const areAllOptimaPlans =
    numbers.length + keptNumbers.length === 0 &&
    new Set(arcsBetweenDepots(tour).map((arc) => costOf(...arc))).size === 1 &&
    loads.every(({ tally }) => tally.isUnique) &&
    totals.every((total) => keptBy(total) !== "some optimum");
  const constraints = [...replaced, ...functions.map(({ constraint }) => constraint)];
  return {
    ...tour,
    circuit,
    tallies,
    keptNumbers,
    loads,
    steps,
    successors,
    predecessors,
    predecessorBase,
    constraints,
    areAllOptimaPlans,
    costOf,
  };
}

/** By node, for the variables that are not fixed. Undefined unless only the cost and `replaced` read them. */
function pricedEnds(
  variables: readonly number[],
  replaced: ReadonlySet<Constraint>,
  analysis: Analysis,
): Map<number, PricedFunctions> | undefined {
  const ends = new Map<number, PricedFunctions>();
  for (const [node, variable] of variables.entries()) {
    if (analysis.sizeOf(variable) === 1) continue;
    const functions = pricedFunctionsOf(variable, (reader) => replaced.has(reader), analysis);
    if (!functions) return undefined;
    ends.set(node, functions);
  }
  return ends;
}

/** Undefined unless the routes settle the numbers, and only customers have a variable. */
function keptNumbersOf(tally: Tally): KeptNumbers | undefined {
  const numbers = tally.isUnique && tally.finals.size === 0 ? vehicleNumbersOf(tally) : undefined;
  return numbers && { variables: tally.variables, numbers };
}

function arcsBetweenDepots({ depots }: Tour): Arc[] {
  return depots.flatMap((from) => depots.filter((to) => to !== from).map((to): Arc => [from.departure, to.arrival]));
}

/**
 * Each depot has an arc to and from each customer, at the same cost. The arcs between depots have one cost, and if there
 * are any, then each depot has one to the next.
 */
function areAlike(tour: Tour, costOf: Routes["costOf"]): boolean {
  const { depots, customers } = tour;
  const isUniform = (costs: readonly (number | undefined)[]): boolean =>
    costs[0] !== undefined && new Set(costs).size === 1;
  const between = arcsBetweenDepots(tour).flatMap((arc) => costOf(...arc) ?? []);
  const toNext = depots.map(({ departure }, vehicle) =>
    costOf(departure, depots[(vehicle + 1) % depots.length].arrival),
  );
  return (
    (between.length === 0 || isUniform([...between, ...toNext])) &&
    customers.every(
      (node) =>
        isUniform(depots.map(({ departure }) => costOf(departure, node))) &&
        isUniform(depots.map(({ arrival }) => costOf(node, arrival))),
    )
  );
}
