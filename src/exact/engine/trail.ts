import { grown } from "./buckets.js";

// Every fact is a lower bound on a side. Side 2i is variable i and side 2i + 1 is its negative, so `side ^ 1` turns
// upper bounds into lower ones, and the opposite of side ≥ k is (side ^ 1) ≥ 1 − k. A side of a 0..1 variable is also a
// literal: 2i says that it is 1, and 2i + 1 that it is 0.

/** The literals of variable 0, which is fixed at 1. */
export const TRUE = 0;
export const FALSE = 1;

/** The bound on its side that makes a literal true. */
export function truthOf(literal: number): number {
  return 1 - (literal & 1);
}

/** Why a bound holds. All but the first are explained on demand, from the entry's `cause`. */
export const LISTED = 0;
export const BY_CLAUSE = 1;
export const BY_SUM = 2;
export const BY_PROPAGATOR = 3;
export const DECIDED = 4;

/** The current bounds, and the history of how each came about. */
export class Trail {
  variables = 0;
  low = new Float64Array(64);
  /** The bounds that hold without any decision, as far as they have been propagated. */
  rootLow = new Float64Array(64);
  /** For each side, its latest entry after the first decision, or −1. */
  latest = new Int32Array(64);

  size = 0;
  side = new Int32Array(256);
  bound = new Float64Array(256);
  oldBound = new Float64Array(256);
  previous = new Int32Array(256);
  levelOf = new Int32Array(256);
  kind = new Uint8Array(256);
  cause = new Int32Array(256);
  /** The reasons listed for entry t lie from reasonStart[t] up to reasonStart[t + 1]. */
  reasonStart = new Int32Array(257);

  /** A stack of facts. Those above the last entry's are the reasons of the next entry, or an explanation. */
  reasons = 0;
  reasonSide = new Int32Array(256);
  reasonBound = new Float64Array(256);

  /** The number of decisions in force. */
  level = 0;
  /** A bound would have emptied a domain. It is recorded as entry `size`, and not applied. */
  failed = false;
  /** Roughly the number of inner-loop steps so far, which stands in for time. */
  work = 0;

  /** Returns the new variable's positive side. */
  addVariable(low: number, high: number): number {
    const side = 2 * this.variables++;
    if (side === this.low.length) {
      this.low = grown(this.low, 0);
      this.rootLow = grown(this.rootLow, 0);
      this.latest = grown(this.latest, 0);
    }
    this.low[side] = this.rootLow[side] = low;
    this.low[side + 1] = this.rootLow[side + 1] = -high;
    this.latest[side] = this.latest[side + 1] = -1;
    return side;
  }

  high(side: number): number {
    return -this.low[side ^ 1];
  }

  isFixed(side: number): boolean {
    return this.low[side] + this.low[side ^ 1] === 0;
  }

  isTrue(literal: number): boolean {
    return this.low[literal] + (literal & 1) > 0;
  }

  isFalse(literal: number): boolean {
    return this.isTrue(literal ^ 1);
  }

  /** The bound just before an entry was made. */
  lowBefore(side: number, entry: number): number {
    let low = this.low[side];
    for (let at = this.latest[side]; at >= entry; at = this.previous[at]) low = this.oldBound[at];
    return low;
  }

  /** The entry that first made a true fact so, or −1 if it needs no decision. */
  entryOf(side: number, bound: number): number {
    let at = this.latest[side];
    while (at >= 0 && this.oldBound[at] >= bound) at = this.previous[at];
    return at;
  }

  /** Lists side ≥ bound as a reason. */
  because(side: number, bound: number): void {
    if (this.reasons === this.reasonSide.length) {
      this.reasonSide = grown(this.reasonSide, 0);
      this.reasonBound = grown(this.reasonBound, 0);
    }
    this.reasonSide[this.reasons] = side;
    this.reasonBound[this.reasons++] = bound;
  }

  becauseTrue(literal: number): void {
    this.because(literal, truthOf(literal));
  }

  /** Lists both current bounds of a variable. */
  becauseBounds(side: number): void {
    this.because(side, this.low[side]);
    this.because(side ^ 1, this.low[side ^ 1]);
  }

  /** Makes side ≥ bound, for the reasons just listed or the given cause. Does nothing after a failure. */
  imply(side: number, bound: number, kind: number = LISTED, cause: number = 0): void {
    const entry = this.size;
    if (this.failed) return;
    if (bound <= this.low[side]) {
      this.reasons = this.reasonStart[entry];
      return;
    }
    if (entry === this.side.length) this.growEntries();
    this.side[entry] = side;
    this.bound[entry] = bound;
    this.oldBound[entry] = this.low[side];
    this.previous[entry] = this.latest[side];
    this.levelOf[entry] = this.level;
    this.kind[entry] = kind;
    this.cause[entry] = cause;
    this.reasonStart[entry + 1] = this.reasons;
    if (bound + this.low[side ^ 1] > 0) this.failed = true;
    else {
      this.low[side] = bound;
      if (this.level > 0) this.latest[side] = entry;
      this.size = entry + 1;
    }
  }

  implyTrue(literal: number, kind: number = LISTED, cause: number = 0): void {
    this.imply(literal, truthOf(literal), kind, cause);
  }

  /** Forgets the entries from `size` on, without touching any bound. */
  truncate(size: number): void {
    this.size = size;
    this.reasons = this.reasonStart[size];
    this.failed = false;
  }

  private growEntries(): void {
    this.side = grown(this.side, 0);
    this.bound = grown(this.bound, 0);
    this.oldBound = grown(this.oldBound, 0);
    this.previous = grown(this.previous, 0);
    this.levelOf = grown(this.levelOf, 0);
    this.kind = grown(this.kind, 0);
    this.cause = grown(this.cause, 0);
    this.reasonStart = grown(this.reasonStart, 0);
  }
}
