import type { Matrix } from "../qubo/matrix.js";
import { decimal, spellCouplers, spellLinear } from "./text.js";

/**
 * CPLEX's LP format, linearised so that any MIP solver reads it. Bit i is `xi`, and `yi_j` ≥ 0 stands for xᵢ·xⱼ.
 * Minimising pushes y down if its coefficient is positive and up if not, so only that side needs bounds:
 * y ≥ xᵢ + xⱼ − 1, or y ≤ xᵢ and y ≤ xⱼ.
 */
export function* lpText(matrix: Matrix): Iterable<string> {
  yield "Minimize\n energy:\n";
  yield* spellLinear(matrix, (bit, _, value) => ` ${signed(value)} x${bit}\n`);
  yield* spellCouplers(matrix, (i, j, value) => ` ${signed(value)} y${i}_${j}\n`);
  yield ` ${signed(matrix.offset)}\nSubject To\n`;
  yield* spellCouplers(matrix, (i, j, value) => {
    const y = `y${i}_${j}`;
    return value > 0 ? ` x${i} + x${j} - ${y} <= 1\n` : ` ${y} - x${i} <= 0\n ${y} - x${j} <= 0\n`;
  });
  yield "Binary\n";
  yield* spellLinear(matrix, (bit) => ` x${bit}\n`);
  yield "End\n";
}

function signed(value: number): string {
  return `${value < 0 ? "-" : "+"} ${decimal(Math.abs(value))}`;
}
