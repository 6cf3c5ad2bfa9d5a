import type { TranslateOptions } from "../translate/options.js";

export interface CompileOptions extends TranslateOptions {
  /** Default "proved". Under "tuned" the QUBO anneals better, but its ground states may be no solutions. */
  readonly weights?: "proved" | "tuned";
  /** The bound to assume for an integer where none follows. By default a local search widens its own. */
  readonly intBound?: number;
  /** Replaces every penalty weight. The ground states may then be no solutions. */
  readonly penaltyWeight?: number;
}
