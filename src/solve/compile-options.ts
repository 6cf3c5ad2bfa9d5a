import type { TranslateOptions } from "../translate/options.js";

export interface CompileOptions extends TranslateOptions {
  /** Default "proved". Under "tuned" the QUBO anneals better, but its ground states are optima without a proof. */
  readonly weights?: "proved" | "tuned";
  /** A factor on the work of tuning. Default 1. It implies "tuned". */
  readonly tuneEffort?: number;
  /** The bound to assume for an integer where none follows. By default a local search widens its own. */
  readonly intBound?: number;
  /** Replaces every penalty weight. The ground states may then be no solutions. */
  readonly penaltyWeight?: number;
}
