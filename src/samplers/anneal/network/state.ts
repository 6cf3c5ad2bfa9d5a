import type { Domain } from "../../../model/domain.js";
import type { Store } from "../neighbourhoods/neighbourhood.js";
import { DirectStore } from "./direct-store.js";
import { lengthOf } from "./lists.js";
import { Op, type Network } from "./network.js";
import { Watches } from "./watches.js";

/** What a change of a variable concerns, besides its readers. */
const enum Concern {
  Tests = 1,
  Counters = 2,
  Watchers = 4,
  EagerSums = 8,
}

/**
 * The annealer's state and its energy. A round of a move is some calls of `assign`, and then `price`, which gives
 * defined variables their values but stores no sum and no violation. `apply` does that, for a move that goes on or is
 * accepted. A move ends with `commit` or `undo`. Nothing here allocates.
 *
 * A violation is named by its node, or place p of a counter as ~p.
 */
export class State implements Store {
  readonly values: Float64Array;
  /** By the slot of a violation's result, of the objective or of a count. A count of weight 0 is exempt. */
  readonly weights: Float64Array;
  /** Σ weight·result at the last commit. */
  energy = 0;
  /** Of the move under way. Infinite once it is vetoed. */
  change = 0;
  /** Violations above zero, and colliding pairs. */
  violations = 0;
  work = 0;
  /** The violations that the applied rounds of the move under way have made worse. */
  readonly worsened: Int32Array;
  worsenedCount = 0;
  /** A variable was changed by the move under way if its stamp equals `move`. */
  readonly stamps: Int32Array;
  move = 1;
  /** What the move under way has overwritten, oldest first. */
  readonly trailSlots: Int32Array;
  readonly trailValues: Float64Array;
  trailSize = 0;

  private committedViolations = 0;
  private readonly watches: Watches;
  private readonly concerns: Uint8Array;
  /** The most that one round adds to the trail. */
  private readonly roundSize: number;
  /** The nodes to recompute, in one queue for each level, and by node how far its sum has moved. */
  private readonly queue: Int32Array;
  private readonly queueStart: Int32Array;
  private readonly queueEnd: Int32Array;
  private readonly queued: Uint8Array;
  private readonly shifts: Float64Array;
  private waiting = 0;
  private lowestLevel = 0;
  /** The nodes that were priced and not yet applied, and for each its sum and its result. */
  private readonly priced: Int32Array;
  private readonly outcomes: Float64Array;
  private pricedCount = 0;

  constructor(readonly network: Network) {
    const { nodes, level, variables, counters, wiring, firstResult } = network;
    const { heads, endSlot } = (this.watches = new Watches(network, counters.endSlot));
    this.values = new Float64Array(endSlot);
    this.weights = new Float64Array(counters.endSlot);
    this.stamps = new Int32Array(variables.length);
    this.concerns = new Uint8Array(variables.length).map(
      (_, index) =>
        (Number.isNaN(wiring.listBase[index]) ? 0 : Concern.Tests) |
        (lengthOf(counters.places, index) > 0 ? Concern.Counters : 0) |
        (heads[index] === 0 ? 0 : Concern.Watchers) |
        (lengthOf(wiring.eagerSums, index) > 0 ? Concern.EagerSums : 0),
    );
    this.roundSize =
      3 * (firstResult + variables.length + endSlot - counters.endSlot) +
      4 * counters.places.items.length +
      2 * wiring.eagerSums.items.length;
    this.trailSlots = new Int32Array(2 * this.roundSize + 4096);
    this.trailValues = new Float64Array(this.trailSlots.length);
    this.worsened = new Int32Array(this.trailSlots.length);
    this.queue = new Int32Array(nodes.length);
    this.queued = new Uint8Array(nodes.length);
    this.shifts = new Float64Array(nodes.length);
    this.priced = new Int32Array(nodes.length);
    this.outcomes = new Float64Array(2 * nodes.length);
    this.queueStart = new Int32Array((level.at(-1) ?? 0) + 1);
    for (let node = nodes.length - 1; node >= 0; node--) this.queueStart[level[node]] = node;
    this.queueEnd = this.queueStart.slice();
  }

  /** Whether the move under way can go on for another round, once this one is applied. */
  get hasRoom(): boolean {
    return this.trailSize + this.roundSize <= this.trailSlots.length;
  }

  write(slot: number, value: number): void {
    const at = this.trailSize++;
    this.trailSlots[at] = slot;
    this.trailValues[at] = this.values[slot];
    this.values[slot] = value;
  }

  moved(variable: number): boolean {
    return this.stamps[variable] === this.move;
  }

  /** Whether anything in the network reads a variable. */
  isRead(variable: number): boolean {
    return lengthOf(this.network.wiring.readers, variable) > 0 || this.concerns[variable] !== 0;
  }

  domainOf(variable: number): Domain {
    return this.network.domains[variable];
  }

  wake(variable: number): void {
    this.enqueue(this.network.definer[variable]);
  }

  veto(): void {
    this.change = Infinity;
  }

  /** Gives a variable another value, at most twice in a round, and queues the nodes that read it. */
  assign(variable: number, value: number): void {
    const { shifts } = this;
    const old = this.values[variable];
    this.write(variable, value);
    this.stamps[variable] = this.move;

    const { start, items, factors } = this.network.wiring.readers;
    const step = value - old;
    const end = start[variable + 1];
    this.work += 2 + end - start[variable];
    for (let at = start[variable]; at < end; at++) {
      const node = items[at];
      shifts[node] += factors[at] * step;
      this.enqueue(node);
    }

    const concerns = this.concerns[variable];
    if (concerns === 0) return;
    if (concerns & Concern.EagerSums) this.shiftEagerSums(variable, step);
    if (concerns & Concern.Counters) this.recount(variable, step);
    if (concerns & Concern.Tests) this.notifyTests(variable, old, value);
    if (concerns & Concern.Watchers) {
      const { watches, values } = this;
      for (let link = values[watches.heads[variable]] | 0; link !== 0; link = values[link] | 0)
        this.enqueue(watches.nodeAt(link));
    }
  }

  private enqueue(node: number): void {
    if (this.queued[node] === 1) return;
    const level = this.network.level[node];
    this.queued[node] = 1;
    this.queue[this.queueEnd[level]++] = node;
    if (this.waiting++ === 0 || level < this.lowestLevel) this.lowestLevel = level;
  }

  private notifyTests(variable: number, old: number, value: number): void {
    const { listBase, testsAt, testsFrom } = this.network.wiring;
    const from = (listBase[variable] + (old < value ? old : value)) | 0;
    const to = (listBase[variable] + (old < value ? value : old)) | 0;
    const { start, items } = testsAt;
    for (let at = start[from]; at < start[from + 1]; at++) this.enqueue(items[at]);
    for (let at = start[to]; at < start[to + 1]; at++) this.enqueue(items[at]);
    for (let at = testsFrom.start[from + 1]; at < testsFrom.start[to + 1]; at++) this.enqueue(testsFrom.items[at]);
  }

  private shiftEagerSums(variable: number, step: number): void {
    const { values, stamps, move, trailSlots, trailValues } = this;
    const { start, items, factors } = this.network.wiring.eagerSums;
    let top = this.trailSize;
    for (let at = start[variable], end = start[variable + 1]; at < end; at++) {
      const sum = (trailSlots[top] = items[at]);
      values[sum] = (trailValues[top++] = values[sum]) + factors[at] * step;
      stamps[sum] = move;
    }
    this.trailSize = top;
  }

  /** After the variable and its eager sums have moved. */
  private recount(variable: number, step: number): void {
    const { values, weights, trailSlots, trailValues, worsened } = this;
    const { placeBase, placeScale, placeVariable, places } = this.network.counters;
    const { start, items, factors } = places;
    let { trailSize: top, change, violations, worsenedCount } = this;
    const end = start[variable + 1];
    for (let at = start[variable]; at < end; at++) {
      const place = items[at];
      const to = (placeBase[place] + placeScale[place] * values[placeVariable[place]]) | 0;
      const from = (to - factors[at] * step) | 0;
      const left = (values[from] = (trailValues[top] = values[from]) - 1);
      const joined = (trailValues[top + 1] = values[to]);
      values[to] = joined + 1;
      trailSlots[top++] = from;
      trailSlots[top++] = to;
      if (left > 0 && weights[from] > 0) {
        change -= left * weights[from];
        violations -= left | 0;
      }
      if (joined > 0 && weights[to] > 0) {
        change += joined * weights[to];
        violations += joined | 0;
        worsened[worsenedCount++] = ~place;
      }
    }
    this.work += 2 * (end - start[variable]);
    this.trailSize = top;
    this.change = change;
    this.violations = violations;
    this.worsenedCount = worsenedCount;
  }

  /** Brings the defined variables up to date, level by level, and adds what the violations would change. */
  price(): void {
    const { values, queue, queueStart, queueEnd, queued, weights, shifts, network, priced, outcomes } = this;
    const { op, output, sumSlot, definitions } = network;
    for (let level = this.lowestLevel; this.waiting > 0; level++) {
      const end = queueEnd[level];
      for (let at = queueStart[level]; at < end; at++) {
        const node = queue[at];
        queued[node] = 0;
        if (op[node] >= Op.Call) this.work += network.work[node];
        if (op[node] === Op.Follow) {
          network.nodes[node].follower!.follow!(this);
          continue;
        }
        const shift = shifts[node];
        const sum = values[sumSlot[node]] + shift;
        const result = network.evaluate(node, sum, values);
        const slot = output[node];
        const old = values[slot];
        if (shift !== 0 || (result !== old && node >= definitions)) {
          shifts[node] = 0;
          outcomes[2 * this.pricedCount] = sum;
          outcomes[2 * this.pricedCount + 1] = result;
          priced[this.pricedCount++] = node;
        }
        if (result === old) continue;
        if (node < definitions) this.assign(slot, result);
        else this.change += weights[slot] * (result - old);
      }
      this.work += 2 * (end - queueStart[level]);
      this.waiting -= end - queueStart[level];
      queueEnd[level] = queueStart[level];
    }
  }

  /** Stores the sums and the violations of the round that was priced. */
  apply(): void {
    const { values, priced, outcomes } = this;
    const { output, sumSlot, definitions, objective, choices } = this.network;
    for (let at = 0; at < this.pricedCount; at++) {
      const node = priced[at];
      this.write(sumSlot[node], outcomes[2 * at]);
      if (choices[node] !== undefined) this.watches.update(this, node);
      const result = outcomes[2 * at + 1];
      const old = values[output[node]];
      if (node < definitions || result === old) continue;
      this.write(output[node], result);
      if (node === objective) continue;
      if (result > old) this.worsened[this.worsenedCount++] = node;
      if (old === 0) this.violations++;
      else if (result === 0) this.violations--;
    }
    this.work += this.pricedCount >> 1;
    this.pricedCount = 0;
  }

  /** After `apply`. */
  commit(): void {
    this.energy += this.change;
    this.committedViolations = this.violations;
    this.endMove();
  }

  undo(): void {
    const { values, trailSlots, trailValues } = this;
    for (let at = this.trailSize - 1; at >= 0; at--) values[trailSlots[at]] = trailValues[at];
    this.violations = this.committedViolations;
    this.endMove();
  }

  private endMove(): void {
    this.change = this.trailSize = this.worsenedCount = this.pricedCount = 0;
    if (++this.move < 2 ** 30) return;
    this.stamps.fill(0);
    this.move = 1;
  }

  /** The slot that carries a violation's weight. */
  slotOf(violation: number): number {
    const { output, counters } = this.network;
    if (violation >= 0) return output[violation];
    return counters.slotAt(~violation, this.values[counters.placeVariable[~violation]]);
  }

  isViolated(violation: number): boolean {
    const slot = this.slotOf(violation);
    return violation >= 0 ? this.values[slot] > 0 : this.values[slot] > 1 && this.weights[slot] > 0;
  }

  /** What a slot's weight is multiplied by. */
  private amountAt(slot: number): number {
    const value = this.values[slot];
    return slot < this.network.counters.firstSlot ? value : value * (value - 1) * 0.5;
  }

  /** Between moves only. */
  reweigh(slot: number, weight: number): void {
    this.energy += (weight - this.weights[slot]) * this.amountAt(slot);
    this.weights[slot] = weight;
  }

  /** Computes everything afresh from the independent variables. Tells whether every neighbourhood accepts them. */
  refresh(): boolean {
    const { values, weights, network } = this;
    const { counters } = network;
    const store = new DirectStore(values, network.domains);
    network.nodes.forEach(({ follower }, node) => {
      if (follower) return follower.follow!(store);
      const sum = (values[network.sumSlot[node]] = network.sumAt(node, values));
      values[network.output[node]] = network.evaluate(node, sum, values) + 0;
    });
    this.watches.rebuild(store);
    values.fill(0, counters.firstSlot, counters.endSlot);
    for (let place = 0; place < counters.placeVariable.length; place++) values[this.slotOf(~place)]++;
    this.violations = 0;
    for (let slot = network.firstResult; slot < counters.endSlot; slot++) {
      if (slot >= counters.firstSlot) this.violations += weights[slot] > 0 ? this.amountAt(slot) : 0;
      else if (values[slot] > 0 && slot !== network.output[network.objective]) this.violations++;
    }
    this.retotal();
    this.commit();
    return !store.isVetoed;
  }

  /** Clears the rounding that `energy` gathers from fractional weights. */
  retotal(): void {
    this.energy = 0;
    for (let slot = this.network.firstResult; slot < this.weights.length; slot++) {
      this.energy += this.weights[slot] * this.amountAt(slot);
    }
  }
}
