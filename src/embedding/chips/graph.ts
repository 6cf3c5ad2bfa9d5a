export type Edge = readonly [number, number];

/** An undirected graph on nodes 0..size − 1. The neighbours of n are at start[n] up to start[n + 1]. */
export interface Graph {
  readonly start: Int32Array;
  readonly neighbours: Int32Array;
}

export function graphOf(size: number, edges: readonly Edge[]): Graph {
  const start = new Int32Array(size + 1);
  for (const edge of edges) for (const end of edge) start[end + 1]++;
  for (let node = 0; node < size; node++) start[node + 1] += start[node];
  const next = start.slice();
  const neighbours = new Int32Array(2 * edges.length);
  for (const [a, b] of edges) {
    neighbours[next[a]++] = b;
    neighbours[next[b]++] = a;
  }
  return { start, neighbours };
}

export function nodeCount({ start }: Graph): number {
  return start.length - 1;
}

export function degreeOf({ start }: Graph, node: number): number {
  return start[node + 1] - start[node];
}

export function neighboursOf({ start, neighbours }: Graph, node: number): Int32Array {
  return neighbours.subarray(start[node], start[node + 1]);
}

export function nodesOf(graph: Graph): number[] {
  return Array.from({ length: nodeCount(graph) }, (_, node) => node);
}
