import type { Domain } from "../model/domain.js";
import type { Expression } from "./expression.js";
import type { QuboVariable } from "./variable.js";

/** entries[index − base] */
export interface Selection {
  readonly index: QuboVariable;
  readonly entries: readonly QuboVariable[];
  readonly base: number;
}

/** The greatest operand, or the least if `sign` is −1. */
export interface Extreme {
  readonly sign: 1 | -1;
  readonly operands: readonly QuboVariable[];
}

/** `rows` holds row after row, within the columns' domains. */
export interface Tuples {
  readonly columns: readonly QuboVariable[];
  readonly rows: Float64Array;
}

export type SumFormula =
  | { readonly kind: "sum"; readonly sum: Expression }
  /** 1 if the sum is in `set`, and 0 if not. */
  | { readonly kind: "member"; readonly sum: Expression; readonly set: Domain }
  /** With e the sum's distance from low..high: e², e·(e + 1)/2 or e. */
  | {
      readonly kind: "excess";
      readonly sum: Expression;
      readonly low: number;
      readonly high: number;
      readonly shape: "square" | "triangle" | "linear";
    };

/** A function of the QUBO's integers: the value of a defined variable, or a primitive's energy after `setAncillas`. */
export type Formula =
  | SumFormula
  /** Σ over the values outside `except` of the pairs of variables that both take the value. */
  | { readonly kind: "collisions"; readonly variables: readonly QuboVariable[]; readonly except: Domain }
  | ({ readonly kind: "element" } & Selection)
  /** (result − the selected entry)² */
  | ({ readonly kind: "elementError"; readonly result: QuboVariable } & Selection)
  /** 1 unless the selected entry is `value`. */
  | ({ readonly kind: "elementDiffers"; readonly value: number } & Selection)
  | ({ readonly kind: "extremum" } & Extreme)
  /** Every operand beyond the result pays its squared excess. If there is none, the nearest pays its squared gap. */
  | ({ readonly kind: "extremumError"; readonly result: QuboVariable } & Extreme)
  | { readonly kind: "times" | "div" | "mod"; readonly x: QuboVariable; readonly y: QuboVariable }
  /** (result − x·y)² */
  | { readonly kind: "productError"; readonly x: QuboVariable; readonly y: QuboVariable; readonly result: QuboVariable }
  /** The nodes from which the successors never lead to node 0. */
  | { readonly kind: "stranded"; readonly successors: readonly QuboVariable[]; readonly base: number }
  /** 1 off the rows, 1 on them, or the number of columns by which the nearest row is missed. */
  | ({ readonly kind: "absence" | "presence" | "distance" } & Tuples)
  /** results[r] on row r, and `otherwise` off the rows. */
  | ({ readonly kind: "column"; readonly results: Float64Array; readonly otherwise: number } & Tuples)
  /** `results` goes by the ranks of the two values, with that of y running fastest. */
  | { readonly kind: "pair"; readonly x: QuboVariable; readonly y: QuboVariable; readonly results: Float64Array };

export function indicesOf(variables: readonly QuboVariable[]): Int32Array {
  return Int32Array.from(variables, ({ index }) => index);
}
