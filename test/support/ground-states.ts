import { adjacencyOf } from "../../src/formats/adjacency.js";
import type { Matrix } from "../../src/qubo/matrix.js";

/** Visits every bit vector with its energy, in Gray code order. The vector is reused. */
export function forEachState(matrix: Matrix, visit: (bits: Uint8Array, energy: number) => void): void {
  const { rowStart, columns, values } = adjacencyOf(matrix);
  const bits = new Uint8Array(matrix.bits);
  const fields = matrix.linear.slice();
  let energy = matrix.offset;
  visit(bits, energy);
  for (let state = 1; state < 2 ** matrix.bits; state++) {
    const bit = 31 - Math.clz32(state & -state);
    const sign = (bits[bit] ^= 1) ? 1 : -1;
    energy += sign * fields[bit];
    for (let at = rowStart[bit]; at < rowStart[bit + 1]; at++) fields[columns[at]] += sign * values[at];
    visit(bits, energy);
  }
}

export function groundStates(matrix: Matrix) {
  let least = Infinity;
  let states: Uint8Array[] = [];
  forEachState(matrix, (bits, energy) => {
    if (energy < least) [least, states] = [energy, []];
    if (energy === least) states.push(bits.slice());
  });
  return { energy: least + 0, states };
}
