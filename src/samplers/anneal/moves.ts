import type { Random } from "../../support/random.js";
import { NO_FAULT, type Faults } from "./faults.js";
import { randomValue } from "./matching.js";
import type { Network } from "./network.js";
import type { State } from "./state.js";
import type { Steerer } from "./steerer.js";

/** How a move starts. */
export const enum Move {
  /** Any variable takes any value. In a permutation, every change of value is a swap. */
  Jump,
  /** Any variable takes a value nearby. */
  Nudge,
  /** Two variables of one family exchange values, which keeps the count of each value. */
  Exchange,
  /** The same three, on a variable under a violated constraint. */
  FocusedJump,
  FocusedNudge,
  FocusedExchange,
  /** A violated constraint proposes its own repair: a table jumps to a row, a sum moves a term. */
  Mend,
  /** The objective proposes a change that lowers it. */
  Improve,
  /** A stretch of a family is reversed or rotated. */
  Reorder,
}

export const MOVE_KINDS = 9;
/** The order of magnitude of the longest stretch that is reordered. */
const MAX_STRETCH = 32;

/** Proposes moves. Each method changes the state only if it returns true. */
export class Moves {
  /** The independent variables that the energy depends on. */
  readonly movable: Int32Array;
  /** By variable: the members of its permutation, or else the independent variables with the same domain. */
  private readonly families: Int32Array[];
  private readonly rankInFamily: Int32Array;
  private readonly network: Network;
  private readonly scratch: Float64Array;

  constructor(
    private readonly state: State,
    private readonly steerer: Steerer,
    private readonly faults: Faults,
    private readonly random: Random,
    movable: readonly number[],
  ) {
    const { variables } = (this.network = state.network);
    this.movable = Int32Array.from(movable);
    this.scratch = new Float64Array(variables.length);
    const byDomain = new Map<string, number[]>();
    for (const variable of movable.filter((each) => !steerer.permutationOf[each])) {
      const key = variables[variable].domain.join();
      if (!byDomain.get(key)?.push(variable)) byDomain.set(key, [variable]);
    }
    const permutations = new Set(steerer.permutationOf);
    const families: Int32Array[] = [...byDomain.values()].map((members) => Int32Array.from(members));
    for (const permutation of permutations) if (permutation) families.push(permutation.members);
    const alone = new Int32Array(0);
    this.families = variables.map(() => alone);
    this.rankInFamily = new Int32Array(variables.length);
    for (const family of families) {
      family.forEach((variable, rank) => {
        this.families[variable] = family;
        this.rankInFamily[variable] = rank;
      });
    }
  }

  /** Whether a kind of move can ever do what a simpler one cannot. */
  applies(move: Move): boolean {
    const { variables, objective } = this.network;
    const { permutationOf } = this.steerer;
    switch (move) {
      case Move.Nudge:
      case Move.FocusedNudge:
        return this.movable.some((variable) => variables[variable].high - variables[variable].low > 3);
      case Move.Exchange:
      case Move.FocusedExchange:
        return this.movable.some((variable) => !permutationOf[variable] && this.families[variable].length > 1);
      case Move.Improve:
        return objective >= 0;
      case Move.Reorder:
        return this.movable.some(
          (variable) => !permutationOf[variable]?.isCircuit && this.families[variable].length > 3,
        );
      default:
        return true;
    }
  }

  propose(move: Move): boolean {
    switch (move) {
      case Move.Jump:
        return this.jump(this.anyVariable());
      case Move.Nudge:
        return this.nudge(this.anyVariable());
      case Move.Exchange:
        return this.exchange(this.anyVariable());
      case Move.FocusedJump:
        return this.jump(this.suspect());
      case Move.FocusedNudge:
        return this.nudge(this.suspect());
      case Move.FocusedExchange:
        return this.exchange(this.suspect());
      case Move.Mend: {
        const fault = this.pickFault();
        return fault === NO_FAULT ? this.jump(this.anyVariable()) : this.steerer.mend(fault);
      }
      case Move.Improve:
        return this.steerer.improve(this.stride(this.network.cells[this.network.objective].reads[0]?.index ?? 0));
      case Move.Reorder:
        return this.reorder(this.random.below(2) === 0 ? this.anyVariable() : this.suspect());
    }
  }

  /** Extends the move under way by mending something that it broke, leaving alone what it has changed. */
  follow(): boolean {
    const { state, steerer } = this;
    const { worsened } = state;
    for (let left = state.worsenedCount, tries = 0; left > 0 && tries < 3; left--) {
      const at = this.random.below(left);
      const fault = worsened[at];
      worsened[at] = worsened[left - 1];
      worsened[left - 1] = fault;
      if (!state.isViolated(fault)) continue;
      if (steerer.mend(this.faults.rivalOf(fault))) return true;
      tries++;
    }
    return false;
  }

  private anyVariable(): number {
    return this.movable[this.random.below(this.movable.length)];
  }

  private pickFault(): number {
    const fault = this.faults.pick();
    return fault !== NO_FAULT && fault < 0 && this.random.below(2) === 0 ? this.faults.rivalOf(fault) : fault;
  }

  /** An independent variable on which a random fault depends. */
  private suspect(): number {
    const fault = this.pickFault();
    if (fault === NO_FAULT) return this.anyVariable();
    const { definer, placeVariable } = this.network;
    const { start, items } = this.network.terms;
    let variable = fault < 0 ? placeVariable[~fault] : -1;
    for (let cell = fault < 0 ? definer[variable] : fault; cell >= 0; cell = definer[variable]) {
      if (start[cell] === start[cell + 1]) return this.anyVariable();
      variable = items[start[cell] + this.random.below(start[cell + 1] - start[cell])];
      this.state.work++;
    }
    return variable;
  }

  private jump(variable: number): boolean {
    const domain = this.network.domains[variable];
    const value = randomValue(domain, this.random);
    if (value !== this.state.values[variable]) return this.steerer.propose(variable, value);
    return this.steerer.propose(variable, value === domain[0] ? domain[domain.length - 1] : domain[0]);
  }

  private nudge(variable: number): boolean {
    const stride = this.stride(variable);
    return this.steerer.propose(
      variable,
      this.state.values[variable] + (this.random.below(2) === 0 ? stride : -stride),
    );
  }

  /** 1 half of the time, and otherwise spread evenly over the orders of magnitude of a variable's range. */
  private stride(variable: number): number {
    if (this.random.below(2) === 0) return 1;
    const domain = this.network.domains[variable];
    return Math.ceil(((domain[domain.length - 1] - domain[0]) / 4 + 1) ** this.random.fraction());
  }

  private exchange(variable: number): boolean {
    const { values } = this.state;
    const family = this.families[variable];
    if (family.length < 2 || this.steerer.permutationOf[variable]) return this.jump(variable);
    const rank = this.rankInFamily[variable];
    const value = values[variable];
    for (let tries = 0; tries < 4; tries++) {
      const reach = this.random.below(2) === 0 ? family.length : this.length(family.length);
      const partner = family[(rank + family.length + this.random.below(2 * reach + 1) - reach) % family.length];
      if (values[partner] === value) continue;
      const changed = this.steerer.propose(variable, values[partner]);
      return this.steerer.propose(partner, value) || changed;
    }
    return false;
  }

  /** In 2..limit, with short and long ones equally likely by order of magnitude. */
  private length(limit: number): number {
    return Math.min(
      limit,
      2 + this.random.below(2 << this.random.below(32 - Math.clz32(Math.min(limit, MAX_STRETCH)))),
    );
  }

  private reorder(variable: number): boolean {
    const { state, random, scratch } = this;
    const family = this.families[variable];
    const permutation = this.steerer.permutationOf[variable];
    if (family.length < 3 || permutation?.isCircuit) return false;
    const length = this.length(family.length);
    const rank = this.rankInFamily[variable];
    const first = Math.min(Math.max(random.below(2) === 0 ? rank : rank - length + 1, 0), family.length - length);
    const style = random.below(3);
    const shift = style === 0 ? 1 : length - 1;
    for (let k = 0; k < length; k++)
      scratch[k] = state.values[family[first + (style === 2 ? length - 1 - k : (k + shift) % length)]];
    state.work += length;
    if (permutation) {
      permutation.beginPlan();
      for (let k = 0; k < length; k++) if (!permutation.plan(state, first + k, scratch[k])) return false;
      return permutation.apply(state);
    }
    let changed = false;
    for (let k = 0; k < length; k++) if (this.steerer.propose(family[first + k], scratch[k])) changed = true;
    return changed;
  }
}
