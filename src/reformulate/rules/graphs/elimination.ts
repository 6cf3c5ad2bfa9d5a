import type { Arc } from "../../../model/graphs.js";
import { cached } from "../../../support/collections.js";

export type Triangle = readonly [number, number, number];

/**
 * The triangles of a chordal graph that holds the arcs as edges, or undefined if there would be more than `limit`.
 * The node of least degree is taken away again and again, and its neighbours are joined to each other.
 */
export function chordalTriangles(arcs: readonly Arc[], limit: number): Triangle[] | undefined {
  const neighbours = new Map<number, Set<number>>();
  const neighboursOf = (node: number): Set<number> => cached(neighbours, node, () => new Set());
  const join = (a: number, b: number): void => {
    neighboursOf(a).add(b);
    neighboursOf(b).add(a);
  };
  for (const { from, to } of arcs) if (from !== to) join(from, to);

  const triangles: Triangle[] = [];
  while (neighbours.size > 0) {
    const node = leastJoined(neighbours);
    const around = [...neighboursOf(node)];
    neighbours.delete(node);
    around.forEach((first, position) => {
      neighboursOf(first).delete(node);
      for (const second of around.slice(position + 1)) {
        join(first, second);
        triangles.push([node, first, second]);
      }
    });
    if (triangles.length > limit) return undefined;
  }
  return triangles;
}

function leastJoined(neighbours: ReadonlyMap<number, ReadonlySet<number>>): number {
  let [best, least] = [-1, Infinity];
  for (const [node, { size }] of neighbours) {
    if (size < least) [best, least] = [node, size];
  }
  return best;
}
