import { GLOBAL_RULES } from "./global-rules.js";
import type { Rule } from "./rule.js";
import { acyclicToCircuit } from "./rules/acyclic-to-circuit.js";
import { bestResponses } from "./rules/best-responses.js";
import { bigM } from "./rules/big-m.js";
import { ranksAsAcyclic } from "./rules/carried/ranks-as-acyclic.js";
import { circuitByPositions } from "./rules/circuit-by-positions.js";
import { costBounds } from "./rules/cost-bounds.js";
import { countedValues } from "./rules/counted-values.js";
import { counters } from "./rules/counters.js";
import { coveringCases } from "./rules/covering-cases.js";
import { determinedVariables } from "./rules/determined-variables.js";
import { exclusiveClauses } from "./rules/exclusive-clauses.js";
import { fewPairs } from "./rules/few-pairs.js";
import { followedSuccessors } from "./rules/followed-successors.js";
import { guardedValues } from "./rules/guarded-values.js";
import { halfReification } from "./rules/half-reification.js";
import { impliedAllDifferent } from "./rules/implied-all-different.js";
import { impliedChecks } from "./rules/implied-checks.js";
import { interchangeableValues } from "./rules/interchangeable-values.js";
import { keyedTable } from "./rules/keyed-table.js";
import { lookUpsToInverse } from "./rules/look-ups-to-inverse.js";
import { oneHotRows } from "./rules/one-hot-rows.js";
import { orderBits } from "./rules/order-bits.js";
import { overAllValues } from "./rules/over-all-values.js";
import { pairsOfPositions } from "./rules/pairs-of-positions.js";
import { partialSums } from "./rules/partial-sums.js";
import { pricedInverse } from "./rules/priced-inverse.js";
import { ranksToCircuit } from "./rules/ranks-to-circuit.js";
import { readTogether } from "./rules/read-together.js";
import { reifiedTable } from "./rules/reified-table.js";
import { sequenceToDisjunctions } from "./rules/sequence-to-disjunctions.js";
import { shiftedLookUps } from "./rules/shifted-look-ups.js";
import { softClauses } from "./rules/soft-clauses.js";
import { stepVariables } from "./rules/step-variables.js";
import { tightTotals } from "./rules/tight-totals.js";
import { unaryChecks } from "./rules/unary-checks.js";
import { unreadDefinitions } from "./rules/unread-definitions.js";
import { sortedAsSubset } from "./rules/subsets/sorted-as-subset.js";
import { tightestBounds } from "./rules/tightest-bounds.js";
import { wideAllDifferent } from "./rules/wide-all-different.js";
import { wideForbiddenTable } from "./rules/wide-forbidden-table.js";

export interface RuleSet {
  /** They get back to what the modeller meant, until none applies. An earlier one goes first. */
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
  restating: [
    costBounds,
    ...GLOBAL_RULES.restating,
    exclusiveClauses,
    tightTotals,
    oneHotRows,
    stepVariables,
    countedValues,
    lookUpsToInverse,
    determinedVariables,
    coveringCases,
    shiftedLookUps,
    partialSums,
    unaryChecks,
    unreadDefinitions,
    pricedInverse,
    impliedAllDifferent,
    ranksToCircuit,
    followedSuccessors,
    ranksAsAcyclic,
    acyclicToCircuit,
    sequenceToDisjunctions,
    overAllValues,
    orderBits,
    pairsOfPositions,
    bigM,
    impliedChecks,
    bestResponses,
    softClauses,
    fewPairs,
    readTogether,
    guardedValues,
    interchangeableValues,
    tightestBounds,
    sortedAsSubset,
  ],
  lowering: [...GLOBAL_RULES.lowering, ...BASIC_RULES.lowering, counters, circuitByPositions],
};
