import { isFixed, lowest, range } from "../../../model/domain.js";
import { arcsAt, arcsOf, type Arc } from "../../../model/graphs.js";
import type { Graph } from "../../../model/model.js";
import type { Rewrite } from "../../rewrite.js";
import type { Rule, SingleMatch } from "../../rule.js";
import {
  bitsAt,
  difference,
  endTests,
  fixedEnd,
  newArcBits,
  orientEdges,
  requireAcyclic,
  requireImplication,
  type ArcBit,
} from "./arc-bits.js";
import { Usage, type GraphConstraint } from "./usage.js";

interface Tree extends SingleMatch<GraphConstraint> {
  readonly usage: Usage;
}

/**
 * In a tree, each chosen node but the root has one arc from a chosen parent, and these arcs make no cycle:
 * Σ arcs into v + [root = v] = [v is chosen]. A connected graph has such a tree among its edges.
 */
export const treeByParents: Rule<Tree> = {
  name: "tree by parents",
  keeps: "all solutions",

  find: (analysis) =>
    analysis
      .constraintsOf("graph")
      .filter(({ shape }) => shape === "tree" || shape === "connected")
      .map((graph) => ({ replaces: [graph], usage: new Usage(graph, analysis) })),

  apply({ replaces: [graph], usage }, rewrite) {
    const root = graph.ends.at(0) ?? newRoot(graph, rewrite);
    const fixedRoot = fixedEnd(rewrite.domainOf(root), graph);
    const arcs = arcsOf(graph).filter(({ from, to }) => from !== to && to !== fixedRoot);
    const tree = graph.shape === "tree" ? orientEdges(arcs, graph, usage, rewrite) : withinEdges(arcs, graph, rewrite);
    const entering = bitsAt("to", tree, graph);
    const isRoot = endTests(root, graph, rewrite);
    graph.nodes.forEach((variable, node) =>
      rewrite.add(difference([variable], [...entering[node], ...isRoot[node]], [0, 0])),
    );
    for (const { bit, from } of tree) requireImplication(bit, graph.nodes[from], rewrite);
    requireAcyclic(tree, graph, rewrite);
  },
};

/** Any chosen node will do. Of those that must be chosen, the one with most edges saves most arcs. */
function newRoot(graph: Graph, rewrite: Rewrite): number {
  const { nodes, base } = graph;
  const entering = arcsAt("to", arcsOf(graph), nodes.length);
  const isRequired = (variable: number): boolean =>
    isFixed(rewrite.domainOf(variable)) && lowest(rewrite.domainOf(variable)) === 1;
  const required = [...nodes.keys()].filter((node) => isRequired(nodes[node]));
  const best = required.sort((a, b) => entering[b].length - entering[a].length).at(0);
  return rewrite.addVariable(
    "root",
    best === undefined ? range(base, base + nodes.length - 1) : [base + best, base + best],
  );
}

/** Booleans for the arcs, each of which needs its edge, as an edge needs its nodes. */
function withinEdges(arcs: readonly Arc[], graph: Graph, rewrite: Rewrite): ArcBit[] {
  const { variables, nodes, from, to } = graph;
  variables.forEach((variable, edge) => {
    requireImplication(variable, nodes[from[edge]], rewrite);
    requireImplication(variable, nodes[to[edge]], rewrite);
  });
  const tree = newArcBits(arcs, graph, rewrite);
  for (const { bit, edge } of tree) requireImplication(bit, variables[edge], rewrite);
  return tree;
}
