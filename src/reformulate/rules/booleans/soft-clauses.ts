import { cardinalitiesOf, countOf, isClause, type Literal } from "../../../analysis/cardinalities.js";
import { dataflowOf } from "../../../analysis/dataflow.js";
import { complement, range } from "../../../model/domain.js";
import type { Match, Rule } from "../../rule.js";

interface SoftClause extends Match {
  /** It costs something, and is in no other constraint. */
  readonly excuse: Literal;
  readonly others: readonly Literal[];
}

/** A literal that costs something, and only excuses one clause, is true just when the rest of that clause is false. */
export const softClauses: Rule<SoftClause> = {
  name: "soft clauses",
  keeps: "all optima",
  optional: "on",

  *find(analysis) {
    const isExcuse = ({ variable, value }: Literal): boolean =>
      (value === 1 ? 1 : -1) * analysis.priceOf(variable) > 0 &&
      analysis.constraintsOn(variable).length === 1 &&
      dataflowOf(analysis).isSource(variable) &&
      !analysis.model.variables[variable].encoding;
    for (const { constraint, literals } of cardinalitiesOf(analysis).filter(isClause)) {
      const excuses = literals.filter(isExcuse);
      if (excuses.length !== 1) continue;
      yield { replaces: [constraint], excuse: excuses[0], others: literals.filter((each) => each !== excuses[0]) };
    }
  },

  apply({ excuse: { variable: control, value }, others }, rewrite) {
    const { coefficients, variables, constant } = countOf(others);
    const none = range(-constant, -constant);
    const allowed = value === 1 ? none : complement(none);
    rewrite.add({ kind: "reifiedLinear", coefficients, variables, allowed, control, half: false }, control);
  },
};
