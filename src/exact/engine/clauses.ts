import { Buckets, grown } from "./buckets.js";
import { BY_CLAUSE, FALSE, type Trail } from "./trail.js";

/** The rank of a clause that must never be forgotten. */
const PERMANENT = 0;
/** In place of a clause's position: it has two facts, and lives in the watch lists alone. */
const BINARY = -1;
/** Learnt clauses that span at most this many decision levels are kept. */
const GLUE = 2;
/** A learnt clause weighs its length and this much more. The capacity grows at each thinning, so search is complete. */
const CLAUSE_WEIGHT = 200;
const FIRST_CAPACITY = 3000 * CLAUSE_WEIGHT;
const CAPACITY_STEP = 100 * CLAUSE_WEIGHT;

/** Disjunctions of bounds, with two watched facts each. */
export class Clauses {
  /** For each side: the bound that falsifies a watched fact, the clause, and another of its facts. */
  readonly watches = new Buckets();
  /** What the clauses that may be forgotten weigh, and may weigh. */
  private load = 0;
  private capacity = FIRST_CAPACITY;
  /** A clause is a header, which holds its length and rank, and then its facts. A reason has its implied fact first. */
  private sides = new Int32Array(1024);
  private bounds = new Float64Array(1024);
  private used = 0;
  /** Where the clauses of the model end. */
  private sealed = 0;

  constructor(private readonly trail: Trail) {}

  /** Adds a clause, given as side, bound, side, bound, …, while no decision is in force. No side may occur twice. */
  add(facts: readonly number[], rank: number = PERMANENT): void {
    const { low } = this.trail;
    const open: number[] = [];
    for (let at = 0; at < facts.length; at += 2) {
      if (low[facts[at]] >= facts[at + 1]) return;
      if (facts[at + 1] + low[facts[at] ^ 1] <= 0) open.push(facts[at], facts[at + 1]);
    }
    if (open.length === 0) this.trail.implyTrue(FALSE);
    else if (open.length === 2) this.trail.imply(open[0], open[1]);
    else this.attach(open, rank);
  }

  /** Adds a clause and implies its first fact. All others are false, and the second became so last. */
  assert(facts: readonly number[], rank: number): void {
    const clause = facts.length > 2 ? this.attach(facts, rank) : BINARY;
    if (facts.length === 4) this.trail.because(facts[2] ^ 1, 1 - facts[3]);
    if (clause === BINARY) this.trail.imply(facts[0], facts[1]);
    else this.trail.imply(facts[0], facts[1], BY_CLAUSE, clause);
  }

  get isFull(): boolean {
    return this.load > this.capacity;
  }

  /** Ends the clauses of the model. */
  seal(): void {
    this.sealed = this.used;
  }

  /** Visits the clauses whose watched fact became false as a side rose from `oldBound` to `bound`. */
  propagate(side: number, oldBound: number, bound: number): void {
    const { trail, watches, sides, bounds } = this;
    const { low } = trail;
    const end = watches.end[side];
    let { data } = watches;
    let kept = watches.start[side];
    trail.work += (end - kept) >> 2;
    for (let at = kept; at < end; at += 4) {
      const threshold = data[at];
      const clause = data[at + 1] | 0;
      let otherSide = data[at + 2] | 0;
      let otherBound = data[at + 3];
      if (threshold <= bound && threshold > oldBound && low[otherSide] < otherBound && !trail.failed) {
        if (clause === BINARY) {
          trail.because(side, threshold);
          trail.imply(otherSide, otherBound);
        } else {
          const other = sides[clause + 1] === (side ^ 1) ? clause + 2 : clause + 1;
          otherSide = sides[other];
          otherBound = bounds[other];
          if (low[otherSide] < otherBound) {
            const last = clause + sides[clause];
            let spare = clause + 3;
            while (spare <= last && bounds[spare] + low[sides[spare] ^ 1] > 0) spare++;
            trail.work += spare - clause;
            sides[clause + 1] = otherSide;
            bounds[clause + 1] = otherBound;
            const freed = spare <= last ? spare : clause + 2;
            sides[clause + 2] = sides[freed];
            bounds[clause + 2] = bounds[freed];
            sides[freed] = side ^ 1;
            bounds[freed] = 1 - threshold;
            if (spare <= last) {
              this.watch(sides[clause + 2], bounds[clause + 2], clause, otherSide, otherBound);
              data = watches.data;
              continue;
            }
            trail.imply(otherSide, otherBound, BY_CLAUSE, clause);
          }
        }
      }
      data[kept] = threshold;
      data[kept + 1] = clause;
      data[kept + 2] = otherSide;
      data[kept + 3] = otherBound;
      kept += 4;
    }
    watches.end[side] = kept;
  }

  explain(clause: number): void {
    const { trail, sides, bounds } = this;
    for (let at = clause + 2; at <= clause + sides[clause]; at++) trail.because(sides[at] ^ 1, 1 - bounds[at]);
  }

  /** Notes that a clause took part in a conflict, by a negative rank, which spares it once. */
  touch(clause: number): void {
    this.bounds[clause] = -Math.abs(this.bounds[clause]);
  }

  /** Forgets the worse half of the learnt clauses. No decision may be in force, and no bound unpropagated. */
  forget(): void {
    const { sides, bounds, sealed, used } = this;
    const watched = new Set<number>();
    const clauses: number[] = [];
    for (let clause = sealed; clause < used; clause += sides[clause] + 1) {
      watched.add(sides[clause + 1] ^ 1).add(sides[clause + 2] ^ 1);
      clauses.push(clause);
    }
    for (const side of watched) this.unwatchLearnt(side);
    const badness = (clause: number): number => (bounds[clause] < 0 ? -bounds[clause] / 3 : bounds[clause]);
    const ranked = clauses.filter((clause) => Math.abs(bounds[clause]) > GLUE);
    const dropped = new Set(ranked.sort((a, b) => badness(b) - badness(a) || a - b).slice(0, ranked.length >> 1));
    [this.used, this.load] = [sealed, 0];
    for (const clause of clauses) {
      if (dropped.has(clause)) continue;
      const facts: number[] = [];
      for (let at = clause + 1; at <= clause + sides[clause]; at++) facts.push(sides[at], bounds[at]);
      this.add(facts, Math.abs(bounds[clause]));
    }
    this.capacity = Math.max(this.capacity, this.load) + CAPACITY_STEP;
    this.trail.work += 4 * (used - sealed);
  }

  private unwatchLearnt(side: number): void {
    const { data, start, end } = this.watches;
    let kept = start[side];
    for (let at = kept; at < end[side]; at += 4) {
      if (data[at + 1] < this.sealed) for (let field = 0; field < 4; field++) data[kept++] = data[at + field];
    }
    end[side] = kept;
  }

  private attach(facts: readonly number[], rank: number): number {
    const length = facts.length >> 1;
    const clause = length === 2 ? BINARY : this.used;
    if (clause !== BINARY) {
      this.used += length + 1;
      if (this.used > this.sides.length) {
        this.sides = grown(this.sides, this.used);
        this.bounds = grown(this.bounds, this.used);
      }
      this.sides[clause] = length;
      this.bounds[clause] = rank;
      for (let at = 0; at < length; at++) {
        this.sides[clause + 1 + at] = facts[2 * at];
        this.bounds[clause + 1 + at] = facts[2 * at + 1];
      }
      if (rank > GLUE) this.load += CLAUSE_WEIGHT + length;
    }
    this.watch(facts[0], facts[1], clause, facts[2], facts[3]);
    this.watch(facts[2], facts[3], clause, facts[0], facts[1]);
    return clause;
  }

  private watch(side: number, bound: number, clause: number, otherSide: number, otherBound: number): void {
    this.watches.push(side ^ 1, 1 - bound, clause);
    this.watches.push(side ^ 1, otherSide, otherBound);
  }
}
