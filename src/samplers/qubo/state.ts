import { ANYWHERE } from "./definitions.js";
import { OBJECTIVE, type FactoredQubo } from "./factored-qubo.js";
import { FollowerQueue } from "./follower-queue.js";
import { IntStack } from "./int-stack.js";
import { lowerBound } from "../../support/sparse-rows.js";
import { DOMAIN_WALL, ONE_HOT } from "./variables.js";
import type { Wiring } from "./wiring.js";

/** Looking up one coupler takes about as long as passing over this many. */
const LOOKUP_WORK = 6;

/**
 * A validly encoded bit vector, with the value of each sum and penalty. Slack is not stored, but taken at its best.
 * `assign` builds up a move, which `commit` keeps and `undo` takes back.
 */
export class State {
  readonly qubo: FactoredQubo;
  readonly bits: Uint8Array;
  readonly values: Float64Array;
  readonly sums: Float64Array;
  /** Before their multipliers. The first is the objective. */
  readonly penalties: Float64Array;
  readonly multipliers: Float64Array;
  /** The positive penalties, as of the last commit. */
  readonly violated = new IntStack();
  /** The ancillas that may have to follow the move. */
  readonly pending: FollowerQueue;
  /** The penalties that the move has touched, and by penalty its value before that, or NaN. */
  readonly touched = new IntStack();
  readonly before: Float64Array;
  /** The move's change of the energy. */
  delta = 0;
  /** Entries read so far: a measure of time that a seed fixes. */
  work = 0;
  /** 2·bit + its new value, in order. */
  private readonly flips = new IntStack();
  private readonly assigned = new IntStack();
  private readonly committedValues: Float64Array;
  /** By bit: what setting it adds to the objective's matrix as of the last commit, and its change since. */
  private readonly fields: Float64Array;
  private readonly changes: Int8Array;
  private readonly placeInViolated: Int32Array;

  /** Each variable starts at its first value. */
  constructor(readonly wiring: Wiring) {
    const { qubo, definitions } = wiring;
    const { squares, products, variables, constants } = (this.qubo = qubo);
    const count = qubo.penalties.source.length;
    this.bits = new Uint8Array(qubo.bits);
    this.values = new Float64Array(variables.encoding.length);
    this.committedValues = this.values.slice();
    this.sums = constants.slice();
    this.penalties = new Float64Array(count);
    this.multipliers = new Float64Array(count).fill(1);
    this.before = new Float64Array(count).fill(NaN);
    this.pending = new FollowerQueue(definitions.depth);
    this.fields = qubo.cost.linear.slice();
    this.changes = new Int8Array(qubo.bits);
    this.placeInViolated = new Int32Array(count).fill(-1);

    this.charge(OBJECTIVE, qubo.cost.offset);
    squares.penalty.forEach((penalty, square) => this.charge(penalty, this.squareAt(square, constants[square])));
    products.penalty.forEach((penalty, k) =>
      this.charge(penalty, products.scale[k] * constants[products.left[k]] * constants[products.right[k]]),
    );
    variables.encoding.forEach((encoding, variable) => {
      if (encoding === ONE_HOT) this.flip(wiring.bitOf(variable, 0));
      this.commit();
    });
    this.commit();
  }

  get cost(): number {
    return this.penalties[OBJECTIVE];
  }

  get energy(): number {
    return this.penalties.reduce((sum, value, penalty) => sum + value * this.multipliers[penalty], 0);
  }

  /** Whether the move leaves any variable at another value. */
  get hasMoved(): boolean {
    const { items, length } = this.assigned;
    for (let at = 0; at < length; at++) if (this.values[items[at]] !== this.committedValues[items[at]]) return true;
    return false;
  }

  assign(variable: number, value: number): void {
    const old = this.values[variable];
    if (value === old) return;
    const { start, columns, values: steps } = this.qubo.variables.bits;
    const encoding = this.qubo.variables.encoding[variable];
    const first = start[variable];
    this.assigned.push(variable);
    this.values[variable] = value;
    if (encoding === ONE_HOT) {
      this.flip(columns[first + old]);
      this.flip(columns[first + value]);
    } else if (encoding === DOMAIN_WALL) {
      for (let k = Math.min(old, value); k < Math.max(old, value); k++) this.flip(columns[first + k]);
    } else {
      for (let at = start[variable + 1] - 1, left = value; at >= first; at--) {
        const isSet = left >= steps[at];
        if (isSet) left -= steps[at];
        if (isSet !== (this.bits[columns[at]] === 1)) this.flip(columns[at]);
      }
    }
  }

  commit(): void {
    const { flips, touched, assigned, fields, changes } = this;
    const { start, neighbours, values } = this.wiring.couplers;
    for (let k = 0; k < flips.length; k++) {
      const bit = flips.items[k] >> 1;
      const change = changes[bit];
      if (change === 0) continue;
      changes[bit] = 0;
      for (let at = start[bit], end = start[bit + 1]; at < end; at++) fields[neighbours[at]] += change * values[at];
      this.work += (start[bit + 1] - start[bit]) >> 1;
    }
    for (let k = 0; k < touched.length; k++) {
      const penalty = touched.items[k];
      this.before[penalty] = NaN;
      if (penalty !== OBJECTIVE) this.list(penalty);
    }
    for (let k = 0; k < assigned.length; k++) this.committedValues[assigned.items[k]] = this.values[assigned.items[k]];
    this.endMove();
  }

  undo(): void {
    const { flips, touched, assigned, sums } = this;
    const { squaresOf, sidesOf } = this.wiring;
    for (let k = 0; k < flips.length; k++) {
      const bit = flips.items[k] >> 1;
      const change = this.changes[bit];
      if (change === 0) continue;
      this.changes[bit] = 0;
      this.bits[bit] -= change;
      for (let at = squaresOf.start[bit], end = squaresOf.start[bit + 1]; at < end; at++)
        sums[squaresOf.columns[at]] -= change * squaresOf.values[at];
      for (let at = sidesOf.start[bit], end = sidesOf.start[bit + 1]; at < end; at++)
        sums[sidesOf.columns[at]] -= change * sidesOf.values[at];
    }
    for (let k = 0; k < touched.length; k++) {
      const penalty = touched.items[k];
      this.penalties[penalty] = this.before[penalty];
      this.before[penalty] = NaN;
    }
    for (let k = 0; k < assigned.length; k++) this.values[assigned.items[k]] = this.committedValues[assigned.items[k]];
    this.endMove();
  }

  /** The bit vector, with its slack. */
  sample(): Uint8Array {
    const { slack, root } = this.qubo.squares;
    const sample = this.bits.slice();
    root.forEach((_, square) => {
      // With all that lowers the sum set and the rest clear, each step undone or taken raises it by its size.
      let room = this.qubo.squares.high[square] - this.sums[square];
      for (let at = slack.start[square + 1] - 1; at >= slack.start[square]; at--) {
        const step = slack.values[at];
        const isRaised = room >= Math.abs(step);
        if (isRaised) room -= Math.abs(step);
        sample[slack.columns[at]] = Number(isRaised === step > 0);
      }
    });
    return sample;
  }

  squareAt(square: number, sum: number): number {
    const { low, high, root, scale } = this.qubo.squares;
    const distance = sum > high[square] ? sum - high[square] : sum < low[square] ? low[square] - sum : 0;
    return distance === 0 ? 0 : scale[square] * distance * (distance + root[square]);
  }

  /**
   * What flipping the bit would add to the penalties that define `follower`. With −1, to the other penalties and the
   * objective, under their multipliers.
   */
  flipEffect(bit: number, follower: number): number {
    const { squaresOf, sidesOf, partners, partnerPenalty, definitions } = this.wiring;
    const { sums, multipliers } = this;
    const { defines } = definitions;
    const sign = 1 - 2 * this.bits[bit];
    let effect = follower < 0 ? multipliers[OBJECTIVE] * sign * this.fields[bit] : 0;
    for (let at = squaresOf.start[bit], end = squaresOf.start[bit + 1]; at < end; at++) {
      const square = squaresOf.columns[at];
      const penalty = this.qubo.squares.penalty[square];
      if (defines[penalty] !== follower) continue;
      const change =
        this.squareAt(square, sums[square] + sign * squaresOf.values[at]) - this.squareAt(square, sums[square]);
      effect += follower < 0 ? multipliers[penalty] * change : change;
    }
    for (let at = sidesOf.start[bit], end = sidesOf.start[bit + 1]; at < end; at++) {
      const side = sidesOf.columns[at];
      for (let k = partners.start[side], last = partners.start[side + 1]; k < last; k++) {
        const other = sums[partners.columns[k]];
        if (other === 0 || defines[partnerPenalty[k]] !== follower) continue;
        const change = sign * sidesOf.values[at] * partners.values[k] * other;
        effect += follower < 0 ? multipliers[partnerPenalty[k]] * change : change;
      }
      this.work += partners.start[side + 1] - partners.start[side];
    }
    this.work += 4 + squaresOf.start[bit + 1] - squaresOf.start[bit];
    return effect;
  }

  private flip(bit: number): void {
    const sign = 1 - 2 * this.bits[bit];
    const field = this.fields[bit] + this.couplingToMove(bit);
    if (field !== 0) this.charge(OBJECTIVE, sign * field);
    this.bits[bit] += sign;
    this.changes[bit] += sign;
    this.flips.push(2 * bit + this.bits[bit]);
    this.shiftSquares(bit, sign);
    this.shiftProducts(bit, sign);
  }

  private shiftSquares(bit: number, sign: number): void {
    const { start, columns, values } = this.wiring.squaresOf;
    const { defines, rest } = this.wiring.definitions;
    const { low, high, penalty } = this.qubo.squares;
    const { sums } = this;
    for (let at = start[bit], end = start[bit + 1]; at < end; at++) {
      const square = columns[at];
      const old = sums[square];
      const sum = (sums[square] = old + sign * values[at]);
      if (Math.max(old, sum) > high[square] || Math.min(old, sum) < low[square])
        this.charge(penalty[square], this.squareAt(square, sum) - this.squareAt(square, old));
      const follower = defines[penalty[square]];
      if (follower >= 0 && rest[follower] !== ANYWHERE && this.values[follower] !== rest[follower])
        this.pending.add(follower);
    }
    this.work += 8 + 2 * (start[bit + 1] - start[bit]);
  }

  private shiftProducts(bit: number, sign: number): void {
    const { sidesOf, partners, partnerPenalty, definitions } = this.wiring;
    const { defines, rest, isReleasing } = definitions;
    const { sums } = this;
    for (let at = sidesOf.start[bit], end = sidesOf.start[bit + 1]; at < end; at++) {
      const side = sidesOf.columns[at];
      const change = sign * sidesOf.values[at];
      const first = partners.start[side];
      const last = partners.start[side + 1];
      sums[side] += change;
      for (let k = first; k < last; k++) {
        const other = sums[partners.columns[k]];
        if (other !== 0) this.charge(partnerPenalty[k], change * partners.values[k] * other);
      }
      this.work += 2 + last - first;
      if (!isReleasing[side]) continue;
      for (let k = first; k < last; k++) {
        const follower = defines[partnerPenalty[k]];
        if (follower >= 0 && rest[follower] !== ANYWHERE && this.values[follower] !== rest[follower])
          this.pending.add(follower);
      }
    }
  }

  /** What the move's earlier flips add to the bit's field. */
  private couplingToMove(bit: number): number {
    const { start, neighbours, values } = this.wiring.couplers;
    const { items, length } = this.flips;
    const first = start[bit];
    const end = start[bit + 1];
    let coupling = 0;
    this.work += Math.min(end - first, LOOKUP_WORK * length);
    if (end - first <= LOOKUP_WORK * length) {
      for (let at = first; at < end; at++) coupling += values[at] * this.changes[neighbours[at]];
      return coupling;
    }
    for (let k = 0; k < length; k++) {
      const at = lowerBound(neighbours, first, end, items[k] >> 1);
      if (at < end && neighbours[at] === items[k] >> 1) coupling += items[k] & 1 ? values[at] : -values[at];
    }
    return coupling;
  }

  private charge(penalty: number, change: number): void {
    if (Number.isNaN(this.before[penalty])) {
      this.before[penalty] = this.penalties[penalty];
      this.touched.push(penalty);
    }
    this.penalties[penalty] += change;
    this.delta += this.multipliers[penalty] * change;
    this.work += 4;
    const follower = this.wiring.definitions.defines[penalty];
    if (follower >= 0 && change > 0) this.pending.add(follower);
  }

  private list(penalty: number): void {
    const { violated, placeInViolated } = this;
    const place = placeInViolated[penalty];
    if (this.penalties[penalty] > 0 === place >= 0) return;
    if (place < 0) {
      placeInViolated[penalty] = violated.length;
      return violated.push(penalty);
    }
    const last = violated.items[--violated.length];
    violated.items[place] = last;
    placeInViolated[last] = place;
    placeInViolated[penalty] = -1;
  }

  private endMove(): void {
    this.flips.length = this.touched.length = this.assigned.length = 0;
    this.delta = 0;
    this.pending.clear();
  }
}
