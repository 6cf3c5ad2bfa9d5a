import { adjacencyOf } from "../../formats/adjacency.js";
import type { Matrix } from "../../qubo/matrix.js";

/** Up to `limit` of the lowest states of a matrix of at most 30 bits. A Gray code visits all, by one flip each. */
export function groundStatesOf(matrix: Matrix, limit: number): Uint8Array[] {
  const { bits } = matrix;
  const { start, neighbours, values } = adjacencyOf(matrix);
  const fields = matrix.linear.slice();
  let [state, energy, least] = [0, 0, 0];
  let lowest = [state];
  for (let step = 1; step < 2 ** bits; step++) {
    const bit = 31 - Math.clz32(step & -step);
    state ^= 1 << bit;
    const sign = state & (1 << bit) ? 1 : -1;
    energy += sign * fields[bit];
    for (let at = start[bit]; at < start[bit + 1]; at++) fields[neighbours[at]] += sign * values[at];
    if (energy < least) [least, lowest] = [energy, []];
    if (energy === least && lowest.length < limit) lowest.push(state);
  }
  return lowest.map((each) => Uint8Array.from({ length: bits }, (_, bit) => (each >> bit) & 1));
}
