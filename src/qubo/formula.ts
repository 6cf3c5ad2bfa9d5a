import type { Domain } from "../model/domain.js";
import type { Expression } from "./expression.js";
import type { QuboVariable } from "./variable.js";

/** What a formula may ask of the annealer, to propose a move that changes its result. */
export interface Steering {
  /** Uniform in 0..bound − 1. */
  below(bound: number): number;
  /** Whether the move under way has changed this variable already. */
  moved(variable: number): boolean;
  /** Tries to bring a variable to a value, through its inputs if it is defined. Tells whether anything changed. */
  push(variable: number, value: number): boolean;
}

/** Proposes changes that bring a formula's result to `wanted`, or nearer. Tells whether it changed anything. */
export type Steer = (values: Float64Array, wanted: number, steering: Steering) => boolean;

/**
 * A cheap function of the QUBO's integers: the value of a defined variable, or the energy of a primitive with its
 * ancillas at their best. The annealer updates the sums incrementally.
 */
export type Formula =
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
  | { readonly kind: "lookup"; readonly sum: Expression; readonly table: Float64Array; readonly steer?: Steer }
  /** Σ over the values outside `except` of the pairs of variables that both take the value. */
  | { readonly kind: "collisions"; readonly variables: readonly QuboVariable[]; readonly except: Domain }
  | {
      readonly kind: "custom";
      readonly inputs: readonly QuboVariable[];
      /** Runs in the hot loop, so it must not allocate. */
      readonly evaluate: (values: Float64Array) => number;
      /** Roughly how many values one evaluation reads, if that is more than a few. */
      readonly work?: number;
      readonly steer?: Steer;
    };

export function inputsOf(formula: Formula): readonly QuboVariable[] {
  if (formula.kind === "custom") return formula.inputs;
  return formula.kind === "collisions" ? formula.variables : formula.sum.variables;
}

export function indicesOf(variables: readonly QuboVariable[]): Int32Array {
  return Int32Array.from(variables, ({ index }) => index);
}
