import type { EncodingName } from "../model/model.js";

export interface TranslateOptions {
  readonly tableEncoding?: "auto" | "paper";
  readonly encoding?: "auto" | EncodingName;
}
