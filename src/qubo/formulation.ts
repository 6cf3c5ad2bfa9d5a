import type { FiredRule } from "../reformulate/rule.js";
import type { Decoding } from "./decoding.js";
import type { Part, Weighting } from "./qubo.js";
import type { Shape } from "./shapes/shape.js";

/** What a block of bits or a penalty is called in reports. */
export type Label = Omit<Part, "couplers" | "weight">;

/**
 * Zero on some setting of its own bits if its relation holds, and otherwise at least 1. It is negative on no bit
 * vector, except as far as its deficits say.
 */
export interface Penalty {
  readonly shape: Shape;
  /** Like penalties have the same name here, and are tuned together. */
  readonly group: string;
  /** A band whose slack is too short for all the room that a solution may leave below its top. */
  readonly isCut?: boolean;
  /** Cut, and it stands for a cost: no value of it makes a sample invalid. */
  readonly isSoft?: boolean;
  /** It ties a helper bit to a conjunction. */
  readonly isGate?: boolean;
  /** It is zero wherever the penalty at this position is, and only guides an annealer there. Any weight on it is sound. */
  readonly impliedBy?: number;
  /** The position of its label. */
  readonly part: number;
  /** On any bit vector it is at least −Σ amount·(the penalty at that position). */
  readonly deficits?: readonly (readonly [penalty: number, amount: number])[];
  /** Invalid encodings that an annealer meets come close to its deficits, so tuned weights must cover them too. */
  readonly hasTightDeficits?: boolean;
}

/** With every penalty at zero, its least value over the helper bits is the cost of the decoded solution. */
export interface CostFunction extends Shape {
  /** No bit vector gives less. */
  readonly floor: number;
  /** No solution gives more. */
  readonly ceiling: number;
  /** The value that stands for a cost of the model. It rises with the cost. */
  valueFor(cost: number): number;
}

/** A departure from the default rules, encodings or forms. */
export interface Choice {
  readonly name: string;
  /** It is not sound, or only trial anneals can tell whether it helps. */
  readonly needsTrial: boolean;
}

/** A QUBO before its weights are chosen. */
export interface Formulation {
  readonly bits: number;
  readonly ancillas: number;
  readonly decoding: Decoding;
  readonly labels: readonly Label[];
  readonly penalties: readonly Penalty[];
  readonly objective: CostFunction | undefined;
  /** The names of the choices that were taken. */
  readonly recipe: readonly string[];
  /** Each of these, added to the recipe, would give another QUBO. */
  readonly alternatives: readonly Choice[];
  readonly rules: readonly FiredRule[];
}

/** Energy = objective·cost + Σ penalties[k]·penalty k + Σ tilts[k]·(the residue of band k). */
export interface Weights extends Weighting {
  readonly penalties: ArrayLike<number>;
  readonly tilts?: ArrayLike<number>;
}

export function couplersOf({ penalties, objective }: Formulation): number {
  return penalties.reduce((sum, { shape }) => sum + shape.couplers(), objective?.couplers() ?? 0);
}
