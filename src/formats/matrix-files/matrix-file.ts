import { MatrixBuilder, type Matrix } from "../../qubo/matrix.js";
import { DEFAULT_MAX_TERMS } from "../../qubo/weighted.js";
import { QuboError, type Place } from "../../support/errors.js";
import type { StoredQubo } from "../compiled-file.js";

/** Whether variables are 0 or 1, or else −1 or +1. */
export type Vartype = "BINARY" | "SPIN";

/** A quadratic model as a file states it. */
export interface MatrixFile {
  readonly vartype: Vartype;
  /** Over spins, `linear` holds h and `values` holds J. */
  readonly matrix: Matrix;
  /** One for each variable, as JSON data. */
  readonly labels: readonly unknown[];
  /** Of a compiled file: the model that the matrix stands for. */
  readonly stored?: StoredQubo;
}

const MAX_VARIABLES = 5_000_000;

/** Call it before anything of that size is allocated. */
export function checkSize(variables: number, couplers: number, place: Place): void {
  if (variables > MAX_VARIABLES)
    throw new QuboError(`the matrix has ${variables} variables, and the limit is ${MAX_VARIABLES}`, place);
  if (couplers > DEFAULT_MAX_TERMS)
    throw new QuboError(`the matrix has ${couplers} couplers, and the limit is ${DEFAULT_MAX_TERMS}`, place);
}

export function numbered(variables: number): number[] {
  return Array.from({ length: variables }, (_, variable) => variable);
}

/** The same energies over bits x = (s + 1)/2: h·s = 2h·x − h, and J·s·t = 4J·xy − 2J·x − 2J·y + J. */
export function binaryMatrixOf({ vartype, matrix }: MatrixFile): Matrix {
  if (vartype === "BINARY") return matrix;
  const { bits, offset, linear, rowStart, columns, values } = matrix;
  const builder = new MatrixBuilder(bits);
  builder.addConstant(offset);
  for (let row = 0; row < bits; row++) {
    builder.add(row, row, 2 * linear[row]);
    builder.addConstant(-linear[row]);
    for (let at = rowStart[row]; at < rowStart[row + 1]; at++) {
      builder.add(row, columns[at], 4 * values[at]);
      builder.add(row, row, -2 * values[at]);
      builder.add(columns[at], columns[at], -2 * values[at]);
      builder.addConstant(values[at]);
    }
  }
  return builder.build();
}

/** By the file's own terms, for a value of each variable in its own vartype. */
export function energyAt(
  { bits, offset, linear, rowStart, columns, values }: Matrix,
  sample: ArrayLike<number>,
): number {
  let energy = offset;
  for (let row = 0; row < bits; row++) {
    if (sample[row] === 0) continue;
    let field = linear[row];
    for (let at = rowStart[row]; at < rowStart[row + 1]; at++) field += values[at] * sample[columns[at]];
    energy += sample[row] * field;
  }
  return energy;
}

/** Σ |term|, which bounds every energy. */
export function massOf({ offset, linear, values }: Matrix): number {
  const add = (sum: number, value: number): number => sum + Math.abs(value);
  return values.reduce(add, linear.reduce(add, Math.abs(offset)));
}
