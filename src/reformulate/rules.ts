import { GLOBAL_RULES } from "./global-rules.js";
import type { Rule } from "./rule.js";
import { circuitByPositions } from "./rules/circuit-by-positions.js";
import { costBounds } from "./rules/cost-bounds.js";
import { counters } from "./rules/counters.js";
import { halfReification } from "./rules/half-reification.js";
import { keyedTable } from "./rules/keyed-table.js";
import { reifiedTable } from "./rules/reified-table.js";
import { wideAllDifferent } from "./rules/wide-all-different.js";
import { wideForbiddenTable } from "./rules/wide-forbidden-table.js";

export interface RuleSet {
  /** They get back to what the modeller meant, and take turns until none applies. */
  readonly restating: readonly Rule[];
  /** They then run once each, in order, and replace what has no good penalty. */
  readonly lowering: readonly Rule[];
}

/** These keep all solutions, and only add variables, so that a search of the model can use them too. */
export const BASIC_RULES: RuleSet = {
  restating: [],
  lowering: [reifiedTable, halfReification, wideAllDifferent, wideForbiddenTable, keyedTable],
};

export const RULES: RuleSet = {
  restating: [costBounds, ...GLOBAL_RULES.restating],
  lowering: [...GLOBAL_RULES.lowering, ...BASIC_RULES.lowering, counters, circuitByPositions],
};
