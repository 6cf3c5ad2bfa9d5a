import type { Domain } from "../../../model/domain.js";
import type { Penalty } from "../local-model/local-model.js";
import type { Random } from "../../../support/random.js";
import type { Pusher } from "../invariants/invariant.js";

/** The annealer's state, as a neighbourhood sees it. What it changes is undone if the move is rejected. */
export interface Store {
  readonly values: Float64Array;
  /** A measure of time that does not depend on the clock: about one for each value read. */
  work: number;
  assign(variable: number, value: number): void;
  /** Changes a slot that the neighbourhood has reserved. */
  write(slot: number, value: number): void;
  moved(variable: number): boolean;
  /** That of the objective's variable narrows as solutions improve. */
  domainOf(variable: number): Domain;
  /** Has the variable's neighbourhood `follow` before the move is priced. */
  wake(variable: number): void;
  /** Rejects the move under way. */
  veto(): void;
}

export interface Walk extends Pusher {
  readonly state: Store;
  readonly random: Random;
}

/** The all-different constraints that are priced, while the first values are handed out. */
export interface Occupancy {
  /** Whether a variable would collide with none of those that have taken their values. */
  isVacant(variable: number, value: number): boolean;
  take(variable: number, value: number): void;
}

/** Brings `variables[position]` to another value of its domain, or towards it. Tells whether anything changed. */
export type Push = (walk: Walk, position: number, value: number) => boolean;

/** The style of most moves that name an arbitrary value. A neighbourhood that has it knows better ones. */
export const AIMLESS = "aimless";

/** The moves of some variables, which belong to the constraints that they keep satisfied. */
export interface Neighbourhood {
  /** Independent variables that nothing else changes. */
  readonly variables: readonly number[];
  /** Penalties that need no pricing. Every solution is still checked against them. */
  readonly kept: readonly Penalty[];
  /** Its variables only follow others, so no move starts at them. */
  readonly isDerived?: boolean;
  /** Other ways to push, by name. Each gets a share of the work by how well it does. */
  readonly styles?: Readonly<Record<string, Push>>;
  /** Given with `follow`: the variables that it reads. They must not depend on its own. */
  readonly inputs?: readonly number[];
  push: Push;
  /** Assigns its variables, after an input has changed or it was woken. */
  follow?(state: Store): void;
  /** Chooses first values that avoid collisions, before `reset`. */
  spread?(occupancy: Occupancy, random: Random): void;
  /** Writes first values and its slots. With `keep`, the values in place stay if they fit. */
  reset?(values: Float64Array, keep: boolean): void;
  /** Changes the independent variables of a solution so that the kept constraints hold too. */
  finish?(values: Float64Array): void;
}
