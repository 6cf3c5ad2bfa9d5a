import type { Origin } from "../model/origin.js";
import type { FiredRule } from "../reformulate/rule.js";
import type { Decoding } from "./decoding.js";
import type { Matrix } from "./matrix.js";

/** One variable's encoding, one penalty or the objective, counted without expanding it. */
export interface Part {
  readonly role: "variable" | "constraint" | "objective";
  readonly name: string;
  /** The source constraint. Several parts may share one. */
  readonly origin?: Origin;
  /** The encoding or the form of the penalty, such as "one-hot" or "row selector". */
  readonly form: string;
  /** The bits that it owns are consecutive. Those of a constraint are ancillas. */
  readonly firstBit: number;
  readonly bits: number;
  /** An upper bound: couplers on one pair of bits merge in the matrix. */
  readonly couplers: number;
  readonly weight: number;
}

export type WeightKind = "proved" | "tuned" | "uniform";

export interface Weighting {
  readonly kind: WeightKind;
  readonly objective: number;
}

/** A QUBO in factored form. The matrix is built only on request. */
export interface Qubo {
  readonly bits: number;
  /** The bits that encode no variable of the model. */
  readonly ancillas: number;
  readonly decoding: Decoding;
  /** Where the penalties' weights come from, and the factor on the objective. */
  readonly weighting: Weighting;
  /** Where it departs from the default rules, encodings and forms. */
  readonly recipe: readonly string[];
  /** Those that changed the model before it was translated. */
  readonly rules: readonly FiredRule[];
  parts(): Part[];
  /** By part: the size of its greatest term, with its weight. */
  largestTerms(): number[];
  /** Refuses, naming the constraints to blame, if the matrix could pass `maxTerms` or a number in it 2⁵³. */
  expand(maxTerms?: number): Matrix;
}
