import type { Matrix } from "../qubo/matrix.js";

/** Each coupler from both of its ends. Bit i's neighbours ascend from start[i] up to start[i + 1]. */
export interface Adjacency {
  readonly start: Int32Array;
  readonly neighbours: Int32Array;
  readonly values: Float64Array;
}

export function adjacencyOf(matrix: Matrix): Adjacency {
  const { bits, rowStart, columns } = matrix;
  const start = new Int32Array(bits + 1);
  for (let at = 0; at < columns.length; at++) start[columns[at] + 1]++;
  for (let bit = 0; bit < bits; bit++) start[bit + 1] += start[bit] + rowStart[bit + 1] - rowStart[bit];

  const next = start.slice();
  const neighbours = new Int32Array(2 * columns.length);
  const values = new Float64Array(2 * columns.length);
  // Rows come in order, so a bit has all its lower neighbours before its own row adds the higher ones.
  for (let row = 0; row < bits; row++) {
    for (let at = rowStart[row]; at < rowStart[row + 1]; at++) {
      const column = columns[at];
      values[next[row]] = values[next[column]] = matrix.values[at];
      neighbours[next[row]++] = column;
      neighbours[next[column]++] = row;
    }
  }
  return { start, neighbours, values };
}
