import { ceilingOf, constantForm, floorOf, pairsAmong, type Form } from "../form.js";
import type { Terms } from "../terms.js";
import type { Shape } from "./shape.js";

/**
 * low ≤ sum ≤ high. With f = sum − low − slack, an equation costs f², and a wider band f·(f − 1)/2, whose two zeros
 * save one step of the slack. The slack's bits are its own, and make f = 0 or 1 for every sum in the band.
 */
export class Band implements Shape {
  constructor(
    readonly sum: Form,
    readonly low: number,
    readonly high: number,
    readonly slack: Form = constantForm(0),
  ) {}

  get residue(): Form {
    const { sum, slack } = this;
    return {
      constant: sum.constant - this.low,
      bits: sum.bits.concat(slack.bits),
      weights: sum.weights.concat(slack.weights.map((step) => -step)),
    };
  }

  /** Whether it says that exactly one of its bits is set. */
  get isExactlyOne(): boolean {
    const { sum, low, high } = this;
    return low === high && low - sum.constant === 1 && sum.weights.every((weight) => weight === 1);
  }

  /** Whether any bit vector takes the sum above the band or, if `side` is −1, below it. */
  canLeave(side: number): boolean {
    return side > 0 ? ceilingOf(this.sum) > this.high : floorOf(this.sum) < this.low;
  }

  couplers(): number {
    return pairsAmong(this.sum.bits.length + this.slack.bits.length);
  }

  expand(terms: Terms): void {
    if (this.low === this.high) terms.square(this.residue);
    else terms.triangle(this.residue);
  }
}
