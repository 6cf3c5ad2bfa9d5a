import type { Origin } from "./origin.js";

// Where floats had to be rounded to fit integers, the model also says how to compute them in doubles. Solutions are
// checked and printed by that, so the rounding only steers the search.

/**
 * The compiler works in doubles and prints 16 digits, so its numbers carry rounding errors. Two floats that differ by
 * less than this share of their size are taken as equal.
 */
export const TOLERANCE = 1e-13;

/** A float that is an exact function of integer variables. */
export type ExactFloat =
  /** (sum + constant) / denominator */
  | {
      readonly type: "float";
      readonly coefficients: readonly number[];
      readonly variables: readonly number[];
      readonly constant: number;
      readonly denominator: number;
    }
  /** Listed by case. Each row holds a value for each variable, and then the float. */
  | { readonly type: "cases"; readonly variables: readonly number[]; readonly rows: readonly (readonly number[])[] };

const { sqrt, exp, log, log2, log10, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh } = Math;

/** The functions of one float, by FlatZinc's names without `float_`. */
export const UNARY_FUNCTIONS = {
  sqrt,
  exp,
  ln: log,
  log2,
  log10,
  sin,
  cos,
  tan,
  asin,
  acos,
  atan,
  sinh,
  cosh,
  tanh,
  asinh,
  acosh,
  atanh,
};

export const FLOAT_FUNCTIONS = {
  ...UNARY_FUNCTIONS,
  abs: Math.abs,
  min: Math.min,
  max: Math.max,
  pow: Math.pow,
  times: (x: number, y: number): number => x * y,
  div: (x: number, y: number): number => x / y,
  floor: (x: number): number => Math.floor(snapped(x)),
  ceil: (x: number): number => Math.ceil(snapped(x)),
  /** A half rounds away from zero. */
  round: (x: number): number => Math.sign(x) * Math.round(Math.abs(snapped(x))),
} satisfies Record<string, (...values: number[]) => number>;

export type FloatFunction = keyof typeof FLOAT_FUNCTIONS;

/** One step of the computation. Its operands are the positions of earlier steps. */
export type FloatStep =
  | ExactFloat
  /** Σ factors[i]·operands[i] / divisor */
  | {
      readonly type: "sum";
      readonly operands: readonly number[];
      readonly factors: readonly number[];
      readonly divisor: number;
    }
  /** The operand that the integer variable `index` names, from 1. */
  | { readonly type: "entry"; readonly operands: readonly number[]; readonly index: number }
  | { readonly type: "function"; readonly operands: readonly number[]; readonly name: FloatFunction };

/** The Boolean `control` is 1 exactly when the step's value lies in one of the ranges, listed by their ends. */
export interface FloatCheck {
  readonly step: number;
  readonly ends: readonly number[];
  readonly control: number;
  readonly origin: Origin;
}

export interface FloatProgram {
  readonly steps: readonly FloatStep[];
  readonly checks: readonly FloatCheck[];
  /** The step that is the modeller's objective, if the integer one is rounded. */
  readonly objective?: number;
}

/** Σ factors[i]·values[i]. Terms that cancel up to rounding give 0. */
export function dot(factors: readonly number[], values: readonly number[]): number {
  const terms = values.map((value, at) => factors[at] * value);
  const total = terms.reduce((sum, term) => sum + term, 0);
  return Math.abs(total) <= TOLERANCE * terms.reduce((sum, term) => sum + Math.abs(term), 0) ? 0 : total;
}

/** The nearest half, if the value differs from it only by rounding. */
function snapped(value: number): number {
  const half = Math.round(2 * value) / 2;
  return dot([1, -1], [value, half]) === 0 ? half : value;
}

/** Whether the value lies in one of the closed ranges, up to rounding. */
export function liesWithin(value: number, ends: readonly number[]): boolean {
  const reaches = (low: number, high: number): boolean =>
    low <= high || (Number.isFinite(low - high) && dot([1, -1], [low, high]) === 0);
  return ends.some((low, at) => at % 2 === 0 && reaches(low, value) && reaches(value, ends[at + 1]));
}

export function exactFloatAt(float: ExactFloat, values: ArrayLike<number>): number {
  const { variables } = float;
  if (float.type === "cases")
    return float.rows.find((row) => variables.every((x, at) => values[x] === row[at]))?.at(-1) ?? NaN;
  return (
    (variables.reduce((sum, x, at) => sum + float.coefficients[at] * values[x], 0) + float.constant) / float.denominator
  );
}

/** The value of each step. */
export function floatsAt(program: FloatProgram | undefined, values: ArrayLike<number>): number[] {
  const floats: number[] = [];
  for (const step of program?.steps ?? []) {
    if (step.type === "entry") floats.push(floats[step.operands[values[step.index] - 1]] ?? NaN);
    else if (step.type !== "sum" && step.type !== "function") floats.push(exactFloatAt(step, values));
    else {
      const operands = step.operands.map((operand) => floats[operand]);
      floats.push(step.type === "sum" ? dot(step.factors, operands) / step.divisor : applied(step.name, operands));
    }
  }
  return floats;
}

export function applied(name: FloatFunction, operands: readonly number[]): number {
  if (name === "min" || name === "max") return operands.reduce((a, b) => Math[name](a, b), Math[name]());
  return FLOAT_FUNCTIONS[name](operands[0], operands[1]) + 0;
}
