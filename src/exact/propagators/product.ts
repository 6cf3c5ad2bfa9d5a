import { factorRange, productRange, type Interval } from "../../presolve/intervals.js";
import { Propagator, type Engine } from "../engine/engine.js";

/** x·y = z, on bounds. */
export class Product extends Propagator {
  constructor(
    engine: Engine,
    private readonly x: number,
    private readonly y: number,
    private readonly z: number,
  ) {
    super(engine);
    for (const side of [x, y, z]) this.subscribeBounds(side);
  }

  override propagate(): void {
    const { trail } = this;
    trail.work += 24;
    // Once the signs are known, negating sides makes all three non-negative.
    const flipX = trail.low[this.x] >= 0 ? 0 : 1;
    const flipY = trail.low[this.y] >= 0 ? 0 : 1;
    const x = this.x ^ flipX;
    const y = this.y ^ flipY;
    const z = this.z ^ flipX ^ flipY;
    if (trail.low[x] < 0 || trail.low[y] < 0) return this.propagateAcrossZero();

    trail.because(x, trail.low[x]);
    trail.because(y, trail.low[y]);
    trail.imply(z, trail.low[x] * trail.low[y]);
    trail.because(x, 0);
    this.becauseUpTo(y);
    trail.because(x ^ 1, trail.low[x ^ 1]);
    trail.imply(z ^ 1, -trail.high(x) * trail.high(y));
    this.divide(z, x, y);
    this.divide(z, y, x);
  }

  private divide(z: number, divisor: number, quotient: number): void {
    const { trail } = this;
    if (trail.high(divisor) > 0 && trail.low[z] > 0) {
      trail.because(z, trail.low[z]);
      this.becauseUpTo(divisor);
      trail.imply(quotient, Math.ceil(trail.low[z] / trail.high(divisor)));
    }
    if (trail.low[divisor] > 0 && trail.high(z) >= 0) {
      trail.because(z ^ 1, trail.low[z ^ 1]);
      trail.because(divisor, trail.low[divisor]);
      trail.imply(quotient ^ 1, -Math.floor(trail.high(z) / trail.low[divisor]));
    }
  }

  /** Lists that a side lies between 0 and its upper bound. */
  private becauseUpTo(side: number): void {
    this.trail.because(side, 0);
    this.trail.because(side ^ 1, this.trail.low[side ^ 1]);
  }

  private propagateAcrossZero(): void {
    const { x, y, z } = this;
    this.confine(z, productRange, x, y);
    if (this.excludesZero(y) || this.excludesZero(z)) this.confine(x, factorRange, z, y);
    if (this.excludesZero(x) || this.excludesZero(z)) this.confine(y, factorRange, z, x);
  }

  private excludesZero(side: number): boolean {
    return this.trail.low[side] > 0 || this.trail.high(side) < 0;
  }

  private confine(target: number, rangeOf: (a: Interval, b: Interval) => Interval, a: number, b: number): void {
    const { trail } = this;
    const [low, high] = rangeOf([trail.low[a], trail.high(a)], [trail.low[b], trail.high(b)]);
    for (let sign = 0; sign < 2; sign++) {
      trail.becauseBounds(a);
      trail.becauseBounds(b);
      trail.imply(target ^ sign, sign ? -high : low);
    }
  }
}
