import { Buckets, grown } from "./buckets.js";
import { Clauses } from "./clauses.js";
import { failOnCycle } from "./cycles.js";
import { Sums } from "./sums.js";
import { BY_CLAUSE, BY_SUM, DECIDED, LISTED, Trail } from "./trail.js";
import { VariableOrder } from "./variable-order.js";

/** A constraint that is neither a clause nor a sum. It gives the reasons for each bound that it implies. */
export abstract class Propagator {
  due = false;
  readonly id: number;
  protected readonly trail: Trail;

  constructor(protected readonly engine: Engine) {
    this.trail = engine.trail;
    this.id = engine.propagators.push(this) - 1;
    engine.schedule(this);
  }

  /** Reacts at once to an entry on a subscribed side. By default, `propagate` runs after all cheaper work. */
  notice?(tag: number, entry: number): void;
  propagate?(): void;
  /** Lists the reasons for an entry of kind BY_PROPAGATOR. */
  explain?(entry: number): void;

  protected subscribe(side: number, tag: number = 0): void {
    this.engine.subscriptions.push(side, this.id, tag);
  }

  protected subscribeBounds(side: number, tag: number = 0): void {
    this.subscribe(side, tag);
    this.subscribe(side ^ 1, tag);
  }
}

/** A propagation that makes this many entries is checked for a cycle. */
const CYCLE_CHECK_INTERVAL = 1 << 13;

/** Propagates, decides and backtracks. */
export class Engine {
  readonly trail = new Trail();
  readonly clauses = new Clauses(this.trail);
  readonly sums = new Sums(this.trail);
  readonly order = new VariableOrder();
  readonly propagators: Propagator[] = [];
  /** For each side: a propagator, and the tag that it is told. */
  readonly subscriptions = new Buckets();
  /** For a literal that removes a value from a variable, that variable; otherwise 0. */
  owner = new Int32Array(0);
  /** For each variable, how many of those literals are true. */
  removed = new Int32Array(0);
  /** The value that each variable had last. */
  phase = new Float64Array(0);
  /** The entry of each decision in force. */
  readonly decisions: number[] = [];
  /** Entries before this one have been propagated. */
  private head = 0;
  private nextCycleCheck = CYCLE_CHECK_INTERVAL;
  private readonly queue: Propagator[] = [];
  private queueHead = 0;
  private queueEnd = 0;

  constructor() {
    this.addVariable(1, 1, false);
  }

  /** Returns its positive side. Once the `essential` variables are fixed, propagation must fix all that matters. */
  addVariable(low: number, high: number, essential: boolean): number {
    const side = this.trail.addVariable(low, high);
    if (side === this.owner.length) {
      this.owner = grown(this.owner, 64);
      this.removed = grown(this.removed, 32);
      this.phase = grown(this.phase, 32);
      for (const lists of [this.clauses.watches, this.sums.occurrences, this.subscriptions]) {
        lists.reserveKeys(this.owner.length);
      }
    }
    this.phase[side >> 1] = low;
    this.order.add(essential);
    return side;
  }

  schedule(propagator: Propagator): void {
    if (propagator.due || !propagator.propagate) return;
    propagator.due = true;
    this.queue[this.queueEnd++] = propagator;
  }

  /** Works towards a fixed point or a failure. Returns false if it stopped at `workLimit` first. */
  propagate(workLimit: number): boolean {
    const { trail } = this;
    while (!trail.failed) {
      if (trail.work > workLimit) return false;
      if (this.head < trail.size) this.announce(this.head++);
      else if (trail.size >= this.nextCycleCheck) this.checkForCycle();
      else if (!this.sums.propagateNext() && !this.runPropagator()) {
        if (trail.level === 0) this.forgetRootEntries();
        break;
      }
    }
    return true;
  }

  decide(side: number, bound: number): void {
    const { trail } = this;
    this.decisions.push(trail.size);
    this.nextCycleCheck = trail.size + CYCLE_CHECK_INTERVAL;
    trail.level++;
    trail.imply(side, bound, DECIDED);
  }

  /** Keeps the first `level` decisions, if more are in force. */
  backtrack(level: number): void {
    const { trail, owner, removed, phase, order } = this;
    if (level >= trail.level) return;
    const { low, latest, oldBound } = trail;
    const size = this.decisions[level];
    for (let entry = trail.size - 1; entry >= size; entry--) {
      const side = trail.side[entry];
      if (entry < this.head) {
        this.sums.lower(side, low[side] - oldBound[entry]);
        removed[owner[side]]--;
      }
      if (low[side] + low[side ^ 1] === 0) {
        phase[side >> 1] = low[side & ~1];
        order.restore(side >> 1);
      }
      low[side] = oldBound[entry];
      latest[side] = trail.previous[entry];
    }
    trail.truncate((this.head = size));
    this.decisions.length = trail.level = level;
    this.nextCycleCheck = size + CYCLE_CHECK_INTERVAL;
    this.sums.clearQueue();
    while (this.queueHead < this.queueEnd) this.queue[this.queueHead++].due = false;
  }

  /** Lists facts from before an entry that imply that its side is at least `needed`. */
  explain(entry: number, needed: number): void {
    const { trail } = this;
    const kind = trail.kind[entry];
    if (kind === LISTED) {
      for (let at = trail.reasonStart[entry]; at < trail.reasonStart[entry + 1]; at++) {
        trail.because(trail.reasonSide[at], trail.reasonBound[at]);
      }
    } else if (kind === BY_CLAUSE) this.clauses.explain(trail.cause[entry]);
    else if (kind === BY_SUM) this.sums.explain(entry, needed);
    else this.propagators[trail.cause[entry]].explain!(entry);
  }

  private announce(entry: number): void {
    const { trail } = this;
    const side = trail.side[entry];
    const bound = trail.bound[entry];
    if (trail.level === 0) trail.rootLow[side] = bound;
    this.removed[this.owner[side]]++;
    this.sums.raise(side, bound - trail.oldBound[entry]);
    this.clauses.propagate(side, trail.oldBound[entry], bound);
    const { data, start, end } = this.subscriptions;
    trail.work += 8 + end[side] - start[side];
    for (let at = start[side], stop = end[side]; at < stop && !trail.failed; at += 2) {
      const propagator = this.propagators[data[at] | 0];
      if (propagator.notice) propagator.notice(data[at + 1] | 0, entry);
      else this.schedule(propagator);
    }
  }

  private runPropagator(): boolean {
    if (this.queueHead === this.queueEnd) {
      this.queueHead = this.queueEnd = 0;
      return false;
    }
    const propagator = this.queue[this.queueHead++];
    if (this.queueHead > this.propagators.length) {
      this.queue.copyWithin(0, this.queueHead, this.queueEnd);
      this.queueEnd -= this.queueHead;
      this.queueHead = 0;
    }
    propagator.due = false;
    propagator.propagate!();
    return true;
  }

  private checkForCycle(): void {
    failOnCycle(this.trail, this.sums);
    this.nextCycleCheck = this.trail.size + CYCLE_CHECK_INTERVAL;
    if (this.trail.level === 0 && !this.trail.failed) this.forgetRootEntries();
  }

  /** What holds without a decision is never undone or explained. */
  private forgetRootEntries(): void {
    this.trail.truncate((this.head = 0));
    this.nextCycleCheck = CYCLE_CHECK_INTERVAL;
  }
}
