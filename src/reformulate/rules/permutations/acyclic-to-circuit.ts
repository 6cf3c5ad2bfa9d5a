import type { Analysis, ConstraintOfKind } from "../../../analysis/analysis.js";
import { equalityOf, type Literal } from "../../../analysis/cardinalities.js";
import { traceablePermutationsOf, type FreePermutation } from "../../../analysis/free-permutations.js";
import type { TourNode } from "../../../analysis/ranked-tours.js";
import { contains, lowest } from "../../../model/domain.js";
import type { Match, Rule } from "../../rule.js";
import { addCircuit } from "./add-circuit.js";

type Graph = ConstraintOfKind<"graph">;

interface Tour extends Match {
  readonly nodes: readonly TourNode[];
  readonly heads: readonly (readonly number[])[];
}

/** Successors that are all different are a circuit, if their arcs make no cycle but through one node. */
export const acyclicToCircuit: Rule<Tour> = {
  name: "acyclic to circuit",
  keeps: "all solutions",

  *find(analysis) {
    for (const graph of analysis.constraintsOf("graph").filter(({ shape }) => shape === "acyclic")) {
      const arcs = graph.variables.flatMap((variable) => equalityOf({ variable, value: 1 }, analysis) ?? []);
      const hasEveryNode = graph.nodes.every((node) => lowest(analysis.domainOf(node)) === 1);
      if (arcs.length < graph.variables.length || !hasEveryNode) continue;
      for (const permutation of traceablePermutationsOf(analysis)) {
        const forwards = nodesOf(permutation, arcs, graph.from, graph.to);
        const nodes = forwards ?? nodesOf(permutation, arcs, graph.to, graph.from);
        const tour = nodes && tourOf(graph, permutation, nodes, arcs, analysis);
        if (tour) yield tour;
      }
    }
  },

  apply: ({ nodes, heads }, rewrite) => void addCircuit(nodes, heads, rewrite),
};

/** The start, and then the graph's nodes. Undefined unless each of those has one successor and one value of its own. */
function nodesOf(
  { variables, values }: FreePermutation,
  arcs: readonly Literal[],
  tails: readonly number[],
  heads: readonly number[],
): TourNode[] | undefined {
  const successorOf = new Map(arcs.map(({ variable }, arc) => [tails[arc], variable]));
  const valueOf = new Map(arcs.map(({ value }, arc) => [heads[arc], value]));
  const isConsistent = arcs.every(
    ({ variable, value }, arc) => successorOf.get(tails[arc]) === variable && valueOf.get(heads[arc]) === value,
  );
  const inner = Array.from(successorOf, ([node, successor]) => ({ successor, value: valueOf.get(node) ?? NaN }));
  const otherSuccessors = variables.filter((variable) => inner.every(({ successor }) => successor !== variable));
  const otherValues = values.filter((value) => inner.every((node) => node.value !== value));
  const counts = [
    variables.length - successorOf.size,
    values.length - valueOf.size,
    otherSuccessors.length,
    otherValues.length,
  ];
  if (!isConsistent || counts.some((count) => count !== 1)) return undefined;
  return [{ successor: otherSuccessors[0], value: otherValues[0] }, ...inner];
}

function tourOf(
  graph: Graph,
  permutation: FreePermutation,
  nodes: readonly TourNode[],
  arcs: readonly Literal[],
  analysis: Analysis,
): Tour | undefined {
  const inGraph = new Set(arcs.map(({ variable, value }) => `${variable} ${value}`));
  const possible = nodes.map(({ successor }) =>
    [...nodes.keys()].filter((head) => contains(analysis.domainOf(successor), nodes[head].value)),
  );
  const isCovered = (tail: number, head: number): boolean =>
    tail === 0 || head === 0 || inGraph.has(`${nodes[tail].successor} ${nodes[head].value}`);
  if (!possible.every((heads, tail) => heads.every((head) => isCovered(tail, head)))) return undefined;
  const heads = possible.map((own, tail) => own.filter((head) => head !== tail));
  return { replaces: [graph, permutation.constraint], nodes, heads };
}
