import type { EncodingName } from "../model/model.js";

/** What the QUBO is to suit: the whole-value moves of `anneal`, or samplers that flip single bits. */
export type Target = "moves" | "flips";

export interface TranslateOptions {
  readonly tableEncoding?: "auto" | "paper";
  readonly encoding?: "auto" | EncodingName;
}
