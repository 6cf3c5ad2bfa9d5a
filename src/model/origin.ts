import type { Place } from "../support/errors.js";

/** The constraint that something came from. */
export interface Origin extends Place {
  readonly predicate: string;
  /** The modeller's name for the constraint, if it has one. */
  readonly label?: string;
  /** Given if the place is in the MiniZinc model: the values of the loop variables there, such as "i=1, j=2". */
  readonly bindings?: string;
}
