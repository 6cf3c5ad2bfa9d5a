import { plainSum } from "../../../model/affine.js";
import { BOOLEAN, contains, isFixed, lowest } from "../../../model/domain.js";
import { arcsAt, type Arc } from "../../../model/graphs.js";
import type { Graph, Linear } from "../../../model/model.js";
import type { Rewrite } from "../../rewrite.js";
import type { Usage } from "./usage.js";

/** An arc, with the Boolean that chooses it. */
export interface ArcBit extends Arc {
  readonly bit: number;
}

/** Σ plus − Σ minus ∈ allowed */
export function difference(plus: readonly number[], minus: readonly number[], allowed: readonly number[]): Linear {
  const coefficients = [...plus.map(() => 1), ...minus.map(() => -1)];
  return { kind: "linear", coefficients, variables: [...plus, ...minus], allowed };
}

export function requireImplication(premise: number, conclusion: number, rewrite: Rewrite): void {
  rewrite.add(difference([premise], [conclusion], [-1, 0]));
}

/** variable = Σ parts. If nothing else reads the variable, it leaves the model, and the parts take its price. */
export function defineAsSum(variable: number, parts: readonly number[], usage: Usage, rewrite: Rewrite): void {
  const equation = difference([variable], parts, [0, 0]);
  if (!usage.isPrivate(variable)) return rewrite.add(equation, variable);
  for (const part of parts) rewrite.setPrice(part, rewrite.priceOf(part) + rewrite.priceOf(variable));
  rewrite.setPrice(variable, 0);
  rewrite.derive(variable, equation);
}

export function newArcBits(arcs: readonly Arc[], { base }: Graph, rewrite: Rewrite): ArcBit[] {
  return arcs.map((arc) => ({
    ...arc,
    bit: rewrite.addVariable(`arc ${base + arc.from} to ${base + arc.to}`, BOOLEAN),
  }));
}

/** Booleans for the arcs, such that an edge is chosen exactly when one of its arcs is. */
export function orientEdges(arcs: readonly Arc[], graph: Graph, usage: Usage, rewrite: Rewrite): ArcBit[] {
  const byEdge = graph.variables.map((): Arc[] => []);
  for (const arc of arcs) byEdge[arc.edge].push(arc);
  return graph.variables.flatMap((variable, edge): ArcBit[] => {
    if (byEdge[edge].length === 1) return [{ ...byEdge[edge][0], bit: variable }];
    const ways = newArcBits(byEdge[edge], graph, rewrite);
    if (ways.length === 0) rewrite.require(plainSum([variable]), [0, 0]);
    else defineAsSum(variable, bitsOf(ways), usage, rewrite);
    return ways;
  });
}

export function bitsOf(arcs: readonly ArcBit[]): number[] {
  return arcs.map(({ bit }) => bit);
}

/** By node: the Booleans of the arcs that have it at the given end. */
export function bitsAt(end: "from" | "to", arcs: readonly ArcBit[], { nodes }: Graph): number[][] {
  return arcsAt(end, arcs, nodes.length).map(bitsOf);
}

/** By node: a Boolean that says whether `end` names it, or none if it cannot. */
export function endTests(end: number, { nodes, base }: Graph, rewrite: Rewrite): number[][] {
  return nodes.map((_, node) =>
    contains(rewrite.domainOf(end), base + node) ? [rewrite.test(plainSum([end]), [base + node, base + node])] : [],
  );
}

/** The node that an end with this domain names, if it is fixed. */
export function fixedEnd(domain: readonly number[], { base }: Graph): number | undefined {
  return isFixed(domain) ? lowest(domain) - base : undefined;
}

/** The chosen ones of these arcs make no cycle. */
export function requireAcyclic(
  arcs: readonly ArcBit[],
  { nodes, base }: Pick<Graph, "nodes" | "base">,
  rewrite: Rewrite,
): void {
  if (arcs.length === 0) return;
  const always = rewrite.addVariable("true", [1, 1]);
  rewrite.add({
    kind: "graph",
    shape: "acyclic",
    directed: true,
    variables: bitsOf(arcs),
    nodes: nodes.map(() => always),
    from: arcs.map(({ from }) => from),
    to: arcs.map(({ to }) => to),
    ends: [],
    base,
  });
}
