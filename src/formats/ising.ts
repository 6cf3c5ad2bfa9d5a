import type { Matrix } from "../qubo/matrix.js";
import { QuboError } from "../support/errors.js";

/**
 * The same energies over spins s = 2x − 1: `linear` holds h and `values` holds J.
 * With linear terms a and couplers b: J = b/4, hᵢ = aᵢ/2 + Σⱼ bᵢⱼ/4, and the offset grows by Σa/2 + Σb/4.
 */
export function isingOf(matrix: Matrix): Matrix {
  const { bits, rowStart, columns } = matrix;
  const linear = matrix.linear.map((value) => value / 2);
  const values = matrix.values.map((value) => value / 4);
  let offset = matrix.offset;
  for (let row = 0; row < bits; row++) {
    offset = exactSum(offset, matrix.linear[row] / 2);
    for (let at = rowStart[row]; at < rowStart[row + 1]; at++) {
      offset = exactSum(offset, values[at]);
      linear[row] = exactSum(linear[row], values[at]);
      linear[columns[at]] = exactSum(linear[columns[at]], values[at]);
    }
  }
  return { bits, offset, linear, rowStart, columns, values };
}

/** Sums of quarters are exact below 2⁵¹. Above it, subtracting either operand again shows any rounding. */
function exactSum(a: number, b: number): number {
  const sum = a + b;
  if (Math.abs(sum) >= 2 ** 51 && (sum - a !== b || sum - b !== a)) {
    throw new QuboError("the Ising form of this QUBO needs numbers of more than 53 bits; a binary format is exact");
  }
  return sum;
}
