import type { Random } from "../support/random.js";

/** How much the freed share changes after one try. */
const ADAPTATION = 1.08;

/** Picks which variables keep their values from the best solution, and learns how many to set free. */
export class Neighbourhoods {
  /** Each shape orders the positions, and the first so many are freed. */
  private readonly shapes = [this.scattered, this.adjacent, this.alikeInValue, this.inFewValues];
  private readonly shares = this.shapes.map(() => 0.15);
  private shape = 0;

  constructor(
    private readonly sides: Int32Array,
    private readonly incumbent: Float64Array,
    private readonly random: Random,
  ) {}

  /** The sides to hold, in random order. */
  next(): Int32Array {
    this.shape = this.random.below(this.shapes.length);
    const freed = Math.max(2, Math.round(this.shares[this.shape] * this.sides.length));
    const held = this.shapes[this.shape].call(this).subarray(freed);
    this.random.shuffle(held);
    return held;
  }

  /** Tells whether the last neighbourhood was searched to its end. */
  adapt(exhausted: boolean): void {
    const share = this.shares[this.shape] * (exhausted ? ADAPTATION : 1 / ADAPTATION);
    this.shares[this.shape] = Math.min(0.9, Math.max(2 / this.sides.length, share));
  }

  private scattered(): Int32Array {
    const order = this.sides.slice();
    this.random.shuffle(order);
    return order;
  }

  /** A stretch of the model's own order, such as some days of a roster. */
  private adjacent(): Int32Array {
    return this.rotated(this.sides);
  }

  /** A stretch of values, such as a window of time. */
  private alikeInValue(): Int32Array {
    const { incumbent } = this;
    return this.rotated(this.scattered().sort((a, b) => incumbent[a >> 1] - incumbent[b >> 1]));
  }

  /** All variables at some values, such as the contents of some bins. */
  private inFewValues(): Int32Array {
    const { incumbent } = this;
    const order = this.scattered();
    const ranks = new Map<number, number>();
    for (const side of order) ranks.set(incumbent[side >> 1], this.random.fraction());
    return order.sort((a, b) => ranks.get(incumbent[a >> 1])! - ranks.get(incumbent[b >> 1])!);
  }

  private rotated(order: Int32Array): Int32Array {
    const start = this.random.below(order.length);
    return order.map((_, at) => order[(start + at) % order.length]);
  }
}
