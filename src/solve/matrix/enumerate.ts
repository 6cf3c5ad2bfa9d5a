import { adjacencyOf } from "../../formats/adjacency.js";
import type { Matrix } from "../../qubo/matrix.js";

/** Trying every state of this many bits takes some hundredths of a second. */
export const MAX_ENUMERATED_BITS = 20;

/** A state of the least energy. In the order of a Gray code, each state is one flip from the last. */
export function groundState(matrix: Matrix): Uint8Array {
  const { start, neighbours, values } = adjacencyOf(matrix);
  const fields = matrix.linear.slice();
  let [state, energy, lowestState, lowest] = [0, 0, 0, 0];
  for (let count = 1; count < 2 ** matrix.bits; count++) {
    const bit = 31 - Math.clz32(count & -count);
    state ^= 1 << bit;
    const sign = state & (1 << bit) ? 1 : -1;
    energy += sign * fields[bit];
    for (let at = start[bit]; at < start[bit + 1]; at++) fields[neighbours[at]] += sign * values[at];
    if (energy < lowest) [lowestState, lowest] = [state, energy];
  }
  return Uint8Array.from({ length: matrix.bits }, (_, bit) => (lowestState >> bit) & 1);
}
