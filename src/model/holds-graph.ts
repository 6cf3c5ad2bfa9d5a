import type { Graph } from "./model.js";

/** The meaning of a graph constraint. Like the rest of `holds`, it shares nothing with propagation or penalties. */
export function hasShape(graph: Graph, values: ArrayLike<number>): boolean {
  const { shape, directed, from, to } = graph;
  const nodes = new Set([...graph.nodes.keys()].filter((node) => values[graph.nodes[node]] === 1));
  const edges = [...graph.variables.keys()].filter((edge) => values[graph.variables[edge]] === 1);
  const ends = graph.ends.map((end) => values[end] - graph.base);
  if (!edges.every((edge) => nodes.has(from[edge]) && nodes.has(to[edge]))) return false;
  if (!ends.every((end) => nodes.has(end))) return false;

  const next = graph.nodes.map((): number[] => []);
  for (const edge of edges) {
    next[from[edge]].push(to[edge]);
    if (!directed) next[to[edge]].push(from[edge]);
  }
  if (shape === "acyclic") return isAcyclic(next);

  const [start] = ends.length > 0 ? ends : nodes;
  if (start === undefined) return false;
  const reached = new Set([start]);
  for (const node of reached) for (const neighbour of next[node]) reached.add(neighbour);
  if (reached.size < nodes.size) return false;
  if (shape === "connected") return true;
  if (edges.length !== nodes.size - 1) return false;
  if (shape === "tree") return true;

  // A tree is a path if each node but the last leads on to exactly one other.
  const wayBack = (node: number): number => (directed || node === start ? 0 : 1);
  return [...nodes].every((node) => next[node].length - wayBack(node) === (node === ends[1] ? 0 : 1));
}

/** Nodes that nothing enters are taken away until none is left. */
function isAcyclic(next: readonly (readonly number[])[]): boolean {
  const entering = next.map(() => 0);
  for (const node of next.flat()) entering[node]++;
  const removed = [...next.keys()].filter((node) => entering[node] === 0);
  for (const node of removed) {
    for (const neighbour of next[node]) if (--entering[neighbour] === 0) removed.push(neighbour);
  }
  return removed.length === next.length;
}
