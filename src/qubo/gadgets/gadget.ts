import type { Shape } from "../shapes/shape.js";
import type { QuboVariable } from "../variable.js";

/** On any bit vector, a penalty is at least −Σ amount·(the variable's validity penalty). */
export type Deficit = readonly [variable: QuboVariable, amount: number];

/**
 * A penalty on whole variables, which is counted without listing its terms. Where the variables are validly encoded it
 * is never negative, and some setting of its ancillas, which are consecutive bits, makes it zero exactly if its relation holds.
 */
export interface Gadget extends Shape {
  readonly form: string;
  readonly ancillas: number;
  /** Left out if the penalty is negative on no bit vector. */
  deficits?(): Deficit[];
  /** As in `Penalty`. */
  readonly hasTightDeficits?: boolean;
}
