import type { ConstraintOfKind } from "../../analysis/analysis.js";
import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import { AllDifferent } from "../../qubo/gadgets/all-different.js";
import { Band } from "../../qubo/shapes/band.js";
import { appendTo } from "../../support/collections.js";
import { FALSE, TRUE, type Condition } from "../logic/conditions.js";
import { countOf } from "../logic/shared-gates.js";
import { INDICATORS } from "../plan/needs.js";
import type { Translation } from "../translation.js";
import type { PenaltyForm } from "./penalty-form.js";

/** At most one variable takes each value, and exactly one if there are no more values than variables. */
export const atMostOnePerValue: PenaltyForm<ConstraintOfKind<"allDifferent">> = {
  appliesTo: (constraint) => constraint.kind === "allDifferent",

  ask: ({ variables }, needs) => needs.ask(variables, INDICATORS),

  draft: ({ variables, except }, translation) => ({ write: () => writeDistinct(translation, variables, except) }),
};

export function writeDistinct(translation: Translation, variables: readonly number[], except: Domain): void {
  const { builder } = translation;
  if (builder.isOversized) {
    const indicated = variables.map((variable) => translation.indicated(variable));
    return builder.chargeGadget(new AllDifferent(indicated, except));
  }
  const takers = new Map<number, Condition[]>();
  for (const variable of variables) {
    const takes = translation.casesOf(variable);
    for (const value of domains.valuesOf(domains.subtract(translation.domainOf(variable), except))) {
      const condition = takes(value);
      if (condition !== FALSE) appendTo(takers, value, condition);
    }
  }
  const isOnto = except.length === 0 && takers.size === variables.length;
  for (const conditions of takers.values()) writeCount(translation, conditions, isOnto);
}

/** At most one of the conditions holds. If `isTaken`, one does in every solution. */
function writeCount(translation: Translation, conditions: readonly Condition[], isTaken: boolean): void {
  const charge = (form: string, least: number): void => {
    if (conditions.length + least < 2) return;
    translation.builder.charge(form, new Band(countOf(translation, conditions), least, 1));
  };
  const needsGate = (condition: Condition): boolean =>
    condition !== TRUE && !translation.conditions.membershipOf(condition);
  // A gate from above may be set for nothing, so it would meet "at least one" and guide no one.
  if (conditions.some(needsGate)) charge("at-most-one on gates", 0);
  else if (isTaken) charge("exactly-one for a value", 1);
  else charge("at-most-one for a value", 0);
}
