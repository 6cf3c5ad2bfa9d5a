import { consecutive, type Form } from "../form.js";
import type { Layout } from "../layout.js";
import type { Encoding } from "./encoding.js";

/** 1, 2, 4, ... up to `cap`, and a remainder, whose subsets add up to exactly the numbers 0..span. */
export function boundedSteps(span: number, cap: number = Infinity): number[] {
  const steps: number[] = [];
  for (let step = 1, left = span; left > 0; left -= step, step = Math.min(2 * step, cap))
    steps.push(Math.min(step, left));
  return steps;
}

/** Which of `boundedSteps` add up to `amount`. Taking the last ones first never strands a remainder. */
export function chooseSteps(steps: readonly number[], amount: number): number[] {
  const chosen = steps.map(() => 0);
  for (let k = steps.length - 1; k >= 0; k--) {
    if (amount < steps[k]) continue;
    chosen[k] = 1;
    amount -= steps[k];
  }
  return chosen;
}

/** low + stride·k for k in 0..span, in about log₂ span bits. Every bit vector is valid. */
export class Binary implements Encoding {
  readonly name = "binary";
  readonly couplers = 0;
  readonly bits: number;
  private readonly steps: readonly number[];

  constructor(
    readonly firstBit: number,
    private readonly low: number,
    high: number,
    stride: number = 1,
  ) {
    this.steps = boundedSteps((high - low) / stride).map((step) => step * stride);
    this.bits = this.steps.length;
  }

  get layout(): Layout {
    return { kind: "binary", firstBit: this.firstBit, base: this.low, steps: this.steps };
  }

  value(): Form {
    return consecutive(this.firstBit, this.steps, this.low);
  }

  write(value: number, vector: Uint8Array): void {
    vector.set(chooseSteps(this.steps, value - this.low), this.firstBit);
  }

  expand(): void {
    // There is no invalid encoding to charge for.
  }
}
