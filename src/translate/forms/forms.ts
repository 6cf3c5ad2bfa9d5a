import { atMostOnePerValue } from "./at-most-one-per-value.js";
import { circuitByDepths } from "./circuit-by-depths.js";
import { conflictingLiterals } from "./conflicting-literals.js";
import { differenceOfTimes } from "./difference-of-times.js";
import { extremumByLevels } from "./extremum-by-levels.js";
import { extremumByValues } from "./extremum-by-values.js";
import { inverseByChannels } from "./inverse-by-channels.js";
import { pairBlock } from "./pair-block.js";
import { pairwiseCover } from "./pairwise-cover.js";
import { paperSelector } from "./paper-selector.js";
import type { PenaltyForm } from "./penalty-form.js";
import { resultEquation } from "./result-equation.js";
import { rowSelector } from "./row-selector.js";
import { squaredSum } from "./squared-sum.js";
import { sumByHalves } from "./sum-by-halves.js";
import { sumByValues } from "./sum-by-values.js";
import { violatingPairs } from "./violating-pairs.js";
import { violatingRows } from "./violating-rows.js";

/** Every penalty form. Of those that apply to a constraint, an earlier one is better. */
export const FORMS: readonly PenaltyForm[] = [
  differenceOfTimes,
  violatingPairs,
  violatingRows,
  sumByValues,
  sumByHalves,
  conflictingLiterals,
  squaredSum,
  extremumByValues,
  extremumByLevels,
  resultEquation,
  pairBlock,
  paperSelector,
  rowSelector,
  pairwiseCover,
  atMostOnePerValue,
  inverseByChannels,
  circuitByDepths,
];
