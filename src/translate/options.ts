import type { EncodingName } from "../model/model.js";

export interface TranslateOptions {
  readonly tableEncoding?: "auto" | "paper";
  readonly encoding?: "auto" | EncodingName;
  /** Replaces every proved penalty weight. The ground states may then be no solutions. */
  readonly penaltyWeight?: number;
}
