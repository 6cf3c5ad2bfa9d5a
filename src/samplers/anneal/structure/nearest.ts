import type { Structure } from "./structure.js";

/** How many of a node's cheapest successors are listed. */
const NEAREST = 16;

/** For each successor variable, its values by the function of it that has the most results, which is taken for a distance. */
export function nearestSuccessors(structure: Structure, successors: readonly number[]): Int32Array[] {
  const nodes = new Map(successors.map((variable, node) => [variable, node]));
  const lists = successors.map(() => new Int32Array(0));
  const results = successors.map(() => 2);
  for (const { variables, rows, forbidden } of structure.analysis.constraintsOf("table")) {
    const [key, other] = variables.map((each) => structure.shifted(structure.sums.expanded(each)));
    const column = key && nodes.has(key.variable) ? 0 : 1;
    const successor = column === 0 ? key : other;
    const node = successor && nodes.get(successor.variable);
    if (forbidden || variables.length !== 2 || !successor || node === undefined) continue;
    const arcs = Array.from({ length: rows.length / 2 }, (_, row) => [
      rows[2 * row + column],
      rows[2 * row + 1 - column],
    ]);
    const count = new Set(arcs.map(([, distance]) => distance)).size;
    if (count <= results[node]) continue;
    results[node] = count;
    // Of a run of equal distances, such as those to the copies of a depot, two are enough.
    const sorted = arcs.sort((a, b) => a[1] - b[1]).filter(([, distance], at, all) => all[at - 2]?.[1] !== distance);
    lists[node] = Int32Array.from(sorted.slice(0, NEAREST), ([value]) => value - successor.offset);
  }
  return lists;
}

/** The nodes that have nearest successors, but for copies: three or more with the same ones. */
export function distinctiveNodes(nearest: readonly Int32Array[]): Int32Array {
  const keys = nearest.map((list) => list.join());
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return Int32Array.from(keys.keys()).filter((node) => nearest[node].length > 0 && counts.get(keys[node])! < 3);
}
