import type { ConstraintOfKind } from "../../analysis/analysis.js";
import { solvedFor } from "../../model/affine.js";
import { COST, ORDER, TEST, VALUE } from "../plan/needs.js";
import type { Operator } from "./operator.js";

/** A sum that is tested this often, and has at most so many values for each test, gets indicators. */
const INDICATED = { tests: 3, valuesPerTest: 4 };

/** An equation, solved for its target. */
export const sum: Operator<ConstraintOfKind<"linear">> = {
  appliesTo: (constraint) => constraint.kind === "linear",

  ask: (_, variables, need, needs) => needs.ask(variables, (need & COST) | (need & ~COST ? VALUE : 0)),

  wantsOwnBits(_, target, needs) {
    const [size, tests] = [needs.sizeOf(target), needs.tests[target]];
    const isTested = (needs.of[target] & (ORDER | TEST)) > 0 && size > 2;
    return isTested && tests >= INDICATED.tests && size <= INDICATED.valuesPerTest * tests;
  },

  meaning(equation, target, translation) {
    const solved = solvedFor(equation, target);
    return translation.quantities.sum(translation.termsOf(solved), solved.constant);
  },
};
