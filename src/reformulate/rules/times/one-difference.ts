import type { Analysis } from "../../../analysis/analysis.js";
import { dataflowOf } from "../../../analysis/dataflow.js";
import { requirementsOf, type Test } from "../../../analysis/requirements.js";
import * as domains from "../../../model/domain.js";
import type { Domain } from "../../../model/domain.js";
import { sumRange, type Constraint, type Sum } from "../../../model/model.js";
import { sumOf } from "../../../support/collections.js";
import type { Rule, SingleMatch } from "../../rule.js";

interface Alternatives extends SingleMatch<Constraint> {
  readonly difference: Sum;
  readonly allowed: Domain;
}

/** Times with more values than this in all are written in binary, which a gate for each test suits better. */
export const MAX_TIME_VALUES: number = 2 ** 15;

/** A clause whose tests all concern x − y is one constraint on x − y. So x + 3 ≤ y ∨ y + 2 ≤ x is x − y ∉ −2..1. */
export const oneDifference: Rule<Alternatives> = {
  name: "one difference",
  keeps: "all solutions",
  staysNormal: true,

  find(analysis) {
    const isOnTwoIntegers = (check: Constraint): boolean => {
      const { sources, isAffine } = dataflowOf(analysis).supportOf(check);
      return !isAffine && sources?.length === 2 && sources.every((source) => analysis.sizeOf(source) > 2);
    };
    const candidates = new Set(dataflowOf(analysis).checks.filter(isOnTwoIntegers));
    if (candidates.size === 0) return [];
    const matches = requirementsOf(analysis).flatMap(({ constraint, tests }) =>
      constraint && candidates.has(constraint) ? (alternativesIn(constraint, tests, analysis) ?? []) : [],
    );
    const times = new Set(matches.flatMap(({ difference }) => difference.variables));
    return sumOf([...times].map((time) => analysis.sizeOf(time))) <= MAX_TIME_VALUES ? matches : [];
  },

  apply({ difference, allowed }, rewrite) {
    rewrite.require(difference, allowed);
  },
};

function alternativesIn(clause: Constraint, tests: readonly Test[], analysis: Analysis): Alternatives | undefined {
  const [x, y] = dataflowOf(analysis).supportOf(clause).sources!;
  const difference = { coefficients: [1, -1], variables: [x, y] };
  let passing = domains.EMPTY;
  for (const { sum, allowed } of tests) {
    const [ofX, ofY] = [x, y].map((variable) => sum.coefficients[sum.variables.indexOf(variable)]);
    if (sum.variables.length !== 2 || ofX !== -ofY) return undefined;
    passing = domains.union(passing, domains.affinePreimage(allowed, ofX, sum.constant));
  }
  const allowed = domains.intersect(passing, sumRange(difference, analysis.model.variables));
  return allowed.length > 0 ? { replaces: [clause], difference, allowed } : undefined;
}
