import type { Random } from "../../support/random.js";
import { ANYWHERE } from "./definitions.js";
import { NearestValue, OUTSIDE } from "./nearest-value.js";
import type { State } from "./state.js";
import { BINARY, ONE_HOT } from "./variables.js";

/** Sets gates and other defined ancillas to the values at which their definitions cost least. */
export class Followers {
  private readonly nearest: NearestValue;

  constructor(
    private readonly state: State,
    private readonly random: Random,
  ) {
    this.nearest = new NearestValue(state, random);
  }

  /** Lets all that the move has disturbed follow, within the move. */
  settle(): void {
    const { pending } = this.state;
    while (pending.size > 0) {
      const variable = pending.take();
      this.state.assign(variable, this.bestValue(variable));
      pending.finish(variable);
    }
  }

  /** The side on which an ancilla rests is a guess. This tries the other side for one, and keeps it if that gains. */
  reconsider(variable: number): void {
    const { state } = this;
    const { rest } = state.wiring.definitions;
    if (rest[variable] === ANYWHERE) return;
    rest[variable] ^= 1;
    state.pending.add(variable);
    this.settle();
    if (state.delta < 0) return state.commit();
    rest[variable] ^= 1;
    state.undo();
  }

  private bestValue(variable: number): number {
    const { state } = this;
    const { wiring, qubo } = state;
    const { penaltiesOf, rest } = wiring.definitions;
    const present = state.values[variable];
    const encoding = qubo.variables.encoding[variable];
    if (encoding === BINARY && wiring.sizes[variable] === 2) {
      const effect = state.flipEffect(wiring.bitOf(variable, 0), variable);
      if (effect === 0 && rest[variable] !== ANYWHERE) return rest[variable];
      return effect < 0 ? 1 - present : present;
    }
    const tight = encoding === BINARY ? this.tightest(variable) : undefined;
    if (tight !== undefined) return tight;
    for (let at = penaltiesOf.start[variable]; at < penaltiesOf.start[variable + 1]; at++) {
      const penalty = penaltiesOf.columns[at];
      if (state.penalties[penalty] <= 0) continue;
      const square = qubo.penalties.firstSquare[penalty];
      if (square < qubo.penalties.firstSquare[penalty + 1]) return this.solve(variable, square);
      return encoding === BINARY ? present : this.cheapest(variable, encoding === ONE_HOT);
    }
    return present;
  }

  /** Of the values that keep all its squares at zero, the least or, if it rests high, the greatest. A bound follows so. */
  private tightest(variable: number): number | undefined {
    const { wiring, qubo, sums, values } = this.state;
    const { penaltiesOf, rest } = wiring.definitions;
    let least = 0;
    let most = wiring.sizes[variable] - 1;
    for (let at = penaltiesOf.start[variable]; at < penaltiesOf.start[variable + 1]; at++) {
      const square = qubo.penalties.firstSquare[penaltiesOf.columns[at]];
      if (square === qubo.penalties.firstSquare[penaltiesOf.columns[at] + 1]) return undefined;
      // The first step of a binary variable is 1.
      const slope = qubo.sums.values[wiring.firstEntryOf(variable, square)];
      const toLow = (qubo.squares.low[square] - sums[square]) / slope;
      const toHigh = (qubo.squares.high[square] - sums[square]) / slope;
      least = Math.max(least, values[variable] + Math.ceil(Math.min(toLow, toHigh)));
      most = Math.min(most, values[variable] + Math.floor(Math.max(toLow, toHigh)));
      this.state.work += 16;
    }
    if (least > most) return undefined;
    if (rest[variable] === ANYWHERE) return Math.min(Math.max(values[variable], least), most);
    return rest[variable] ? most : least;
  }

  private solve(variable: number, square: number): number {
    const { wiring, qubo } = this.state;
    const value = this.nearest.find(variable, square, qubo.squares.low[square], qubo.squares.high[square], true);
    if (value !== OUTSIDE) return value;
    // The bits in the sum ascend, so the first gap is a value outside it.
    const first = wiring.firstEntryOf(variable, square);
    const count = qubo.sums.start[square + 1] - first;
    let position = 0;
    while (position < count && qubo.sums.columns[first + position] === wiring.bitOf(variable, position)) position++;
    return position;
  }

  /** Products with other variables are linear in this one's bits, so one pass prices all its values. */
  private cheapest(variable: number, isOneHot: boolean): number {
    const { state } = this;
    const { wiring } = state;
    let best = 0;
    let least = Infinity;
    for (let value = 0, price = 0, ties = 0; value < wiring.sizes[variable]; value++) {
      if (isOneHot) price = this.slope(wiring.bitOf(variable, value), variable);
      else if (value > 0) price += this.slope(wiring.bitOf(variable, value - 1), variable);
      const biased = value === state.values[variable] ? price - 0.25 : price;
      if (biased > least) continue;
      ties = biased < least ? 1 : ties + 1;
      least = biased;
      if (ties === 1 || this.random.below(ties) === 0) best = value;
    }
    return best;
  }

  private slope(bit: number, variable: number): number {
    return (1 - 2 * this.state.bits[bit]) * this.state.flipEffect(bit, variable);
  }
}
