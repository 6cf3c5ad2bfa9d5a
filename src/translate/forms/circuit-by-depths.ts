import type { ConstraintOfKind } from "../../analysis/analysis.js";
import * as domains from "../../model/domain.js";
import { Reachability } from "../../qubo/gadgets/reachability.js";
import { COLUMN } from "../plan/needs.js";
import { writeDistinct } from "./at-most-one-per-value.js";
import type { PenaltyForm } from "./penalty-form.js";

/** A circuit that no rule has restated by positions: distinct successors, and an order of depths along the arcs. */
export const circuitByDepths: PenaltyForm<ConstraintOfKind<"circuit">> = {
  appliesTo: (constraint) => constraint.kind === "circuit",

  ask: ({ variables }, needs) => needs.ask(variables, COLUMN),

  draft: ({ variables, base }, translation) => ({
    write() {
      const { builder } = translation;
      writeDistinct(translation, variables, domains.EMPTY);
      if (variables.length <= 2) return;
      const successors = variables.map((variable) => translation.indicated(variable));
      builder.chargeGadget(new Reachability(builder.bits, successors, base));
    },
  }),
};
