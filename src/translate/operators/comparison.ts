import type { ConstraintOfKind } from "../../analysis/analysis.js";
import { sumRange } from "../../model/model.js";
import { MAX_COMPARED_VALUES } from "../logic/quantities.js";
import { ORDER, TEST, VALUE } from "../plan/needs.js";
import type { Operator } from "./operator.js";

/** 1 if a sum is among the allowed values, and 0 if not. */
export const comparison: Operator<ConstraintOfKind<"reifiedLinear">> = {
  appliesTo: (constraint) => constraint.kind === "reifiedLinear",

  ask(constraint, variables, _, needs) {
    const { variables: terms, allowed } = constraint;
    const [low, high] = sumRange(constraint, needs.model.variables);
    const isThreshold = allowed.length === 2 && (allowed[0] <= low || allowed[1] >= high);
    const isSmallPair = terms.length === 2 && terms.every((term) => needs.sizeOf(term) <= MAX_COMPARED_VALUES);
    if (terms.length === 1) needs.ask(terms, isThreshold ? ORDER : TEST, 1);
    else if (isSmallPair && !isThreshold) needs.ask(terms, TEST, 1);
    else needs.ask(variables, VALUE);
  },

  meaning(constraint, _, translation) {
    const { quantities } = translation;
    return quantities.ofCondition(quantities.sum(translation.termsOf(constraint)).test(constraint.allowed));
  },
};
