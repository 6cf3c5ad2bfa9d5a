import { boundedSteps, chooseSteps } from "../encodings/binary.js";
import type { Expression } from "../expression.js";
import { combine, consecutive, pairsAmong, population, type Form } from "../form.js";
import type { Terms } from "../terms.js";

/**
 * An equation that binds only under a guard: (difference − escape)² + guard·(set bits of the escape).
 * The escape can take any value in low..high, and is 0 when its bits are clear.
 */
export class Waivable {
  readonly bits: number;
  /** The one negative step, which comes last, or 0. */
  private readonly drop: number;
  private readonly rises: readonly number[];

  constructor(
    private readonly firstBit: number,
    readonly difference: Expression,
    low: number = difference.low,
  ) {
    this.drop = Math.min(low, 0);
    this.rises = boundedSteps(Math.max(difference.high, -this.drop - 1));
    this.bits = this.rises.length + (this.drop < 0 ? 1 : 0);
  }

  couplers(guardBits: number): number {
    return pairsAmong(this.difference.bits + this.bits) + guardBits * this.bits;
  }

  expand(terms: Terms, guard: Form): void {
    const escape = consecutive(this.firstBit, [...this.rises, this.drop]);
    terms.square(
      combine([
        [1, this.difference.form()],
        [-1, escape],
      ]),
    );
    terms.product(guard, population(this.firstBit, this.bits));
  }

  /** Lets the escape absorb as much of the difference as it can. */
  waive(values: Float64Array, vector: Uint8Array): void {
    let amount = this.difference.at(values);
    if (amount < 0 && this.drop < 0) {
      vector[this.firstBit + this.rises.length] = 1;
      amount -= this.drop;
    }
    vector.set(chooseSteps(this.rises, amount), this.firstBit);
  }
}

/** Lays out one waivable equation after another. */
export function waivables(firstBit: number, differences: readonly Expression[], low?: number): Waivable[] {
  return differences.map((difference) => {
    const equation = new Waivable(firstBit, difference, low);
    firstBit += equation.bits;
    return equation;
  });
}
