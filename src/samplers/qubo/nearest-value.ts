import type { Random } from "../../support/random.js";
import type { State } from "./state.js";
import { DOMAIN_WALL, ONE_HOT } from "./variables.js";

/** Stands for any value of a one-hot variable whose bit is not in the sum. */
export const OUTSIDE = -1;

/** Works a sum back to one of its variables: which value brings it nearest to a range? Ties fall at random. */
export class NearestValue {
  private low = 0;
  private high = 0;
  private best = 0;
  private distance = 0;
  private ties = 0;

  constructor(
    private readonly state: State,
    private readonly random: Random,
  ) {}

  /** The present value counts only if `mayStay`, or if there is no other. */
  find(variable: number, sum: number, low: number, high: number, mayStay: boolean): number {
    const { state } = this;
    const { wiring, bits, qubo } = state;
    const { start, columns, values: weights } = qubo.sums;
    const present = state.values[variable];
    const first = wiring.firstEntryOf(variable, sum);
    let end = first;
    let others = state.sums[sum];
    for (; end < start[sum + 1] && wiring.variableOf[columns[end]] === variable; end++)
      others -= weights[end] * bits[columns[end]];
    state.work += 16 + 3 * (end - first);
    this.low = low - others;
    this.high = high - others;
    this.best = present;
    this.distance = mayStay ? this.distanceOf(state.sums[sum] - others) - 0.5 : Infinity;
    this.ties = 1;

    const encoding = qubo.variables.encoding[variable];
    if (encoding === ONE_HOT) this.amongOneHot(variable, first, end);
    else if (encoding === DOMAIN_WALL) this.alongWall(variable, first, end);
    else if (first < end) this.byDivision(variable, first, end);
    return this.best;
  }

  private amongOneHot(variable: number, first: number, end: number): void {
    const { wiring, bits, qubo } = this.state;
    const { columns, values: weights } = qubo.sums;
    let spare = wiring.sizes[variable] - (end - first) - 1;
    for (let at = first; at < end; at++) {
      if (bits[columns[at]]) spare++;
      else this.offer(wiring.positionOf[columns[at]], weights[at]);
    }
    if (spare > 0) this.offer(OUTSIDE, 0);
  }

  /** The sum is level between the variable's bits in it. Of each such run of values, the nearest is offered. */
  private alongWall(variable: number, first: number, end: number): void {
    const { wiring, qubo, values } = this.state;
    const present = values[variable];
    for (let at = first, from = 0, level = 0; at <= end; at++) {
      const to = at < end ? wiring.positionOf[qubo.sums.columns[at]] : wiring.sizes[variable] - 1;
      if (present < from || present > to) this.offer(present < from ? from : to, level);
      if (at < end) level += qubo.sums.values[at];
      from = to + 1;
    }
  }

  /** If the sum holds only some bits of a binary variable, one of them is flipped. */
  private byDivision(variable: number, first: number, end: number): void {
    const { wiring, qubo, values, bits } = this.state;
    const { start, values: steps } = qubo.variables.bits;
    const present = values[variable];
    const most = wiring.sizes[variable] - 1;
    if (end - first < start[variable + 1] - start[variable]) {
      const bit = qubo.sums.columns[first + this.random.below(end - first)];
      const step = steps[start[variable] + wiring.positionOf[bit]];
      this.best = Math.min(Math.max(present + (bits[bit] ? -step : step), 0), most);
      return;
    }
    const slope = qubo.sums.values[first] / steps[start[variable]];
    const wanted = Math.min(Math.max(slope * present, this.low), this.high) / slope;
    const below = Math.min(Math.max(Math.floor(wanted), 0), most);
    for (let value = Math.max(below - 1, 0); value <= Math.min(below + 1, most); value++)
      if (value !== present) this.offer(value, slope * value);
  }

  private distanceOf(share: number): number {
    return Math.max(this.low - share, share - this.high, 0);
  }

  private offer(value: number, share: number): void {
    const distance = this.distanceOf(share);
    if (distance > this.distance) return;
    this.ties = distance < this.distance ? 1 : this.ties + 1;
    this.distance = distance;
    if (this.ties === 1 || this.random.below(this.ties) === 0) this.best = value;
  }
}
