import { Terms } from "../terms.js";

/** A quadratic function of bits with integer terms. */
export interface Shape {
  /** An upper bound, found without expanding. */
  couplers(): number;
  expand(terms: Terms): void;
}

/** Visits each term q·xᵢ·xⱼ that is not zero, and returns the constant. A pair of bits may come more than once. */
export function forEachTerm(shape: Shape, visit: (i: number, j: number, q: number) => void): number {
  let constant = 0;
  const sink = {
    addConstant: (value: number): void => void (constant += value),
    add: (i: number, j: number, q: number): void => void (q !== 0 && visit(i, j, q)),
  };
  shape.expand(new Terms(sink, 1));
  return constant;
}
