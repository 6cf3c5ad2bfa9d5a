import type { ConstraintOfKind } from "../../../analysis/analysis.js";
import type { Constraint } from "../../../model/model.js";
import { eachAlone, type Rule, type SingleMatch } from "../../rule.js";

/** An all-different goes if a circuit or an inverse already keeps its variables apart. */
export const impliedAllDifferent: Rule<SingleMatch<ConstraintOfKind<"allDifferent">>> = {
  name: "implied all-different",
  keeps: "all solutions",
  staysNormal: true,

  find(analysis) {
    const lists = analysis.model.constraints.flatMap(distinctListsOf).map((list) => new Set(list));
    const isImplied = ({ variables }: Constraint): boolean =>
      lists.some((list) => variables.every((variable) => list.has(variable)));
    return eachAlone(analysis.constraintsOf("allDifferent").filter(isImplied));
  },

  apply() {},
};

function distinctListsOf(constraint: Constraint): (readonly number[])[] {
  if (constraint.kind === "inverse") return [constraint.variables, constraint.inverse];
  return constraint.kind === "circuit" ? [constraint.variables] : [];
}
