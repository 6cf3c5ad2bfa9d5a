import { Propagator, type Engine } from "../engine/engine.js";

/** result ≥ the chosen one of `sides`, where exactly one of `choices` is true. With all sides negated, it is ≤. */
export class ChosenAtMost extends Propagator {
  constructor(
    engine: Engine,
    private readonly choices: Int32Array,
    private readonly sides: Int32Array,
    private readonly result: number,
  ) {
    super(engine);
    for (const choice of choices) this.subscribeBounds(choice);
    for (const side of sides) this.subscribe(side);
    this.subscribe(result ^ 1);
  }

  override propagate(): void {
    const { trail, choices, sides, result } = this;
    const { low } = trail;
    const high = trail.high(result);
    let least = Infinity;
    trail.work += 2 * choices.length;
    for (let at = 0; at < choices.length; at++) {
      if (trail.isFalse(choices[at])) continue;
      if (trail.isTrue(choices[at])) return this.followChoice(at);
      if (low[sides[at]] <= high) least = Math.min(least, low[sides[at]]);
      else {
        trail.because(sides[at], high + 1);
        trail.because(result ^ 1, -high);
        trail.implyTrue(choices[at] ^ 1);
      }
    }
    least = Math.min(least, high + 1);
    if (least <= low[result]) return;
    for (let at = 0; at < choices.length; at++) {
      if (low[sides[at]] >= least) trail.because(sides[at], least);
      else trail.becauseTrue(choices[at] ^ 1);
    }
    trail.imply(result, least);
  }

  private followChoice(at: number): void {
    this.push(at, this.sides[at], this.result);
    this.push(at, this.result ^ 1, this.sides[at] ^ 1);
  }

  private push(at: number, from: number, to: number): void {
    const { trail } = this;
    trail.becauseTrue(this.choices[at]);
    trail.because(from, trail.low[from]);
    trail.imply(to, trail.low[from]);
  }
}
