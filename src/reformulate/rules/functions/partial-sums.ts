import type { Analysis, ConstraintOfKind } from "../../../analysis/analysis.js";
import { dataflowOf } from "../../../analysis/dataflow.js";
import { solvedFor, substituted } from "../../../model/affine.js";
import * as domains from "../../../model/domain.js";
import type { Domain } from "../../../model/domain.js";
import { sumRange } from "../../../model/model.js";
import type { Match, Rule } from "../../rule.js";

type Linear = ConstraintOfKind<"linear">;

interface PartialSum extends Match {
  readonly variable: number;
  readonly equation: Linear;
  /** The one other constraint on it. A slack variable has none. */
  readonly reader?: Linear;
}

/** The widest sum whose values are listed. */
const MAX_SPAN = 4096;

/**
 * A variable that one equation gives and one sum reads is substituted, if its bounds follow from theirs. So a running
 * total under a capacity is one inequality. A variable that no sum reads is slack, and leaves a range.
 */
export const partialSums: Rule<PartialSum> = {
  name: "partial sums",
  keeps: "all solutions",

  *find(analysis) {
    const dataflow = dataflowOf(analysis);
    // A variable whose bounds an earlier match relies on must keep them.
    const reliedOn = new Set<number>();
    for (const [variable, { encoding }] of analysis.model.variables.entries()) {
      if (encoding || reliedOn.has(variable) || analysis.sizeOf(variable) <= 2 || analysis.priceOf(variable) !== 0)
        continue;
      const definition = analysis.definitionOf(variable)?.constraint;
      // The translation inlines a definition that cannot fail.
      if (definition && !dataflow.isCheck(definition)) continue;
      const match = partialSumOf(variable, analysis);
      // So it does with one that nothing reads.
      if (!match || (definition && !match.reader)) continue;
      match.replaces.forEach(({ variables }) => variables.forEach((each) => reliedOn.add(each)));
      yield match;
    }
  },

  apply({ variable, equation, reader }, rewrite) {
    const value = solvedFor(equation, variable);
    if (reader) {
      const sum = substituted({ ...reader, constant: 0 }, (each) => (each === variable ? value : undefined));
      const { coefficients, variables, constant } = sum;
      const allowed = domains.shift(reader.allowed, -constant);
      rewrite.add(
        { kind: "linear", coefficients, variables, allowed },
        reader.defines === variable ? undefined : reader.defines,
      );
    } else rewrite.requireAffine(value, rewrite.domainOf(variable));
    rewrite.derive(variable, equation);
  },
};

function partialSumOf(variable: number, analysis: Analysis): PartialSum | undefined {
  const constraints = analysis.constraintsOn(variable);
  const sums = constraints.filter((constraint) => constraint.kind === "linear");
  if (sums.length > 2 || sums.length < constraints.length) return undefined;
  const equation = sums.find((sum) => domains.isFixed(sum.allowed) && Math.abs(coefficientOf(variable, sum)) === 1);
  if (!equation) return undefined;
  const reader = sums.find((sum) => sum !== equation);
  if (!reader) return { replaces: sums, variable, equation };
  const implied = domains.intersect(valuesBy(equation, variable, analysis), boundsBy(reader, variable, analysis));
  return domains.isSubset(implied, analysis.domainOf(variable))
    ? { replaces: [reader, equation], variable, equation, reader }
    : undefined;
}

function coefficientOf(variable: number, { coefficients, variables }: Linear): number {
  return coefficients[variables.indexOf(variable)];
}

/** The values that the equation can give the variable, or else their bounds. Presolve may have cut its domain to the former. */
function valuesBy(equation: Linear, variable: number, analysis: Analysis): Domain {
  const { coefficients, variables, constant } = solvedFor(equation, variable);
  const [low, high] = sumRange({ coefficients, variables }, analysis.model.variables);
  if (analysis.domainOf(variable).length === 2 || high - low > MAX_SPAN) return boundsBy(equation, variable, analysis);
  let reached: Domain = [constant, constant];
  variables.forEach((term, position) => {
    const steps = domains.valuesOf(analysis.domainOf(term)).map((value) => coefficients[position] * value);
    reached = domains.fromRanges(steps.flatMap((step) => domains.rangesOf(domains.shift(reached, step))));
  });
  return reached;
}

/** What the constraint leaves of the variable, whatever its own domain. */
function boundsBy(constraint: Linear, variable: number, analysis: Analysis): Domain {
  const own = constraint.variables.indexOf(variable);
  const others = {
    coefficients: constraint.coefficients.toSpliced(own, 1),
    variables: constraint.variables.toSpliced(own, 1),
  };
  const [low, high] = sumRange(others, analysis.model.variables);
  const terms = [domains.lowest(constraint.allowed) - high, domains.highest(constraint.allowed) - low];
  return domains.affinePreimage(terms, constraint.coefficients[own], 0);
}
