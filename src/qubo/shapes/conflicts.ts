import type { Form } from "../form.js";
import type { Terms } from "../terms.js";
import type { Shape } from "./shape.js";

export type Conflict = readonly [Form, Form];

/** Σ a·b over pairs of forms that are negative on no bit vector: the two of a pair must not both be positive. */
export class Conflicts implements Shape {
  constructor(readonly pairs: readonly Conflict[]) {}

  couplers(): number {
    return this.pairs.reduce((sum, [a, b]) => sum + a.bits.length * b.bits.length, 0);
  }

  expand(terms: Terms): void {
    for (const [a, b] of this.pairs) terms.product(a, b);
  }
}
