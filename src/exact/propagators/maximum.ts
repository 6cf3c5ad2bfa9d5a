import { Propagator, type Engine } from "../engine/engine.js";

/** result ≤ the greatest of `sides`. That it is at least each of them is left to sums. */
export class AtMostMaximum extends Propagator {
  constructor(
    engine: Engine,
    private readonly sides: Int32Array,
    private readonly result: number,
  ) {
    super(engine);
    for (const side of sides) this.subscribe(side ^ 1);
    this.subscribe(result);
  }

  override propagate(): void {
    const { trail, sides, result } = this;
    const floor = trail.low[result];
    let ceiling = floor - 1;
    let reaching = 0;
    let support = -1;
    for (let at = 0; at < sides.length; at++) {
      const high = trail.high(sides[at]);
      if (high < floor) continue;
      ceiling = Math.max(ceiling, high);
      reaching++;
      support = at;
    }
    trail.work += 4 + sides.length;
    if (ceiling < trail.high(result)) {
      for (let at = 0; at < sides.length; at++) trail.because(sides[at] ^ 1, -ceiling);
      trail.imply(result ^ 1, -ceiling);
    }
    if (reaching !== 1 || trail.low[sides[support]] >= floor) return;
    for (let at = 0; at < sides.length; at++) if (at !== support) trail.because(sides[at] ^ 1, 1 - floor);
    trail.because(result, floor);
    trail.imply(sides[support], floor);
  }
}
