import type { Matrix } from "../qubo/matrix.js";
import { decimal, spellCouplers, spellLinear } from "./text.js";

// Formats with one line "i j value" for each term. Neither has a field for the offset, so a comment carries it.

export function* cooText(matrix: Matrix, vartype: "BINARY" | "SPIN"): Iterable<string> {
  yield `# vartype=${vartype}\n# offset=${decimal(matrix.offset)}\n`;
  yield* termLines(matrix);
}

export function* qbsolvText(matrix: Matrix): Iterable<string> {
  yield `c offset=${decimal(matrix.offset)}\n`;
  // The fields are the topology (0: any), the size of the index space, the linear terms and the couplers.
  yield `p qubo 0 ${matrix.bits} ${matrix.bits} ${matrix.columns.length}\n`;
  yield* termLines(matrix);
}

function* termLines(matrix: Matrix): Iterable<string> {
  const line = (i: number, j: number, value: number): string => `${i} ${j} ${decimal(value)}\n`;
  yield* spellLinear(matrix, line);
  yield* spellCouplers(matrix, line);
}
