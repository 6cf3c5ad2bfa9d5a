import * as domains from "../model/domain.js";
import { once, type ConstraintOfKind } from "./analysis.js";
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
