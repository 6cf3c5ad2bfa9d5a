import { forEachTerm, type Shape } from "../shapes/shape.js";
import { MatrixBuilder, type Matrix } from "../matrix.js";

/** A flip of one bit: 2·bit sets it, and 2·bit + 1 clears it. */
export type Flip = number;

/** The flip that lowers weight·bit. */
export function lowering(bit: number, weight: number): Flip {
  return 2 * bit + (weight > 0 ? 1 : 0);
}

export function reversed(flip: Flip): Flip {
  return flip ^ 1;
}

export function matrixOf(shape: Shape, bits: number): Matrix {
  const matrix = new MatrixBuilder(bits);
  matrix.addConstant(forEachTerm(shape, (i, j, q) => matrix.add(i, j, q)));
  return matrix.build();
}

/** By flip: the most that it can add to the energy, whatever the other bits are. */
export function risesOf({ bits, linear, rowStart, columns, values }: Matrix): Float64Array {
  const rises = new Float64Array(2 * bits);
  for (let row = 0; row < bits; row++) {
    rises[2 * row] += linear[row];
    rises[2 * row + 1] -= linear[row];
    for (let at = rowStart[row]; at < rowStart[row + 1]; at++) {
      const value = values[at];
      rises[lowering(row, -value)] += Math.abs(value);
      rises[lowering(columns[at], -value)] += Math.abs(value);
    }
  }
  return rises;
}
