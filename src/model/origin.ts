import type { Place } from "../support/errors.js";

/** The FlatZinc constraint that something came from. */
export interface Origin extends Place {
  readonly predicate: string;
  /** The modeller's name for the constraint, if it has one. */
  readonly label?: string;
}
