import type { ConstraintOfKind } from "../../analysis/analysis.js";
import * as domains from "../../model/domain.js";
import { INDICATORS } from "../plan/needs.js";
import type { PenaltyForm } from "./penalty-form.js";

/** Two variables that have a gate for each of their values anyway conflict value by value. */
export const sumByValues: PenaltyForm<ConstraintOfKind<"linear">> = {
  appliesTo: (constraint): constraint is ConstraintOfKind<"linear"> =>
    constraint.kind === "linear" && constraint.variables.length === 2,

  draft({ coefficients: [a, b], variables, allowed }, translation) {
    const hasIndicators = (variable: number): boolean =>
      (translation.plan.needs[variable] & INDICATORS) > 0 && translation.quantity(variable).step !== undefined;
    if (!variables.every(hasIndicators) || variables.every((each) => translation.placed(each))) return undefined;
    const [x, y] = variables;
    const [rows, columns] = variables.map((variable) => domains.valuesOf(translation.domainOf(variable)));
    return {
      write() {
        for (const u of rows) {
          const clashing = columns.filter((v) => !domains.contains(allowed, a * u + b * v));
          translation.nogoods.forbid(
            translation.test(x, [u, u]),
            translation.conditions.any(clashing.map((v) => translation.test(y, [v, v]))),
          );
        }
      },
    };
  },
};
