import type { ConstraintOfKind } from "../../analysis/analysis.js";
import * as domains from "../../model/domain.js";
import { scopeOf } from "../../model/model.js";
import { operatorOf } from "../operators/operators.js";
import { TEST, VALUE } from "../plan/needs.js";
import type { PenaltyForm } from "./penalty-form.js";

type Equation = ConstraintOfKind<"reifiedLinear" | "element" | "arithmetic">;

/** result = f(inputs), where the result has bits or a definition of its own: it equals what the operator means. */
export const resultEquation: PenaltyForm<Equation> = {
  appliesTo: (constraint) =>
    constraint.kind === "reifiedLinear" || constraint.kind === "element" || constraint.kind === "arithmetic",

  ask(equation, needs) {
    needs.ask([resultOf(equation)], VALUE);
    operatorOf(equation).ask(equation, scopeOf(equation), VALUE, needs);
    if (equation.kind === "element") needs.ask([...equation.variables, equation.result], TEST, 1);
  },

  draft: (equation, translation) => ({
    write() {
      const result = resultOf(equation);
      const domain = translation.domainOf(result);
      const meaning = operatorOf(equation).meaning(equation, result, translation);
      const isLookUp = equation.kind === "element" && domains.isFixed(domain);
      if (isLookUp) translation.nogoods.forbid(meaning.test(domains.complement(domain)));
      else translation.equate(translation.quantity(result), domain, meaning);
    },
  }),
};

function resultOf(equation: Equation): number {
  return equation.kind === "reifiedLinear" ? equation.control : equation.result;
}
