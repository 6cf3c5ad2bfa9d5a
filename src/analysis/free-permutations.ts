import * as domains from "../model/domain.js";
import { sumOf } from "../support/collections.js";
import { once, type Analysis, type ConstraintOfKind } from "./analysis.js";
import { dataflowOf } from "./dataflow.js";

/** An all-different of sources that takes every one of its values. */
export interface FreePermutation {
  readonly constraint: ConstraintOfKind<"allDifferent">;
  readonly variables: readonly number[];
  /** In ascending order. */
  readonly values: readonly number[];
}

export const freePermutationsOf = once((analysis): FreePermutation[] =>
  analysis.constraintsOf("allDifferent").flatMap((constraint) => {
    const { variables, except } = constraint;
    const isFree = (variable: number): boolean =>
      dataflowOf(analysis).isSource(variable) && !analysis.model.variables[variable].encoding;
    if (except.length > 0 || variables.length < 3 || !variables.every(isFree)) return [];
    const values = variables.map((variable) => analysis.domainOf(variable)).reduce(domains.union);
    return domains.sizeOf(values) === variables.length
      ? [{ constraint, variables, values: domains.valuesOf(values) }]
      : [];
  }),
);

/** In mentions of a variable. */
const MAX_TRACED = 2_000_000;

/** The first so many that one pass over the model for each stays cheap. */
export function traceablePermutationsOf(analysis: Analysis): FreePermutation[] {
  const mentions = sumOf(analysis.model.constraints.map(({ variables }) => variables.length));
  return freePermutationsOf(analysis).slice(0, Math.max(1, Math.floor(MAX_TRACED / mentions)));
}
