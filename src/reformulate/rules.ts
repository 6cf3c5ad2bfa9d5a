import type { Rule } from "./rule.js";
import { automatonAsPath } from "./rules/automata/automaton-as-path.js";
import { countedValues } from "./rules/booleans/counted-values.js";
import { exclusiveClauses } from "./rules/booleans/exclusive-clauses.js";
import { oneHotRows } from "./rules/booleans/one-hot-rows.js";
import { softClauses } from "./rules/booleans/soft-clauses.js";
import { stepVariables } from "./rules/booleans/step-variables.js";
import { tightTotals } from "./rules/booleans/tight-totals.js";
import { flowAsCircuit } from "./rules/carried/flow-as-circuit.js";
import { predecessorsAsInverse } from "./rules/carried/predecessors.js";
import { ranksAsAcyclic } from "./rules/carried/ranks-as-acyclic.js";
import { routesByVehicle } from "./rules/carried/routes-by-vehicle.js";
import { totalsAsArcs } from "./rules/carried/totals-as-arcs.js";
import { bestResponses } from "./rules/functions/best-responses.js";
import { bigM } from "./rules/functions/big-m.js";
import { coveringCases } from "./rules/functions/covering-cases.js";
import { determinedVariables } from "./rules/functions/determined-variables.js";
import { partialSums } from "./rules/functions/partial-sums.js";
import { shiftedLookUps } from "./rules/functions/shifted-look-ups.js";
import { tightestBounds } from "./rules/functions/tightest-bounds.js";
import { acyclicByOrder } from "./rules/graphs/acyclic-by-order.js";
import { connectedAsTree } from "./rules/graphs/connected-as-tree.js";
import { pathAsFlow } from "./rules/graphs/path-as-flow.js";
import { treeByParents } from "./rules/graphs/tree-by-parents.js";
import { orderedGroups } from "./rules/groups/ordered-groups.js";
import { valuePrecedence } from "./rules/groups/value-precedence.js";
import { circuitByPositions } from "./rules/lowering/circuit-by-positions.js";
import { counters } from "./rules/lowering/counters.js";
import { halfReification } from "./rules/lowering/half-reification.js";
import { keyedTable } from "./rules/lowering/keyed-table.js";
import { reifiedTable } from "./rules/lowering/reified-table.js";
import { wideAllDifferent } from "./rules/lowering/wide-all-different.js";
import { wideForbiddenTable } from "./rules/lowering/wide-forbidden-table.js";
import { fewPairs } from "./rules/merging/few-pairs.js";
import { guardedValues } from "./rules/merging/guarded-values.js";
import { interchangeableValues } from "./rules/merging/interchangeable-values.js";
import { readTogether } from "./rules/merging/read-together.js";
import { acyclicToCircuit } from "./rules/permutations/acyclic-to-circuit.js";
import { followedSuccessors } from "./rules/permutations/followed-successors.js";
import { lookUpsToInverse } from "./rules/permutations/look-ups-to-inverse.js";
import { orderBits } from "./rules/permutations/order-bits.js";
import { overAllValues } from "./rules/permutations/over-all-values.js";
import { pairsOfPositions } from "./rules/permutations/pairs-of-positions.js";
import { pricedInverse } from "./rules/permutations/priced-inverse.js";
import { ranksToCircuit } from "./rules/permutations/ranks-to-circuit.js";
import { sequenceToDisjunctions } from "./rules/permutations/sequence-to-disjunctions.js";
import { costBounds } from "./rules/redundancy/cost-bounds.js";
import { impliedAllDifferent } from "./rules/redundancy/implied-all-different.js";
import { impliedChecks } from "./rules/redundancy/implied-checks.js";
import { impliedSums } from "./rules/redundancy/implied-sums.js";
import { unaryChecks } from "./rules/redundancy/unary-checks.js";
import { unreadDefinitions } from "./rules/redundancy/unread-definitions.js";
import { sortedAsSubset } from "./rules/subsets/sorted-as-subset.js";
import { horizons } from "./rules/times/horizons.js";
import { oneDifference } from "./rules/times/one-difference.js";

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
    horizons,
    connectedAsTree,
    predecessorsAsInverse,
    routesByVehicle,
    totalsAsArcs,
    flowAsCircuit,
    impliedSums,
    valuePrecedence,
    orderedGroups,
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
  // Paths and trees leave acyclic graphs behind.
  lowering: [
    oneDifference,
    automatonAsPath,
    pathAsFlow,
    treeByParents,
    acyclicByOrder,
    ...BASIC_RULES.lowering,
    counters,
    circuitByPositions,
  ],
};
