import { grown } from "./buckets.js";
import type { Engine } from "./engine.js";
import { BY_CLAUSE, DECIDED, type Trail } from "./trail.js";

/** What is known of an entry during one analysis. */
const UNSEEN = 0;
const IN_NOGOOD = 1;
const IMPLIED = 2;
const NOT_IMPLIED = 3;

const MINIMISE_DEPTH = 12;

/** Turns a failure into a clause, by resolving back to the first unique implication point. */
export class Learner {
  /** For each variable, the bound on its positive side that last took part in a conflict. */
  readonly pivot: Float64Array;
  /** For each variable, how many conflicts it or one of its values took part in. */
  readonly weight: Float64Array;
  private readonly trail: Trail;
  private state = new Uint8Array(0);
  /** For an entry in the nogood, how much of its bound is used. */
  private needed = new Float64Array(0);
  private nogood = new Int32Array(0);
  private readonly seen: number[] = [];
  /** For each side and each decision level, the last conflict that counted it. */
  private readonly sideStamp: Int32Array;
  private levelStamp = new Int32Array(0);
  private stamp = 0;

  constructor(private readonly engine: Engine) {
    this.trail = engine.trail;
    this.pivot = new Float64Array(this.trail.variables).fill(NaN);
    this.weight = new Float64Array(this.trail.variables);
    this.sideStamp = new Int32Array(2 * this.trail.variables);
  }

  /** Backjumps and asserts the learnt clause. Returns false if the failure depends on no decision. */
  learn(): boolean {
    const { trail, engine, seen } = this;
    if (trail.level === 0) return false;
    if (this.state.length <= trail.size) {
      this.state = grown(this.state, trail.size + 1);
      this.needed = grown(this.needed, trail.size + 1);
      this.nogood = grown(this.nogood, trail.size + 1);
      this.levelStamp = grown(this.levelStamp, trail.size + 1);
    }
    const opposite = trail.side[trail.size] ^ 1;
    this.mark(opposite, trail.low[opposite]);
    this.resolve(trail.size, 1 - trail.low[opposite]);
    if (seen.length === 0) return false;

    const nogood = this.minimised(this.cut());
    const facts: number[] = [];
    let levels = 0;
    this.stamp++;
    for (const entry of nogood) {
      // Of two bounds on one side, the later implies the earlier.
      if (this.sideStamp[trail.side[entry]] === this.stamp) continue;
      this.sideStamp[trail.side[entry]] = this.stamp;
      if (this.levelStamp[trail.levelOf[entry]] !== this.stamp) levels++;
      this.levelStamp[trail.levelOf[entry]] = this.stamp;
      facts.push(trail.side[entry] ^ 1, 1 - this.needed[entry]);
    }
    for (const entry of seen) this.state[entry] = UNSEEN;
    seen.length = 0;
    engine.backtrack(facts.length > 2 ? trail.levelOf[trail.entryOf(facts[2] ^ 1, 1 - facts[3])] : 0);
    engine.clauses.assert(facts, levels);
    engine.order.decay();
    return true;
  }

  /** Resolves until one entry of the deepest level is left. Returns the nogood's entries, the latest first. */
  private cut(): Int32Array {
    const { trail, seen, state, nogood } = this;
    let entry = 0;
    for (const each of seen) entry = Math.max(entry, each);
    const levelStart = this.engine.decisions[trail.levelOf[entry] - 1];
    for (let counted = 0, open = 0; ; entry--) {
      if (state[entry] !== IN_NOGOOD) continue;
      while (counted < seen.length) if (seen[counted++] >= levelStart) open++;
      if (--open === 0) break;
      state[entry] = UNSEEN;
      this.resolve(entry, this.needed[entry]);
    }
    let size = 0;
    for (const each of seen) if (state[each] === IN_NOGOOD) nogood[size++] = each;
    trail.work += 8 * size;
    return nogood.subarray(0, size).sort().reverse();
  }

  private resolve(entry: number, needed: number): void {
    const { trail } = this;
    const base = trail.reasons;
    if (trail.kind[entry] === BY_CLAUSE) this.engine.clauses.touch(trail.cause[entry]);
    this.engine.explain(entry, needed);
    for (let at = base; at < trail.reasons; at++) this.mark(trail.reasonSide[at], trail.reasonBound[at]);
    trail.work += 8 + 4 * (trail.reasons - base);
    trail.reasons = base;
  }

  private mark(side: number, bound: number): void {
    const entry = this.trail.entryOf(side, bound);
    if (entry < 0) return;
    if (this.state[entry] === IN_NOGOOD) {
      this.needed[entry] = Math.max(this.needed[entry], bound);
      return;
    }
    this.state[entry] = IN_NOGOOD;
    this.needed[entry] = bound;
    this.seen.push(entry);
    this.engine.order.bump(side >> 1);
    this.pivot[side >> 1] = side & 1 ? 1 - bound : bound;
    this.weight[this.engine.owner[side] || this.engine.owner[side ^ 1] || side >> 1]++;
  }

  /** Without the entries that follow from the others. The first always stays. */
  private minimised(nogood: Int32Array): Int32Array {
    this.stamp++;
    for (const entry of nogood) this.levelStamp[this.trail.levelOf[entry]] = this.stamp;
    let size = 1;
    for (let at = 1; at < nogood.length; at++) {
      if (!this.follows(nogood[at], this.needed[nogood[at]], 0)) nogood[size++] = nogood[at];
    }
    return nogood.subarray(0, size);
  }

  /** Whether a bound of an entry follows from earlier entries of the nogood. */
  private follows(entry: number, needed: number, depth: number): boolean {
    const { trail, state } = this;
    if (trail.kind[entry] === DECIDED || depth > MINIMISE_DEPTH) return false;
    if (this.levelStamp[trail.levelOf[entry]] !== this.stamp) return false;
    const base = trail.reasons;
    this.engine.explain(entry, needed);
    let follows = true;
    for (let at = base; follows && at < trail.reasons; at++) {
      const reason = trail.entryOf(trail.reasonSide[at], trail.reasonBound[at]);
      if (reason < 0) continue;
      if (state[reason] === UNSEEN) {
        state[reason] = this.follows(reason, trail.bound[reason], depth + 1) ? IMPLIED : NOT_IMPLIED;
        this.seen.push(reason);
      }
      follows = state[reason] === IN_NOGOOD ? this.needed[reason] >= trail.reasonBound[at] : state[reason] === IMPLIED;
    }
    trail.work += 8 + 2 * (trail.reasons - base);
    trail.reasons = base;
    return follows;
  }
}
