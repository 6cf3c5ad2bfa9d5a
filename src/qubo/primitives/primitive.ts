import type { Formula } from "../formula.js";
import type { Terms } from "../terms.js";
import type { QuboVariable } from "../variable.js";

/** On any bit vector, a penalty is at least −Σ amount·(the variable's validity penalty). */
export type Deficit = readonly [variable: QuboVariable, amount: number];

/**
 * A quadratic penalty with integer terms. Where its variables are validly encoded it is never negative, and some
 * setting of its ancillas makes it zero exactly if its relation holds. Its ancillas are consecutive bits.
 */
export interface Primitive {
  readonly form: string;
  readonly variables: readonly QuboVariable[];
  readonly ancillas: number;
  /** An upper bound, found without expanding. */
  couplers(): number;
  expand(terms: Terms): void;
  /** The penalty's value after `setAncillas`. */
  energy(): Formula;
  /** The variables' bits and earlier primitives' ancillas are set already, and its own are clear. */
  setAncillas?(values: Float64Array, vector: Uint8Array): void;
  /** Left out if the penalty is negative on no bit vector. */
  deficits?(): Deficit[];
}
