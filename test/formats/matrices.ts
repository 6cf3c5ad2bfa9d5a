import fc from "fast-check";
import { MatrixBuilder, type Matrix } from "../../src/qubo/matrix.js";
import type { Layout } from "../../src/qubo/layout.js";
import type { Qubo } from "../../src/qubo/qubo.js";

export function matrixOf(bits: number, terms: [number, number, number][], offset = 0): Matrix {
  const builder = new MatrixBuilder(bits);
  builder.addConstant(offset);
  for (const [i, j, value] of terms) builder.add(i, j, value);
  return builder.build();
}

export const smallMatrices = fc.integer({ min: 1, max: 6 }).chain((bits) => {
  const bit = fc.nat(bits - 1);
  const value = fc.integer({ min: -50, max: 50 });
  return fc
    .tuple(fc.array(fc.tuple(bit, bit, value), { maxLength: 15, size: "max" }), value)
    .map(([terms, offset]) => matrixOf(bits, terms, offset));
});

export function allBitVectors(bits: number): Uint8Array[] {
  return Array.from({ length: 2 ** bits }, (_, word) => Uint8Array.from({ length: bits }, (_, k) => (word >> k) & 1));
}

/** A QUBO that is given by its matrix alone. */
export function quboOf(matrix: Matrix, layouts: readonly Layout[] = []): Qubo {
  const decoding = { layouts, derivations: [], size: layouts.length };
  return {
    bits: matrix.bits,
    ancillas: 0,
    decoding,
    weighting: { kind: "proved", objective: 1 },
    rules: [],
    parts: () => [],
    expand: () => matrix,
  };
}
