import type { Random } from "../support/random.js";
import { neighboursOf, nodesOf, type Graph } from "./chips/graph.js";
import type { Chains, Steps } from "./chains.js";
import type { Placement } from "./placement.js";

const FIRST_PRESSURE = 4;
const PRESSURE_GROWTH = 1.1;
const MOST_PRESSURE = 100;
/** Every so many passes all chains move, to make room. In between, only those that share a qubit do. */
const FULL_PASS_PERIOD = 4;
/** The passes without gain after which `negotiate` and `shorten` give up. */
const NEGOTIATING_PATIENCE = 60;
const SHORTENING_PATIENCE = 4;

/**
 * Places all chains and then lets them negotiate, as wires do in McMurchie and Ebeling's PathFinder: sharing a qubit
 * starts cheap and grows dearer with each pass, most of all where it keeps happening. Gives up when passes stop
 * helping, or when the router has done `budget` work.
 */
export function* negotiate(placement: Placement, budget: number): Steps<Chains | undefined> {
  const { source, random, router } = placement;
  const isDue = (variable: number, pass: number): boolean => {
    if (pass === 0) return placement.chains[variable].length === 0;
    return pass < FULL_PASS_PERIOD || pass % FULL_PASS_PERIOD === 0 || placement.isShared(variable);
  };
  let pressure = FIRST_PRESSURE;
  let fewest = Infinity;
  for (let pass = 0, idle = 0; idle < NEGOTIATING_PATIENCE; pass++, idle++) {
    placement.raisePrices(pressure);
    for (const variable of spreadingOrder(source, random)) {
      if (!isDue(variable, pass)) continue;
      if (router.work > budget || !placement.reroute(variable)) return undefined;
      if (pass > 0 && placement.overlaps === 0) break;
      yield;
    }
    if (placement.overlaps === 0) return [...placement.chains];
    if (placement.overlaps < fewest) [fewest, idle] = [placement.overlaps, 0];
    pressure = Math.min(MOST_PRESSURE, pressure * PRESSURE_GROWTH);
  }
  return undefined;
}

/**
 * Reroutes the chains of an embedding over free qubits, keeping each change that does not raise Σ length².
 * Yields the chains after each pass, and nothing at the pauses in between.
 */
export function* shorten(placement: Placement, budget: number): Generator<Chains | undefined> {
  const { source, random, router, chains } = placement;
  const burden = (variables: number[]): number => variables.reduce((sum, each) => sum + chains[each].length ** 2, 0);
  const all = nodesOf(source);
  for (const variable of all) placement.trim(variable);
  for (let idle = 0; idle < SHORTENING_PATIENCE && router.work <= budget; idle++) {
    const before = burden(all);
    for (const variable of spreadingOrder(source, random)) {
      if (router.work > budget) break;
      const group = [variable, ...neighboursOf(source, variable)];
      const saved = group.map((each) => chains[each]);
      const limit = burden(group);
      const kept = placement.reroute(variable) && burden(group) <= limit;
      if (!kept) group.forEach((each, at) => placement.set(each, saved[at]));
      yield;
    }
    yield [...chains];
    if (burden(all) < before) idle = -1;
  }
}

/** Breadth first from random variables, so that all but the first of a component follow one of their neighbours. */
function spreadingOrder(source: Graph, random: Random): Set<number> {
  const starts = nodesOf(source);
  random.shuffle(starts);
  const order = new Set<number>();
  for (const first of starts) {
    if (order.has(first)) continue;
    const component = new Set([first]);
    for (const variable of component) {
      order.add(variable);
      const next = neighboursOf(source, variable).slice();
      random.shuffle(next);
      for (const other of next) component.add(other);
    }
  }
  return order;
}
