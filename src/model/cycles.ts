import { arcsAt, type Arc } from "./graphs.js";

type Link = Pick<Arc, "from" | "to">;

/** The arcs that lie on a cycle, grouped by strongly connected component (Kosaraju). */
export function cyclicParts<Each extends Link>(arcs: readonly Each[], nodes: number): Each[][] {
  const entering = arcsAt("to", arcs, nodes);
  const componentOf = new Int32Array(nodes).fill(-1);
  const parts: Each[][] = [];
  for (const start of postorder(arcsAt("from", arcs, nodes)).reverse()) {
    if (componentOf[start] >= 0) continue;
    componentOf[start] = start;
    const members = [start];
    const inside: Each[] = [];
    for (const node of members) {
      for (const arc of entering[node]) {
        if (componentOf[arc.from] < 0) {
          componentOf[arc.from] = start;
          members.push(arc.from);
        }
        if (componentOf[arc.from] === start) inside.push(arc);
      }
    }
    if (inside.length > 0) parts.push(inside);
  }
  return parts;
}

/** The nodes in the order in which a depth-first search leaves them. */
function postorder(leaving: readonly (readonly Link[])[]): number[] {
  const order: number[] = [];
  const isSeen = new Uint8Array(leaving.length);
  const arcsTried = new Int32Array(leaving.length);
  for (const start of leaving.keys()) {
    const path = isSeen[start] ? [] : [start];
    while (path.length > 0) {
      const node = path[path.length - 1];
      isSeen[node] = 1;
      const arc = leaving[node].at(arcsTried[node]++);
      if (!arc) {
        order.push(node);
        path.pop();
      } else if (!isSeen[arc.to]) path.push(arc.to);
    }
  }
  return order;
}

/**
 * Some of the arcs, among which lies every cycle that costs nothing or less. Without a negative cycle, those are the
 * arcs of reduced cost 0 under the potentials of Bellman and Ford.
 */
export function arcsOfFreeCycles<Each extends Link>(arcs: readonly Each[], costOf: (arc: Each) => number): Each[] {
  const potentials = new Map(arcs.flatMap(({ from, to }) => [from, to]).map((node) => [node, 0]));
  const potentialOf = (node: number): number => potentials.get(node) ?? 0;
  const reducedCost = (arc: Each): number => costOf(arc) + potentialOf(arc.from) - potentialOf(arc.to);
  for (let round = 0; round <= potentials.size; round++) {
    if (arcs.every((arc) => reducedCost(arc) >= 0)) return arcs.filter((arc) => reducedCost(arc) === 0);
    for (const arc of arcs) potentials.set(arc.to, potentialOf(arc.to) + Math.min(reducedCost(arc), 0));
  }
  return [...arcs];
}
