import { MoveMix } from "../../search/move-mix.js";
import type { Random } from "../../support/random.js";
import { Followers } from "./followers.js";
import { Moves } from "./moves.js";
import type { State } from "./state.js";
import { ONE_HOT } from "./variables.js";

/** How a move starts, how many repairs may follow before it is judged, and how many values each step prices. */
interface MoveKind {
  readonly start: () => boolean;
  readonly repairs: number;
  readonly breadth: number;
  readonly isNear?: boolean;
}

const WORK_PER_MOVE = 40;
const MOVES_PER_MIX = 1024;
const MOVES_PER_RECONSIDERING = 32;
/** What an accepted move that leaves the energy as it is counts for, beside one that changes it. */
const LEVEL_REWARD = 0.1;

/** A Metropolis walk, by moves that keep the encodings valid and take the ancillas along. */
export class Walk {
  proposed = 0;
  accepted = 0;
  /** The accepted moves that raised the energy. */
  climbed = 0;
  temperature = 1;
  readonly moves: Moves;
  private readonly followers: Followers;
  /** The variables that follow. */
  private readonly defined: Int32Array;
  private readonly kinds: MoveKind[];
  private readonly mix: MoveMix;

  constructor(
    readonly state: State,
    private readonly random: Random,
  ) {
    const moves = (this.moves = new Moves(state, random));
    this.followers = new Followers(state, random);
    const { violated, qubo, wiring } = state;
    this.defined = Int32Array.from(wiring.sizes.keys()).filter((variable) => wiring.definitions.depth[variable] > 0);
    const change = (): boolean => moves.change();
    const exchange = (): boolean => moves.exchange();
    const focus = (): boolean =>
      violated.length > 0 ? moves.repair(violated.items[random.below(violated.length)]) : moves.change();
    this.kinds = [
      { start: change, repairs: 0, breadth: 1 },
      { start: change, repairs: 3, breadth: 4 },
      { start: change, repairs: 0, breadth: 1, isNear: true },
      { start: focus, repairs: 10, breadth: 8, isNear: true },
      { start: exchange, repairs: 0, breadth: 1 },
      { start: exchange, repairs: 3, breadth: 1 },
      { start: focus, repairs: 0, breadth: 32 },
      { start: focus, repairs: 1, breadth: 1 },
      { start: focus, repairs: 3, breadth: 4 },
      { start: focus, repairs: 10, breadth: 32 },
    ];
    if (qubo.variables.encoding.includes(ONE_HOT))
      for (const isReversal of [true, false])
        this.kinds.push({ start: () => moves.reorder(isReversal), repairs: 0, breadth: 1 });
    this.mix = new MoveMix(this.kinds.length, random);
  }

  /** Sets the variables that nothing defines, and lets all others follow. */
  jumpTo(valueOf: (variable: number) => number): void {
    const { state } = this;
    for (const variable of this.moves.free) {
      state.assign(variable, valueOf(variable));
      state.commit();
    }
    for (const variable of this.defined) state.pending.add(variable);
    this.followers.settle();
    state.commit();
  }

  /** Proposes one move, and returns whether it was taken. */
  step(): boolean {
    const { state, mix } = this;
    const began = state.work;
    const arm = mix.pick();
    const isAccepted =
      this.build(this.kinds[arm], -this.temperature * Math.log(1 - this.random.fraction())) && state.hasMoved;
    const reward = Math.abs(state.delta) > 1e-9 ? 1 : LEVEL_REWARD;
    if (isAccepted && state.delta > 1e-9) this.climbed++;
    if (isAccepted) state.commit();
    else state.undo();
    state.work += WORK_PER_MOVE;
    mix.record(arm, state.work - began, isAccepted ? reward : 0);
    if (isAccepted) this.accepted++;
    if (++this.proposed % MOVES_PER_MIX === 0) mix.update();
    if (this.proposed % MOVES_PER_RECONSIDERING === 0 && this.defined.length > 0)
      this.followers.reconsider(this.defined[this.random.below(this.defined.length)]);
    return isAccepted;
  }

  /** What a random change or exchange would add to the objective. */
  probeCost(): number {
    const { state, moves } = this;
    const { cost } = state;
    moves.begin(1, this.random.bits() < 0);
    if (this.random.bits() < 0 || !moves.exchange()) moves.change();
    this.followers.settle();
    const change = state.cost - cost;
    state.undo();
    return change;
  }

  /** An ejection chain: each repair mends a penalty that the move has raised, until its rise is within `allowed`. */
  private build({ start, repairs, breadth, isNear = false }: MoveKind, allowed: number): boolean {
    const { state, moves, followers } = this;
    moves.begin(breadth, isNear);
    if (!start()) return false;
    for (let left = repairs; ; left--) {
      // Following is costly, so what is broken in any case is mended first.
      let penalty = left > 0 && state.pending.size > 0 ? moves.raisedPenalty(false) : -1;
      if (penalty < 0 || left < repairs) {
        followers.settle();
        if (state.delta <= allowed) return true;
        penalty = left > 0 ? moves.raisedPenalty(true) : -1;
      }
      if (penalty < 0) return false;
      moves.repair(penalty);
    }
  }
}
