import type { Matrix } from "../qubo/matrix.js";
import { decimal, spellCouplers, spellLinear } from "./text.js";

// CPLEX's LP format. Bit i is `xi`. The objective lists every bit first, so that bit i is also a solver's column i + 1.

/** The variable that is held at 1 and carries the offset, since GLPK takes no constant in an objective. */
export const LP_CONSTANT = "one";

/**
 * Linearised, so that any MIP solver reads it: `yi_j` ≥ 0 stands for xᵢ·xⱼ. Minimising pushes y down if its coefficient
 * is positive and up if not, so only that side needs bounds: y ≥ xᵢ + xⱼ − 1, or y ≤ xᵢ and y ≤ xⱼ.
 */
export function* lpText(matrix: Matrix): Iterable<string> {
  yield* linearObjective(matrix);
  yield* spellCouplers(matrix, (i, j, value) => ` ${signed(value)} y${i}_${j}\n`);
  yield ` ${signed(matrix.offset)} ${LP_CONSTANT}\nSubject To\n ${LP_CONSTANT} = 1\n`;
  yield* spellCouplers(matrix, (i, j, value) => {
    const y = `y${i}_${j}`;
    return value > 0 ? ` x${i} + x${j} - ${y} <= 1\n` : ` ${y} - x${i} <= 0\n ${y} - x${j} <= 0\n`;
  });
  yield* binaries(matrix);
}

/** With the products in the objective, where the format has them doubled within `[ … ] / 2`. */
export function* quadraticLpText(matrix: Matrix): Iterable<string> {
  yield* linearObjective(matrix);
  if (matrix.values.length > 0) {
    yield " + [\n";
    yield* spellCouplers(matrix, (i, j, value) => ` ${signed(2 * value)} x${i} * x${j}\n`);
    yield " ] / 2\n";
  }
  yield ` ${signed(matrix.offset)}\nSubject To\n`;
  yield* binaries(matrix);
}

function* linearObjective(matrix: Matrix): Iterable<string> {
  yield "Minimize\n energy:\n";
  yield* spellLinear(matrix, (bit, _, value) => ` ${signed(value)} x${bit}\n`);
}

function* binaries(matrix: Matrix): Iterable<string> {
  if (matrix.bits > 0) yield "Binary\n";
  yield* spellLinear(matrix, (bit) => ` x${bit}\n`);
  yield "End\n";
}

function signed(value: number): string {
  return `${value < 0 ? "-" : "+"} ${decimal(Math.abs(value))}`;
}
