import type { Analysis, ConstraintOfKind } from "../../../analysis/analysis.js";
import { contains, lowest } from "../../../model/domain.js";
import { groupBy } from "../../../support/collections.js";
import type { Carried } from "./carried-values.js";
import type { Guard, GuardedDifference } from "./cases.js";

export type Circuit = ConstraintOfKind<"circuit">;

/** Nodes count from 0. */
export type Arc = readonly [from: number, to: number];

/** One node, or the end of one route and the start of the next, which always follows it. */
export interface Depot {
  readonly arrival: number;
  readonly departure: number;
}

/** A circuit, cut into routes at the depots where its carried values start anew. */
export interface Tour {
  readonly depots: readonly Depot[];
  readonly customers: readonly number[];
  /** All that a route may take. */
  readonly arcs: readonly Arc[];
}

/** The other side of an `inverse` of the successors. */
export interface Predecessors {
  readonly inverse: ConstraintOfKind<"inverse">;
  readonly variables: readonly number[];
  readonly base: number;
}

/** Carried values whose guards are all arcs of one circuit. */
export interface AlongArcs {
  readonly carried: Carried;
  readonly forbidden: readonly Arc[];
  differencesOn(from: number, to: number): readonly GuardedDifference[];
}

export function predecessorsOf({ variables, base }: Circuit, analysis: Analysis): Predecessors | undefined {
  const areSuccessors = (side: readonly number[], sideBase: number): boolean =>
    sideBase === base &&
    side.length === variables.length &&
    side.every((variable, node) => isSame(variable, variables[node], analysis));
  for (const inverse of analysis.constraintsOf("inverse")) {
    if (areSuccessors(inverse.variables, inverse.base))
      return { inverse, variables: inverse.inverse, base: inverse.inverseBase };
    if (areSuccessors(inverse.inverse, inverse.inverseBase))
      return { inverse, variables: inverse.variables, base: inverse.base };
  }
  return undefined;
}

/** They are one variable, or equal constants. */
export function isSame(one: number, other: number, analysis: Analysis): boolean {
  return one === other || (constantOf(one, analysis) ?? NaN) === constantOf(other, analysis);
}

export function constantOf(variable: number, analysis: Analysis): number | undefined {
  return analysis.sizeOf(variable) === 1 ? lowest(analysis.domainOf(variable)) : undefined;
}

/** Those of the groups that are carried along the circuit, whether by successors or by predecessors. */
export function groupsAlong(circuit: Circuit, groups: readonly Carried[], analysis: Analysis): AlongArcs[] {
  const predecessors = predecessorsOf(circuit, analysis);
  const tails = new Map(circuit.variables.map((successor, node) => [successor, node]));
  const heads = new Map(predecessors?.variables.map((predecessor, node) => [predecessor, node]));
  if (tails.size < circuit.variables.length) return [];
  const isArc = (guard: Guard): boolean => guard.length === 1 && (tails.has(guard[0][0]) || heads.has(guard[0][0]));
  const arcOf = ([[selector, value]]: Guard): Arc =>
    tails.has(selector)
      ? [tails.get(selector)!, value - circuit.base]
      : [value - predecessors!.base, heads.get(selector)!];
  return groups
    .filter(({ differences, forbidden }) => differences.every(({ guard }) => isArc(guard)) && forbidden.every(isArc))
    .map((carried) => {
      const byArc = groupBy(carried.differences, ({ guard }) => String(arcOf(guard)));
      const differencesOn = (from: number, to: number): GuardedDifference[] => byArc.get(`${from},${to}`) ?? [];
      return { carried, forbidden: carried.forbidden.map(arcOf), differencesOn };
    });
}

/** The first group tells the depots. No arc is taken that a group forbids, or that fails `isOpen`. */
export function tourOf(
  circuit: Circuit,
  groups: readonly AlongArcs[],
  analysis: Analysis,
  isOpen: (from: number, to: number) => boolean = () => true,
): Tour {
  const { variables, base } = circuit;
  const nodes = [...variables.keys()];
  const forbidden = new Set(groups.flatMap((group) => group.forbidden.map(String)));
  const exists = ([from, to]: Arc): boolean =>
    from !== to &&
    contains(analysis.domainOf(variables[from]), base + to) &&
    !forbidden.has(`${from},${to}`) &&
    isOpen(from, to);
  const arcs = nodes.flatMap((from) => nodes.map((to): Arc => [from, to])).filter(exists);
  const depots = splitDepots(circuit, analysis) ?? wholeDepots(nodes, arcs, groups[0]);
  const arrivals = new Set(depots.map(({ arrival }) => arrival));
  const departures = new Set(depots.map(({ departure }) => departure));
  const isOnRoute = ([from, to]: Arc): boolean =>
    (departures.has(from) || !arrivals.has(from)) && (arrivals.has(to) || !departures.has(to));
  const customers = nodes.filter((node) => !arrivals.has(node) && !departures.has(node));
  return { depots, customers, arcs: arcs.filter(isOnRoute) };
}

/** The arcs that are fixed, if there are some and no two of them meet. */
function splitDepots({ variables, base }: Circuit, analysis: Analysis): Depot[] | undefined {
  const depots = variables.flatMap((successor, arrival) => {
    const next = constantOf(successor, analysis);
    return next === undefined ? [] : { arrival, departure: next - base };
  });
  const ends = new Set(depots.flatMap(({ arrival, departure }) => [arrival, departure]));
  return depots.length > 0 && ends.size === 2 * depots.length
    ? depots.sort((a, b) => a.departure - b.departure)
    : undefined;
}

/** The nodes that nothing is carried through. */
function wholeDepots(nodes: readonly number[], arcs: readonly Arc[], group: AlongArcs): Depot[] {
  const carrying = arcs.filter((arc) => group.differencesOn(...arc).some(({ minus }) => minus !== undefined));
  const [tails, heads] = [0, 1].map((end) => new Set(carrying.map((arc) => arc[end])));
  return nodes
    .filter((node) => !tails.has(node) || !heads.has(node))
    .map((node) => ({ arrival: node, departure: node }));
}
