import type { ConstraintOfKind } from "../../analysis/analysis.js";
import { VALUE } from "../plan/needs.js";
import { boundOf } from "./bound.js";
import type { PenaltyForm } from "./penalty-form.js";

/** Any sum, as a band with slack. A one-sided one goes by way of a nogood, which sees whether it is a clause. */
export const squaredSum: PenaltyForm<ConstraintOfKind<"linear">> = {
  appliesTo: (constraint) => constraint.kind === "linear",

  ask: ({ variables }, needs) => needs.ask(variables, VALUE),

  draft: (linear, translation) => ({
    write() {
      const { sum, allowed, side } = boundOf(linear, translation);
      if (side === 0 && linear.variables.length > 1) translation.require(sum, allowed);
      else translation.nogoods.forbid(-sum.test(allowed));
    },
  }),
};
