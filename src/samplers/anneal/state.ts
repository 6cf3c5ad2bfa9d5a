import { Op, type Network } from "./network.js";

/**
 * The annealer's state and its energy. A move is some calls of `assign`, then `propagate`, any number of times,
 * and at last `commit` or `undo`. Nothing here allocates.
 *
 * A fault is a penalty cell by its number, or place p of a counter as ~p.
 */
export class State {
  /** The network's slots, then those that moves keep their own records in. */
  readonly values: Float64Array;
  /** By the slot of a penalty's result, of the objective or of a count. A count of weight 0 is exempt. */
  readonly weights: Float64Array;
  /** Σ weight·result at the last commit. */
  energy = 0;
  /** Of the move under way. */
  change = 0;
  /** Penalties above zero, and colliding pairs. */
  violations = 0;
  /** A measure of time that does not depend on the clock. */
  work = 0;
  /** The faults that the move under way has made worse. */
  readonly worsened: Int32Array;
  worsenedCount = 0;
  /** A variable was changed by the move under way if its stamp equals `move`. */
  readonly stamps: Int32Array;
  move = 1;

  private committedViolations = 0;
  /** What the move under way has overwritten, oldest first. */
  readonly trailSlots: Int32Array;
  readonly trailValues: Float64Array;
  trailSize = 0;
  /** The most that one round of `assign` calls and `propagate` adds to the trail. */
  private readonly roundSize: number;
  /** The cells to recompute, in one queue for each level. */
  private readonly queue: Int32Array;
  private readonly queueStart: Int32Array;
  private readonly queueEnd: Int32Array;
  private readonly queued: Uint8Array;
  private waiting = 0;
  private lowestLevel = 0;

  constructor(
    readonly network: Network,
    extraSlots: number,
  ) {
    const { cells, level, variables, placeVariable } = network;
    this.values = new Float64Array(network.slots + extraSlots);
    this.weights = new Float64Array(network.slots);
    this.stamps = new Int32Array(variables.length);
    this.roundSize = 4 * variables.length + 3 * cells.length + 2 * placeVariable.length;
    this.trailSlots = new Int32Array(2 * this.roundSize + 4096);
    this.trailValues = new Float64Array(this.trailSlots.length);
    this.worsened = new Int32Array(this.trailSlots.length);
    this.queue = new Int32Array(cells.length);
    this.queued = new Uint8Array(cells.length);
    this.queueStart = new Int32Array((level.at(-1) ?? 0) + 1);
    for (let cell = cells.length - 1; cell >= 0; cell--) this.queueStart[level[cell]] = cell;
    this.queueEnd = this.queueStart.slice();
  }

  /** Whether the move under way can go on for another round. */
  get hasRoom(): boolean {
    return this.trailSize + this.roundSize <= this.trailSlots.length;
  }

  /** Changes a slot so that `undo` restores it. */
  write(slot: number, value: number): void {
    const at = this.trailSize++;
    this.trailSlots[at] = slot;
    this.trailValues[at] = this.values[slot];
    this.values[slot] = value;
  }

  /** Gives a variable another value, at most once in a round, and queues the cells that read it. */
  assign(variable: number, value: number): void {
    const { values, network, queued } = this;
    const old = values[variable];
    this.write(variable, value);
    this.stamps[variable] = this.move;

    const { start, items, factors } = network.readers;
    const { firstSum } = network;
    const step = value - old;
    const end = start[variable + 1];
    this.work += 2 + end - start[variable];
    for (let at = start[variable]; at < end; at++) {
      const cell = items[at];
      const sum = values[firstSum + cell] + factors[at] * step;
      if (queued[cell] === 0) this.enqueue(cell, sum);
      else values[firstSum + cell] = sum;
    }

    const listBase = network.listBase[variable];
    if (!Number.isNaN(listBase)) {
      this.notifyViews((listBase + old) | 0, value);
      this.notifyViews((listBase + value) | 0, value);
    }
    if (network.places.start[variable] !== network.places.start[variable + 1]) this.recount(variable, old, value);
  }

  /** Has a cell that is not yet queued recomputed, from a new sum. */
  enqueue(cell: number, sum: number): void {
    const level = this.network.level[cell];
    this.write(this.network.firstSum + cell, sum);
    this.queued[cell] = 1;
    this.queue[this.queueEnd[level]++] = cell;
    if (this.waiting++ === 0 || level < this.lowestLevel) this.lowestLevel = level;
  }

  private notifyViews(list: number, value: number): void {
    const { start, items } = this.network.viewsByValue;
    for (let at = start[list]; at < start[list + 1]; at++)
      if (this.queued[items[at]] === 0) this.enqueue(items[at], value);
  }

  private recount(variable: number, old: number, value: number): void {
    const { values, weights } = this;
    const { start, items, factors } = this.network.places;
    const { placeBase } = this.network;
    for (let at = start[variable]; at < start[variable + 1]; at++) {
      const base = placeBase[items[at]];
      const from = (base + factors[at] * old) | 0;
      const to = (base + factors[at] * value) | 0;
      const left = values[from] - 1;
      const joined = values[to];
      this.write(from, left);
      this.write(to, joined + 1);
      this.work += 2;
      if (left > 0 && weights[from] > 0) {
        this.change -= left * weights[from];
        this.violations -= left | 0;
      }
      if (joined > 0 && weights[to] > 0) {
        this.change += joined * weights[to];
        this.violations += joined | 0;
        this.worsened[this.worsenedCount++] = ~items[at];
      }
    }
  }

  /** Brings the defined variables and the penalties up to date, level by level. */
  propagate(): void {
    const { values, queue, queueStart, queueEnd, queued, weights } = this;
    const { output, definitions, objective } = this.network;
    for (let level = this.lowestLevel; this.waiting > 0; level++) {
      const end = queueEnd[level];
      for (let at = queueStart[level]; at < end; at++) {
        const cell = queue[at];
        queued[cell] = 0;
        const slot = output[cell];
        const result = this.evaluate(cell);
        const old = values[slot];
        if (result === old) continue;
        if (cell < definitions) {
          this.assign(slot, result);
          continue;
        }
        this.write(slot, result);
        this.change += weights[slot] * (result - old);
        if (cell === objective) continue;
        if (result > old) this.worsened[this.worsenedCount++] = cell;
        if (old === 0) this.violations++;
        else if (result === 0) this.violations--;
      }
      this.work += 2 * (end - queueStart[level]);
      this.waiting -= end - queueStart[level];
      queueEnd[level] = queueStart[level];
    }
  }

  private evaluate(cell: number): number {
    const { network } = this;
    let sum = this.values[network.firstSum + cell];
    const low = network.low[cell];
    const high = network.high[cell];
    const op: Op = network.op[cell];
    switch (op) {
      case Op.Inside:
        return sum >= low && sum <= high ? 1 : 0;
      case Op.Outside:
        return sum >= low && sum <= high ? 0 : 1;
      case Op.Lookup:
        return network.tables[cell][sum | 0];
      case Op.Call:
        this.work += network.work[cell];
        sum = network.evaluators[cell](this.values, sum);
        return sum < low ? low : sum > high ? high : sum;
      case Op.Clamp:
        return sum < low ? low : sum > high ? high : sum;
      default: {
        const excess = sum < low ? low - sum : sum > high ? sum - high : 0;
        return op === Op.Square ? excess * excess : op === Op.Triangle ? excess * (excess + 1) * 0.5 : excess;
      }
    }
  }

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
    this.change = this.trailSize = this.worsenedCount = 0;
    if (++this.move < 2 ** 30) return;
    this.stamps.fill(0);
    this.move = 1;
  }

  /** The slot that carries a fault's weight. */
  slotOf(fault: number): number {
    const { output, placeBase, placeScale, placeVariable } = this.network;
    return fault >= 0
      ? output[fault]
      : (placeBase[~fault] + placeScale[~fault] * this.values[placeVariable[~fault]]) | 0;
  }

  isViolated(fault: number): boolean {
    const slot = this.slotOf(fault);
    return fault >= 0 ? this.values[slot] > 0 : this.values[slot] > 1 && this.weights[slot] > 0;
  }

  /** What a slot's weight is multiplied by. */
  amountAt(slot: number): number {
    const value = this.values[slot];
    return slot < this.network.firstCount ? value : value * (value - 1) * 0.5;
  }

  /** Between moves only. */
  reweigh(slot: number, weight: number): void {
    this.energy += (weight - this.weights[slot]) * this.amountAt(slot);
    this.weights[slot] = weight;
  }

  /** Computes everything afresh from the independent variables. */
  refresh(): void {
    const { values, weights, network } = this;
    for (const cell of network.cells.keys()) this.derive(cell);
    values.fill(0, network.firstCount, network.slots);
    for (let place = 0; place < network.placeVariable.length; place++) values[this.slotOf(~place)]++;
    this.violations = 0;
    for (let slot = network.firstSum + network.cells.length; slot < network.slots; slot++) {
      if (slot >= network.firstCount) this.violations += weights[slot] > 0 ? this.amountAt(slot) : 0;
      else if (values[slot] > 0 && slot !== network.output[network.objective]) this.violations++;
    }
    this.retotal();
    this.commit();
  }

  /** Clears the rounding that `energy` gathers from fractional weights. */
  retotal(): void {
    const { network } = this;
    this.energy = 0;
    for (let slot = network.firstSum + network.cells.length; slot < network.slots; slot++) {
      this.energy += this.weights[slot] * this.amountAt(slot);
    }
  }

  /** The value of every variable, with those that the energy does not depend on filled in. */
  snapshot(): Float64Array {
    for (const cell of this.network.idle) this.derive(cell);
    for (const view of this.network.unread) this.values[view.index] = view.at(this.values[view.root.index]);
    this.work += (this.network.firstSum >> 2) + 4 * this.network.idle.length;
    return this.values.slice(0, this.network.firstSum);
  }

  private derive(cell: number): void {
    const { network, values } = this;
    const { formula } = network.cells[cell];
    values[network.firstSum + cell] = formula.kind === "custom" ? 0 : formula.sum.at(values);
    values[network.output[cell]] = this.evaluate(cell) + 0;
  }
}
