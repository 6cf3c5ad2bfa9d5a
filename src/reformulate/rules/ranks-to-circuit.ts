import type { Analysis } from "../../analysis/analysis.js";
import { constraintsIn } from "../../analysis/dataflow.js";
import { allowedBy } from "../../analysis/differences.js";
import { freePermutationsOf, type FreePermutation } from "../../analysis/free-permutations.js";
import { rankedArcsOf, type RankedArc, type RankedArcs } from "../../analysis/ranked-arcs.js";
import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import { defineByRows } from "../functions.js";
import type { Rewrite } from "../rewrite.js";
import type { Match, Rule } from "../rule.js";

/** A node of the tour. Node 0 is the start, whose rank no arc between other nodes reads. */
interface Node {
  readonly successor: number;
  /** The successors' value that leads here. */
  readonly value: number;
  readonly rank?: number;
}

interface Arc extends Pick<RankedArc, "differences"> {
  readonly from: number;
  readonly to: number;
}

/** The node at step t of the tour has the rank origin + t·direction. */
interface Numbering {
  readonly origin: number;
  readonly direction: 1 | -1;
}

interface Tour extends Match {
  readonly nodes: readonly Node[];
  readonly arcs: readonly Arc[];
  readonly numbering: Numbering;
  readonly ranked: RankedArcs;
}

const MAX_NODES = 160;

/**
 * Successors that are all different, with ranks that must rise along each arc that avoids one node, are a circuit (Miller,
 * Tucker and Zemlin). Decoding numbers the nodes along the tour, and the rule checks that those numbers suit every arc.
 */
export const ranksToCircuit: Rule<Tour> = {
  name: "ranks to circuit",
  keeps: "all solutions",

  find: (analysis) => freePermutationsOf(analysis).flatMap((permutation) => tourOf(permutation, analysis) ?? []),

  apply({ nodes, arcs, numbering, ranked }, rewrite) {
    const next = nodes.map(({ successor }, node) => {
      const targets = arcs.filter(({ from }) => from === node).map(({ to }) => to);
      const variable = rewrite.addVariable(
        `node after node ${node + 1}`,
        domains.shift(domains.fromValues(targets), 1),
      );
      const rows = targets.map((to) => [to + 1, nodes[to].value]);
      defineByRows(successor, [variable], rows, rewrite);
      return variable;
    });
    rewrite.add({ kind: "circuit", variables: next, base: 1 });
    deriveRanks(nodes, next, numbering, rewrite);
    for (const { target, constraint } of ranked.downstream.definitions) rewrite.derive(target, constraint);
  },
};

function deriveRanks(nodes: readonly Node[], next: readonly number[], numbering: Numbering, rewrite: Rewrite): void {
  const visited = [next[0]];
  while (visited.length < nodes.length - 1) {
    const result = rewrite.addVariable("visited node", [1, nodes.length]);
    rewrite.derive(result, { kind: "element", index: visited.at(-1)!, variables: next, result });
    visited.push(result);
  }
  const coefficients = visited.map((_, position) => numbering.direction * (position + 1));
  nodes.forEach(({ rank }, node) => {
    if (rank === undefined) return;
    const variables = visited.map((each) => rewrite.deriveEquality(each, node + 1));
    rewrite.deriveAffine(rank, { coefficients, variables, constant: numbering.origin });
  });
}

function tourOf(permutation: FreePermutation, analysis: Analysis): Tour | undefined {
  const size = permutation.variables.length;
  const ranked = size >= 4 && size <= MAX_NODES ? rankedArcsOf(permutation, analysis) : undefined;
  if (!ranked) return undefined;
  for (const direction of [1, -1] as const) {
    const nodes = nodesOf(permutation, ranked, direction);
    if (!nodes) continue;
    const arcs = ranked.arcs
      .map(({ successor, value, differences }) => ({
        from: nodes.findIndex((node) => node.successor === successor),
        to: nodes.findIndex((node) => node.value === value),
        differences,
      }))
      // The start cannot follow itself, since the other nodes would then form a cycle.
      .filter(({ from, to }) => from !== 0 || to !== 0);
    if (!arcs.every((arc) => arc.from === 0 || arc.to === 0 || rises(arc, nodes, direction))) continue;

    const values = nodes
      .slice(1)
      .map(({ rank }) => analysis.domainOf(rank!))
      .reduce(domains.union);
    const extreme = direction === 1 ? domains.lowest(values) : domains.highest(values);
    const numberings = [-1, 0, 1].map((offset): Numbering => ({ origin: extreme + offset * direction, direction }));
    const numbering = numberings.find((each) => arcs.every((arc) => suits(each, arc, nodes, analysis)));
    if (!numbering) continue;
    const isUnique = nodes[0].rank === undefined && (domains.sizeOf(values) === size - 1 || isExact(arcs, nodes));
    const replaces = [permutation.constraint, ...constraintsIn(ranked.downstream)];
    return { replaces, nodes, arcs, numbering, ranked, keeps: isUnique ? "all solutions" : "some optimum" };
  }
  return undefined;
}

/** Pairs each successor and each value with a rank, by the differences that must rise. */
function nodesOf({ variables, values }: FreePermutation, ranked: RankedArcs, direction: 1 | -1): Node[] | undefined {
  const successorOf = new Map<number, number>();
  const valueOf = new Map<number, number>();
  for (const { successor, value, differences } of ranked.arcs) {
    for (const { variable, minus, allowed } of differences) {
      if (minus === undefined) continue;
      const [tail, head] =
        domains.lowest(domains.shift(allowed, 0, direction)) > 0 ? [minus, variable] : [variable, minus];
      successorOf.set(tail, successor);
      valueOf.set(head, value);
    }
  }
  const inner = ranked.ranks.filter((rank) => successorOf.has(rank) && valueOf.has(rank));
  const nodes = inner.map((rank) => ({ successor: successorOf.get(rank)!, value: valueOf.get(rank)!, rank }));
  const successors = variables.filter((variable) => nodes.every((node) => node.successor !== variable));
  const startValues = values.filter((value) => nodes.every((node) => node.value !== value));
  if (nodes.length !== variables.length - 1 || successors.length !== 1 || startValues.length !== 1) return undefined;
  const rank = ranked.ranks.find((each) => !inner.includes(each));
  return [{ successor: successors[0], value: startValues[0], rank }, ...nodes];
}

/** The rank at the arc's head less that at its tail. */
function gapsOf({ from, to, differences }: Arc, nodes: readonly Node[]): Domain {
  return allowedBy(differences, nodes[to].rank!, nodes[from].rank);
}

function rises(arc: Arc, nodes: readonly Node[], direction: 1 | -1): boolean {
  return domains.isSubset(domains.shift(gapsOf(arc, nodes), 0, direction), [1, Infinity]);
}

function isExact(arcs: readonly Arc[], nodes: readonly Node[]): boolean {
  return arcs.every((arc) => arc.to === 0 || domains.isFixed(gapsOf(arc, nodes)));
}

/** Whether the numbering satisfies the arc's conditions, at each step at which the arc can be taken. */
function suits({ origin, direction }: Numbering, arc: Arc, nodes: readonly Node[], analysis: Analysis): boolean {
  const last = nodes.length - 1;
  const [tail, head] = [nodes[arc.from].rank, nodes[arc.to].rank];
  const tailSteps: Domain = arc.from === 0 ? [0, 0] : arc.to === 0 ? [last, last] : [1, last - 1];
  const headSteps: Domain = arc.to === 0 ? [0, 0] : domains.shift(tailSteps, 1);
  const ranksAt = (steps: Domain): Domain => domains.shift(steps, origin, direction);
  const fits = (rank: number | undefined, steps: Domain): boolean => {
    if (rank === undefined) return true;
    // The first and the last step are checked at the arcs of the start.
    const isInner = arc.from !== 0 && arc.to !== 0;
    const certain = isInner ? domains.intersect(steps, [2, last - 1]) : steps;
    return (
      domains.isSubset(ranksAt(certain), analysis.domainOf(rank)) &&
      domains.isSubset(domains.intersect(ranksAt(steps), analysis.domainOf(rank)), allowedBy(arc.differences, rank))
    );
  };
  const readsOnlyEnds = arc.differences.every(
    ({ variable, minus }) => [tail, head].includes(variable) && (minus === undefined || [tail, head].includes(minus)),
  );
  const gap = direction * (headSteps[0] - tailSteps[0]);
  const isGapAllowed = tail === undefined || head === undefined || domains.contains(gapsOf(arc, nodes), gap);
  return readsOnlyEnds && isGapAllowed && fits(tail, tailSteps) && fits(head, headSteps);
}
