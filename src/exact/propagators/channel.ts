import { Propagator, type Engine } from "../engine/engine.js";

/** The tag of an entry on the side itself. A literal's tag is twice its rank, plus 1 if it became false. */
const BOUND = -1;

/** Keeps a side's lower bound in step with a literal "side = value" for each of its values. A variable has two. */
export class Channel extends Propagator {
  private readonly isInterval: boolean;

  /** `values` ascend. */
  constructor(
    engine: Engine,
    private readonly side: number,
    readonly values: Float64Array,
    readonly literals: Int32Array,
  ) {
    super(engine);
    this.isInterval = values[values.length - 1] - values[0] === values.length - 1;
    this.subscribe(side, BOUND);
    literals.forEach((literal, rank) => {
      this.subscribe(literal, 2 * rank);
      this.subscribe(literal ^ 1, 2 * rank + 1);
    });
  }

  /** The rank of the first value that is no less. */
  rankFrom(value: number): number {
    const { values } = this;
    if (this.isInterval) return Math.max(0, value - values[0]) | 0;
    let first = 0;
    for (let end = values.length; first < end;) {
      const middle = (first + end) >> 1;
      if (values[middle] < value) first = middle + 1;
      else end = middle;
    }
    return first;
  }

  override notice(tag: number, entry: number): void {
    if (tag === BOUND) this.boundRose(entry);
    else if ((tag & 1) === 0) this.valueTaken(tag >> 1);
    else if (this.values[tag >> 1] === this.trail.low[this.side]) this.skipRemoved(tag >> 1);
  }

  private boundRose(entry: number): void {
    const { trail, side, values, literals } = this;
    const first = this.rankFrom(trail.oldBound[entry]);
    const end = this.rankFrom(trail.bound[entry]);
    for (let rank = first; rank < end; rank++) {
      if (trail.isFalse(literals[rank])) continue;
      trail.because(side, values[rank] + 1);
      trail.implyTrue(literals[rank] ^ 1);
    }
    trail.work += end - first;
    if (trail.bound[entry] === trail.low[side]) this.skipRemoved(end);
  }

  private valueTaken(taken: number): void {
    const { trail, side, literals } = this;
    const first = this.rankFrom(trail.low[side]);
    trail.becauseTrue(literals[taken]);
    trail.imply(side, this.values[taken]);
    for (let rank = first; rank < taken; rank++) {
      if (trail.isFalse(literals[rank])) continue;
      trail.becauseTrue(literals[taken]);
      trail.implyTrue(literals[rank] ^ 1);
    }
  }

  /** Moves the bound, which has reached the value of rank `first` or the gap before it, on to a possible value. */
  private skipRemoved(first: number): void {
    const { trail, side, values, literals } = this;
    const high = trail.high(side);
    let rank = first;
    if (first > 0) trail.because(side, values[first - 1] + 1);
    for (; rank < values.length && values[rank] <= high && trail.isFalse(literals[rank]); rank++) {
      trail.becauseTrue(literals[rank] ^ 1);
    }
    trail.imply(side, rank < values.length ? values[rank] : high + 1);
    if (trail.failed || !trail.isFixed(side)) return;
    trail.becauseBounds(side);
    trail.implyTrue(literals[rank]);
  }
}
