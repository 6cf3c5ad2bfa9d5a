import type { Random } from "../../support/random.js";
import { OBJECTIVE } from "./factored-qubo.js";
import { NearestValue, OUTSIDE } from "./nearest-value.js";
import { lowerBound, sparseRows, type SparseRows } from "../../support/sparse-rows.js";
import type { State } from "./state.js";
import { ONE_HOT } from "./variables.js";
import type { Wiring } from "./wiring.js";

/** Entries of a sum that are tried at random, before all of them are searched for one that helps. */
const PROBES = 4;
/** How often a repair may pass from an ancilla on to its definition. */
const MAX_DESCENTS = 8;

/** The changes that a move is made of. Each keeps the encodings valid, and returns false if it does not apply. */
export class Moves {
  /** The variables that nothing defines, and that have a choice. */
  readonly free: Int32Array;
  /** By bit: the squares that count it with bits of other one-hot variables, such as the columns of a permutation. */
  readonly lines: SparseRows;
  /** How many values of a one-hot variable are priced, where any would do. */
  private breadth = 1;
  /** Whether those are the values beside its present one, which suits times and other ordered values. */
  private isNear = false;
  private readonly wiring: Wiring;
  private readonly nearest: NearestValue;
  /** By variable: the last move that chose its value. A move chooses each only once. */
  private readonly chosenIn: Float64Array;
  private move = 0;
  /** The last one-hot bit that the move has cleared, or −1. */
  private vacated = -1;

  constructor(
    private readonly state: State,
    private readonly random: Random,
  ) {
    const { sizes, definitions } = (this.wiring = state.wiring);
    this.free = Int32Array.from(sizes.keys()).filter((each) => definitions.depth[each] === 0 && sizes[each] > 1);
    this.lines = linesOf(state.wiring);
    this.nearest = new NearestValue(state, random);
    this.chosenIn = new Float64Array(sizes.length);
  }

  begin(breadth: number, isNear: boolean): void {
    this.breadth = breadth;
    this.isNear = isNear;
    this.move++;
    this.vacated = -1;
  }

  /** A variable takes any other value or, if its values are ordered, mostly a near one. */
  change(): boolean {
    const { random, state } = this;
    const variable = this.anyFree();
    const size = this.wiring.sizes[variable];
    if (this.isOneHot(variable) && !this.isNear) return this.choose(variable, this.otherValue(variable, -1));
    const step = size === 2 ? 1 : Math.floor(size ** (random.fraction() ** 2));
    const present = state.values[variable];
    const goesUp = present === 0 || (present < size - 1 && random.bits() < 0);
    return this.choose(variable, goesUp ? Math.min(present + step, size - 1) : Math.max(present - step, 0));
  }

  /** A one-hot variable changes places with the holder of another value. Without lines, any two alike do. */
  exchange(): boolean {
    const { wiring, state, lines, random } = this;
    const variable = this.anyFree();
    const present = state.values[variable];
    const value = this.isOneHot(variable) ? this.anyOtherValue(variable) : 0;
    const bit = wiring.bitOf(variable, value);
    const count = lines.start[bit + 1] - lines.start[bit];
    if (count === 0) return this.exchangeAlike(variable);
    const line = random.below(count);
    const holder = this.pickEntry(lines.columns[lines.start[bit] + line], -1);
    if (holder < 0 || holder === variable) return false;
    const counterpart = this.counterpart(holder, wiring.bitOf(variable, present), line);
    return counterpart >= 0 && this.choose(variable, value) && this.choose(holder, counterpart);
  }

  /** A run of consecutive one-hot variables takes its values in reverse, or rotated by one place. */
  reorder(isReversal: boolean): boolean {
    const { wiring, state, random } = this;
    const first = this.anyFree();
    const length = 2 + Math.floor(Math.min(wiring.sizes[first], wiring.sizes.length - first) ** random.fraction());
    const turn = random.bits() < 0 ? 1 : length - 1;
    const values: number[] = [];
    for (let k = 0; k < length; k++) {
      const giver = first + (isReversal ? length - 1 - k : (k + turn) % length);
      if (!this.isOneHot(giver) || !this.isOneHot(first + k)) return false;
      values.push(this.counterpart(first + k, wiring.bitOf(giver, state.values[giver]), 0));
      if (values[k] < 0) return false;
    }
    values.forEach((value, k) => this.choose(first + k, value));
    return true;
  }

  /** Changes a variable so that the penalty falls. If that is an ancilla, its definition is repaired in turn. */
  repair(penalty: number): boolean {
    const { penaltiesOf } = this.wiring.definitions;
    let variable = this.relieve(penalty);
    if (variable < 0) return false;
    for (let descents = 0; descents < MAX_DESCENTS; descents++) {
      const count = penaltiesOf.start[variable + 1] - penaltiesOf.start[variable];
      let broken = -1;
      for (let k = 0, offset = this.random.below(count); k < count && broken < 0; k++) {
        const definition = penaltiesOf.columns[penaltiesOf.start[variable] + ((k + offset) % count)];
        if (this.state.penalties[definition] > 0) broken = definition;
      }
      const input = broken < 0 ? -1 : this.relieve(broken);
      if (input < 0) break;
      if (this.wiring.definitions.depth[input] > 0) variable = input;
    }
    return true;
  }

  /** One of the penalties that the move has raised, by the odds of their rises, or −1. */
  raisedPenalty(mayDefine: boolean): number {
    const { touched, penalties, before, multipliers } = this.state;
    const { defines } = this.wiring.definitions;
    let chosen = -1;
    let total = 0;
    for (let k = 0; k < touched.length; k++) {
      const penalty = touched.items[k];
      const rise = multipliers[penalty] * (penalties[penalty] - before[penalty]);
      if (rise <= 0 || penalty === OBJECTIVE || (!mayDefine && defines[penalty] >= 0)) continue;
      total += rise;
      if (chosen < 0 || this.random.fraction() * total < rise) chosen = penalty;
    }
    this.state.work += touched.length;
    return chosen;
  }

  /** Takes one term of the penalty towards zero. Returns the variable that it has changed, or −1. */
  private relieve(penalty: number): number {
    const { sums, qubo } = this.state;
    const { firstSquare, firstProduct } = qubo.penalties;
    const squares = firstSquare[penalty + 1] - firstSquare[penalty];
    const term = this.random.below(squares + firstProduct[penalty + 1] - firstProduct[penalty]);
    if (term < squares) {
      const square = firstSquare[penalty] + term;
      return this.steer(square, qubo.squares.low[square], qubo.squares.high[square]);
    }
    const product = firstProduct[penalty] + term - squares;
    const { left, right, scale } = qubo.products;
    const side = this.random.bits() < 0 ? left[product] : right[product];
    const other = left[product] + right[product] - side;
    if (scale[product] < 0) return this.steer(side, sums[side] + 1, Infinity);
    const variable = this.steer(side, 0, 0);
    return variable >= 0 ? variable : this.steer(other, 0, 0);
  }

  /** Changes one variable so that the sum comes nearer to low..high. Returns that variable, or −1. */
  private steer(sum: number, low: number, high: number): number {
    const variable = this.pickEntry(sum, this.state.sums[sum] > high ? -1 : 1);
    if (variable < 0) return -1;
    const value = this.nearest.find(variable, sum, low, high, false);
    return this.choose(variable, value === OUTSIDE ? this.otherValue(variable, sum) : value) ? variable : -1;
  }

  /** The variable of a random bit whose flip moves the sum in the direction, and that is not chosen yet. Or −1. */
  private pickEntry(sum: number, direction: number): number {
    const { state, random, chosenIn, move } = this;
    const { start, columns, values } = state.qubo.sums;
    const { variableOf } = this.wiring;
    const { bits } = state;
    const first = start[sum];
    const count = start[sum + 1] - first;
    for (let probe = 0; probe < PROBES && count > 2 * PROBES; probe++) {
      const at = first + random.below(count);
      const helps = (1 - 2 * bits[columns[at]]) * direction * values[at] > 0;
      if (helps && chosenIn[variableOf[columns[at]]] !== move) return variableOf[columns[at]];
    }
    let chosen = -1;
    for (let at = first, seen = 0; at < first + count; at++) {
      const helps = (1 - 2 * bits[columns[at]]) * direction * values[at] > 0;
      if (!helps || chosenIn[variableOf[columns[at]]] === move) continue;
      if (++seen === 1 || random.below(seen) === 0) chosen = variableOf[columns[at]];
    }
    state.work += 8 + count;
    return chosen;
  }

  /** The cheapest of a few other values of a one-hot variable, with those that fill the place last vacated. */
  private otherValue(variable: number, sumToLeave: number): number {
    const { state, wiring, lines, vacated } = this;
    const { columns } = state.qubo.sums;
    const size = wiring.sizes[variable];
    const places = vacated < 0 ? 0 : lines.start[vacated + 1] - lines.start[vacated];
    const tries = Math.min(this.breadth, size - 1);
    const offset = this.anyOtherValue(variable);
    if (places + tries === 1) return offset;
    const first = sumToLeave < 0 ? 0 : wiring.firstEntryOf(variable, sumToLeave);
    const end = sumToLeave < 0 ? 0 : wiring.firstEntryOf(variable + 1, sumToLeave);
    let best = offset;
    let least = Infinity;
    for (let k = -places; k < tries; k++) {
      const value = k < 0 ? this.counterpart(variable, vacated, k + places) : this.trialValue(variable, offset, k);
      if (value < 0 || value === state.values[variable]) continue;
      const bit = wiring.bitOf(variable, value);
      const at = lowerBound(columns, first, end, bit);
      if (at < end && columns[at] === bit) continue;
      const effect = state.flipEffect(bit, -1);
      if (effect >= least) continue;
      least = effect;
      best = value;
    }
    return best;
  }

  /** The near values outwards, or all in turn if the breadth allows, or else random ones. Negative for none. */
  private trialValue(variable: number, offset: number, trial: number): number {
    const size = this.wiring.sizes[variable];
    const present = this.state.values[variable];
    if (this.isNear) {
      const value = present + (1 + (trial >> 1)) * ((trial + offset) & 1 ? 1 : -1);
      return value < size ? value : -1;
    }
    if (this.breadth < size - 1) return this.anyOtherValue(variable);
    return (present + 1 + ((offset + trial) % (size - 1))) % size;
  }

  /** The value of a one-hot variable whose bit is in the given bit's `line`-th line, or −1. Without lines, its like. */
  private counterpart(variable: number, bit: number, line: number): number {
    const { wiring, lines } = this;
    const { start, columns } = this.state.qubo.sums;
    const count = lines.start[bit + 1] - lines.start[bit];
    if (count === 0) return wiring.positionOf[bit] < wiring.sizes[variable] ? wiring.positionOf[bit] : -1;
    const sum = lines.columns[lines.start[bit] + (line % count)];
    const at = wiring.firstEntryOf(variable, sum);
    this.state.work += 12;
    return at < start[sum + 1] && wiring.variableOf[columns[at]] === variable ? wiring.positionOf[columns[at]] : -1;
  }

  private exchangeAlike(variable: number): boolean {
    const { values } = this.state;
    const { sizes } = this.wiring;
    for (let probe = 0; probe < 2 * PROBES; probe++) {
      const other = this.anyFree();
      const value = values[variable];
      if (sizes[other] === sizes[variable] && values[other] !== value)
        return this.choose(variable, values[other]) && this.choose(other, value);
    }
    return false;
  }

  private choose(variable: number, value: number): boolean {
    const present = this.state.values[variable];
    this.chosenIn[variable] = this.move;
    if (this.isOneHot(variable)) this.vacated = this.wiring.bitOf(variable, present);
    this.state.assign(variable, value);
    return value !== present;
  }

  private anyFree(): number {
    return this.free[this.random.below(this.free.length)];
  }

  private anyOtherValue(variable: number): number {
    const size = this.wiring.sizes[variable];
    return (this.state.values[variable] + 1 + this.random.below(size - 1)) % size;
  }

  private isOneHot(variable: number): boolean {
    return this.state.qubo.variables.encoding[variable] === ONE_HOT;
  }
}

function linesOf({ qubo, variableOf, definitions }: Wiring): SparseRows {
  const { start, columns, values } = qubo.sums;
  const isLine = (square: number): boolean => {
    for (let at = start[square]; at < start[square + 1]; at++) {
      const variable = variableOf[columns[at]];
      if (qubo.variables.encoding[variable] !== ONE_HOT || values[at] !== values[start[square]]) return false;
      if (at > start[square] && variable === variableOf[columns[at - 1]]) return false;
    }
    return definitions.defines[qubo.squares.penalty[square]] < 0;
  };
  const lines = Int32Array.from(qubo.squares.low.keys()).filter(isLine);
  return sparseRows(qubo.bits, (add) => {
    for (const line of lines) for (let at = start[line]; at < start[line + 1]; at++) add(columns[at], line, 0);
  });
}
