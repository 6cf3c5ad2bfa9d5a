import { Buckets, grown } from "./buckets.js";
import { BY_SUM, TRUE, type Trail } from "./trail.js";

/** weight·side, with a positive weight. */
export interface Term {
  readonly side: number;
  readonly weight: number;
}

/** Inequalities "if condition, then Σ weight·side ≤ limit", each with its slack kept up to date. */
export class Sums {
  /** For each side: a sum that it occurs in, and its weight there. A condition has weight 0. */
  readonly occurrences = new Buckets();
  count = 0;
  condition = new Int32Array(64);
  limit = new Float64Array(64);
  /** The terms of sum s lie from firstTerm[s] up to firstTerm[s + 1], by falling `span`. */
  firstTerm = new Int32Array(65);
  sides = new Int32Array(256);
  weights = new Float64Array(256);
  /** How much a term could vary at the outset. While the slack is no less, it cannot be narrowed. */
  private spans = new Float64Array(256);
  private widestSpan = new Float64Array(64);
  /** limit − Σ weight·low, over the propagated bounds. */
  private slack = new Float64Array(64);
  /** The queue is a linked list. A sum outside it has −1, and the last in it has itself. */
  private nextDue = new Int32Array(64);
  private firstDue = -1;
  private lastDue = -1;

  constructor(private readonly trail: Trail) {}

  /** The terms have distinct variables, none of them the condition's. */
  add(terms: readonly Term[], limit: number, condition: number): void {
    const { rootLow } = this.trail;
    const spanOf = ({ side, weight }: Term): number => -weight * (rootLow[side] + rootLow[side ^ 1]);
    const sum = this.count++;
    let at = this.firstTerm[sum];
    this.reserve(at + terms.length);
    this.condition[sum] = condition;
    this.limit[sum] = this.slack[sum] = limit;
    for (const term of terms.toSorted((a, b) => spanOf(b) - spanOf(a))) {
      this.sides[at] = term.side;
      this.weights[at] = term.weight;
      this.spans[at++] = spanOf(term);
      this.slack[sum] -= term.weight * rootLow[term.side];
      this.occurrences.push(term.side, sum, term.weight);
    }
    this.widestSpan[sum] = this.spans[this.firstTerm[sum]];
    this.firstTerm[sum + 1] = at;
    if (condition !== TRUE) this.occurrences.push(condition, sum, 0);
    this.enqueue(sum);
  }

  /** Accounts for a rise of a side's bound, and queues the sums that may now propagate. */
  raise(side: number, rise: number): void {
    const { slack, trail } = this;
    const { data, start, end } = this.occurrences;
    trail.work += end[side] - start[side];
    for (let at = start[side], stop = end[side]; at < stop; at += 2) {
      const sum = data[at] | 0;
      const left = (slack[sum] -= data[at + 1] * rise);
      if (left >= this.widestSpan[sum] || this.nextDue[sum] >= 0) continue;
      if (left < 0 ? !trail.isFalse(this.condition[sum]) : trail.isTrue(this.condition[sum])) this.enqueue(sum);
    }
  }

  /** Undoes `raise`. */
  lower(side: number, rise: number): void {
    const { slack } = this;
    const { data, start, end } = this.occurrences;
    for (let at = start[side], stop = end[side]; at < stop; at += 2) slack[data[at] | 0] += data[at + 1] * rise;
  }

  /** Propagates one queued sum, if there is any. Every bound must have been accounted for. */
  propagateNext(): boolean {
    if (this.firstDue < 0) return false;
    const { trail, sides, weights, spans } = this;
    const { low } = trail;
    const sum = this.dequeue();
    const slack = this.slack[sum];
    if (slack < 0) trail.implyTrue(this.condition[sum] ^ 1, BY_SUM, sum);
    else if (trail.isTrue(this.condition[sum])) {
      let at = this.firstTerm[sum];
      for (const end = this.firstTerm[sum + 1]; at < end && spans[at] > slack; at++) {
        const side = sides[at];
        if (-weights[at] * (low[side] + low[side ^ 1]) <= slack) continue;
        trail.imply(side ^ 1, -low[side] - Math.floor(slack / weights[at]), BY_SUM, sum);
      }
      trail.work += 2 + at - this.firstTerm[sum];
    }
    return true;
  }

  clearQueue(): void {
    while (this.firstDue >= 0) this.dequeue();
  }

  /** Lists why an entry's side is at least `needed`. What the sum overshoots by is spent on weakening the reasons. */
  explain(entry: number, needed: number): void {
    const { trail, sides, weights } = this;
    const sum = trail.cause[entry];
    const narrowed = trail.side[entry] ^ 1;
    const first = this.firstTerm[sum];
    const end = this.firstTerm[sum + 1];
    let surplus = -1 - this.limit[sum];
    for (let at = first; at < end; at++) {
      surplus += weights[at] * (sides[at] === narrowed ? 1 - needed : trail.lowBefore(sides[at], entry));
    }
    if (narrowed !== this.condition[sum]) trail.becauseTrue(this.condition[sum]);
    for (let at = end - 1; at >= first; at--) {
      const side = sides[at];
      if (side === narrowed || trail.latest[side] < 0) continue;
      const low = trail.lowBefore(side, entry);
      const gain = low - trail.rootLow[side];
      const waived = surplus < weights[at] ? 0 : Math.min(gain, Math.floor(surplus / weights[at]));
      surplus -= waived * weights[at];
      if (waived < gain) trail.because(side, low - waived);
    }
    trail.work += 2 * (end - first);
  }

  private enqueue(sum: number): void {
    if (this.firstDue < 0) this.firstDue = sum;
    else this.nextDue[this.lastDue] = sum;
    this.lastDue = this.nextDue[sum] = sum;
  }

  private dequeue(): number {
    const sum = this.firstDue;
    this.firstDue = this.nextDue[sum] === sum ? -1 : this.nextDue[sum];
    this.nextDue[sum] = -1;
    return sum;
  }

  private reserve(terms: number): void {
    if (this.count > this.limit.length) {
      this.condition = grown(this.condition, 0);
      this.limit = grown(this.limit, 0);
      this.firstTerm = grown(this.firstTerm, 0);
      this.widestSpan = grown(this.widestSpan, 0);
      this.slack = grown(this.slack, 0);
      this.nextDue = grown(this.nextDue, 0);
    }
    if (terms > this.sides.length) {
      this.sides = grown(this.sides, terms);
      this.weights = grown(this.weights, terms);
      this.spans = grown(this.spans, terms);
    }
  }
}
