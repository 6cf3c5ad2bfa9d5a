import { boundedSteps, chooseSteps } from "../encodings/binary.js";
import type { Expression } from "../expression.js";
import { combine, consecutive, pairsAmong } from "../form.js";
import type { Formula } from "../formula.js";
import type { Terms } from "../terms.js";
import type { QuboVariable } from "../variable.js";
import type { Primitive } from "./primitive.js";

/**
 * low ≤ sum ≤ high. An equation costs (sum − low)². Otherwise f = sum − low − slack costs f·(f − 1)/2, whose two
 * zeros do the work of the slack's lowest bit. So at-most-one, an implication and an AND gate need no slack at all.
 */
export class LinearRange implements Primitive {
  readonly form: string;
  readonly ancillas: number;
  private readonly steps: readonly number[];

  constructor(
    private readonly firstBit: number,
    readonly sum: Expression,
    readonly low: number,
    readonly high: number,
  ) {
    this.steps = boundedSteps(high - low);
    this.ancillas = Math.max(this.steps.length - 1, 0);
    this.form = low === high ? "equation" : this.ancillas === 0 ? "two-valued range" : "range with slack";
  }

  get variables(): QuboVariable[] {
    return this.sum.variables;
  }

  couplers(): number {
    return pairsAmong(this.sum.bits + this.ancillas);
  }

  expand(terms: Terms): void {
    const slack = consecutive(this.firstBit, this.steps.slice(1), this.low);
    const residue = combine([
      [1, this.sum.form()],
      [-1, slack],
    ]);
    if (this.low === this.high) terms.square(residue);
    else terms.triangle(residue);
  }

  energy(): Formula {
    const { sum, low, high } = this;
    return { kind: "excess", sum, low, high, shape: low === high ? "square" : "triangle" };
  }

  setAncillas(values: Float64Array, vector: Uint8Array): void {
    vector.set(chooseSteps(this.steps, this.sum.at(values) - this.low).slice(1), this.firstBit);
  }
}
