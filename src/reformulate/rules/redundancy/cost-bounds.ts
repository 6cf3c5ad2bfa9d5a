import type { Analysis, ConstraintOfKind } from "../../../analysis/analysis.js";
import * as domains from "../../../model/domain.js";
import type { Domain } from "../../../model/domain.js";
import { sumRange, type Model } from "../../../model/model.js";
import { presolve } from "../../../presolve/presolve.js";
import { unlessRefused } from "../../../support/errors.js";
import type { Rule, SingleMatch } from "../../rule.js";

type Bound = ConstraintOfKind<"linear">;

interface LooserBound extends SingleMatch<Bound> {
  readonly allowed: Domain;
}

/** Beyond this, another presolve is not worth its time. */
const MAX_PROBED_CONSTRAINTS = 20_000;

/**
 * A bound from above on the cost holds at the optimum, if it holds anywhere, and so goes. One from below goes only
 * if presolve shows that the other constraints imply it.
 */
export const costBounds: Rule<LooserBound> = {
  name: "cost bounds",
  keeps: "all optima",
  staysNormal: true,

  *find(analysis) {
    const { model } = analysis;
    for (const bound of model.objective ? analysis.constraintsOf("linear") : []) {
      const sign = signInCost(bound, analysis);
      if (sign === 0 || domains.isFixed(bound.allowed)) continue;
      const reach = sumRange(bound, model.variables);
      const above = domains.intersect(reach, [domains.highest(bound.allowed) + 1, Infinity]);
      const below = domains.intersect(reach, [-Infinity, domains.lowest(bound.allowed) - 1]);
      const [dearer, cheaper] = sign > 0 ? [above, below] : [below, above];
      const isImplied = cheaper.length > 0 && isRefuted(model, bound, cheaper);
      const freed = isImplied ? domains.union(dearer, cheaper) : dearer;
      if (freed.length > 0) yield { replaces: [bound], allowed: domains.union(bound.allowed, freed) };
    }
  },

  apply({ replaces: [bound], allowed }, rewrite) {
    if (!domains.isSubset(sumRange(bound, rewrite.variables), allowed)) rewrite.require(bound, allowed);
  },
};

/** 1 or −1 if the cost is a positive or a negative multiple of the sum, and otherwise 0. */
function signInCost({ variables, coefficients }: Bound, analysis: Analysis): number {
  if (variables.length !== analysis.model.objective?.variables.length) return 0;
  const ratio = analysis.priceOf(variables[0]) / coefficients[0];
  const isMultiple = variables.every((variable, term) => analysis.priceOf(variable) === ratio * coefficients[term]);
  return Number.isInteger(ratio) && isMultiple ? Math.sign(ratio) : 0;
}

/** Whether the other constraints keep the sum out of `values`. */
function isRefuted(model: Model, bound: Bound, values: Domain): boolean {
  if (model.constraints.length > MAX_PROBED_CONSTRAINTS) return false;
  const constraints = model.constraints.map((each) => (each === bound ? { ...bound, allowed: values } : each));
  const probe = { variables: model.variables, constraints, search: [], outputs: [] };
  return unlessRefused(() => presolve(probe).refuted) ?? false;
}
