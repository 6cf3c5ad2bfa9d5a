import type { ConstraintOfKind } from "../../analysis/analysis.js";
import * as domains from "../../model/domain.js";
import { scopeOf } from "../../model/model.js";
import { EXACT } from "../logic/direction.js";
import { boundMaximum, signedMaximum, signedOperands, signOf } from "../operators/extremum.js";
import { operatorOf } from "../operators/operators.js";
import { ORDER, VALUE } from "../plan/needs.js";
import type { PenaltyForm } from "./penalty-form.js";

/** result = max(operands): each level is reached by both sides or by neither. Without indicators, it is bounds on sums. */
export const extremumByLevels: PenaltyForm<ConstraintOfKind<"extremum">> = {
  appliesTo: (constraint) => constraint.kind === "extremum",

  ask(extremum, needs) {
    operatorOf(extremum).ask(extremum, scopeOf(extremum), VALUE, needs);
    needs.ask([extremum.result], ORDER, 1);
  },

  draft: (extremum, translation) => ({
    write() {
      const sign = signOf(extremum);
      const result = translation.quantities.sum([[sign, translation.quantity(extremum.result)]]);
      const maximum = signedMaximum(translation, extremum);
      if (!maximum.levels || !result.step) {
        return boundMaximum(translation, result, signedOperands(translation, extremum), EXACT);
      }
      const values = domains.valuesOf(domains.shift(translation.domainOf(extremum.result), 0, sign));
      for (const level of new Set(values.flatMap((value) => [value, value + 1]))) {
        const [reached, claimed] = [maximum, result].map((each) => each.test([level, Infinity]));
        translation.nogoods.forbid(reached, -claimed);
        translation.nogoods.forbid(claimed, -reached);
      }
    },
  }),
};
