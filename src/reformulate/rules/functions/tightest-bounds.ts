import type { Analysis } from "../../../analysis/analysis.js";
import { dataflowOf } from "../../../analysis/dataflow.js";
import { solvedFor } from "../../../model/affine.js";
import * as domains from "../../../model/domain.js";
import { sumRange, type Affine, type Constraint } from "../../../model/model.js";
import type { Match, Rule } from "../../rule.js";

interface Bounded extends Match {
  readonly variable: number;
  readonly operator: "min" | "max";
  readonly bounds: readonly Affine[];
}

/**
 * A variable that the cost pushes down, and that nothing reads but bounds t ≥ sum, is the maximum of those sums, as a
 * makespan is. Decoding then computes it, so that a sample need not get it right. The same goes for a minimum.
 */
export const tightestBounds: Rule<Bounded> = {
  name: "tightest bounds",
  keeps: "all optima",
  optional: "on",

  *find(analysis) {
    for (const variable of analysis.model.objective?.variables ?? []) {
      const { domain, encoding } = analysis.model.variables[variable];
      if (!dataflowOf(analysis).isSource(variable) || encoding || domain.length > 2 || domains.sizeOf(domain) <= 2)
        continue;
      const operator = analysis.priceOf(variable) > 0 ? "max" : "min";
      const replaces = analysis.constraintsOn(variable);
      const bounds = replaces.flatMap((row) => boundIn(row, variable, operator, analysis) ?? []);
      if (bounds.length > 1 && bounds.length === replaces.length) yield { replaces, variable, operator, bounds };
    }
  },

  apply({ variable, operator, bounds }, rewrite) {
    const operands = bounds.map((bound) =>
      rewrite.affine(bound, domains.shift(sumRange(bound, rewrite.variables), bound.constant)),
    );
    const end = (operator === "max" ? domains.lowest : domains.highest)(rewrite.domainOf(variable));
    const variables = [...operands, rewrite.addVariable("end of a domain", [end, end])];
    rewrite.add({ kind: "extremum", operator, variables, result: variable }, variable);
  },
};

/** The bound, if the row only keeps the variable from going the way that the cost pushes it. */
function boundIn(row: Constraint, variable: number, operator: "min" | "max", analysis: Analysis): Affine | undefined {
  if (row.kind !== "linear" || dataflowOf(analysis).asDefinition(row)) return undefined;
  const coefficient = row.coefficients[row.variables.indexOf(variable)];
  const [low, high] = sumRange(row, analysis.model.variables);
  const allowed = domains.intersect(row.allowed, [low, high]);
  if (Math.abs(coefficient) !== 1 || allowed.length !== 2) return undefined;
  const bindsBelow = coefficient > 0 === (operator === "max");
  if (bindsBelow ? allowed[1] < high : allowed[0] > low) return undefined;
  const tight = allowed[bindsBelow ? 0 : 1];
  return solvedFor({ ...row, allowed: [tight, tight] }, variable);
}
