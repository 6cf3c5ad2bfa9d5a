import type { Domain } from "../../../model/domain.js";
import type { Expression } from "./expression.js";
import type { Variable } from "./variable.js";

/** What an inversion may ask for, to propose a move. */
export interface Pusher {
  /** Uniform in 0..bound − 1. */
  below(bound: number): number;
  /** Whether the move under way has changed this variable already. */
  moved(variable: number): boolean;
  /** Tries to bring a variable to a value, through its inputs if it is defined. Tells whether anything changed. */
  push(variable: number, value: number): boolean;
}

/** Proposes changes that bring an invariant's result to `wanted`, or nearer. Tells whether it changed anything. */
export type Inversion = (values: Float64Array, wanted: number, pusher: Pusher) => boolean;

/** Inputs of which only one counts at a time, so that a change of another costs nothing. */
export interface Choice {
  readonly among: readonly Variable[];
  chosen(values: Float64Array): number;
}

export interface CustomInvariant {
  readonly kind: "custom";
  readonly inputs: readonly Variable[];
  readonly choice?: Choice;
  /** Runs in the hot loop, so it must not allocate. */
  readonly evaluate: (values: Float64Array) => number;
  /** Roughly how many values one evaluation reads, if that is more than a few. */
  readonly work?: number;
  readonly invert?: Inversion;
}

/** Keeps a value up to date from its inputs. A violation is an invariant that is 0 when its constraint holds. */
export type Invariant =
  | { readonly kind: "sum"; readonly sum: Expression }
  /** 1 if the sum is in `set`, and 0 if not. */
  | { readonly kind: "member"; readonly sum: Expression; readonly set: Domain }
  /** With e the sum's distance from low..high: e², e·(e + 1)/2 or e. */
  | {
      readonly kind: "excess";
      readonly sum: Expression;
      readonly low: number;
      readonly high: number;
      readonly shape: "square" | "triangle" | "linear";
    }
  /** table[sum] */
  | { readonly kind: "lookup"; readonly sum: Expression; readonly table: Float64Array; readonly invert?: Inversion }
  | CustomInvariant;
