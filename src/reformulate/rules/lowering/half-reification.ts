import type { ConstraintOfKind } from "../../../analysis/analysis.js";
import { sumRange } from "../../../model/model.js";
import { eachAlone, type Rule, type SingleMatch } from "../../rule.js";

/**
 * b → sum ∈ S becomes b ≤ [sum ∈ S]. A bound on one side of several terms needs no test:
 * sum ≤ c becomes sum + (high − c)·b ≤ high.
 */
export const halfReification: Rule<SingleMatch<ConstraintOfKind<"reifiedLinear">>> = {
  name: "half reification",
  keeps: "all solutions",
  staysNormal: true,

  find: (analysis) => eachAlone(analysis.constraintsOf("reifiedLinear").filter(({ half }) => half)),

  apply({ replaces: [implication] }, rewrite) {
    const { coefficients, variables, allowed, control } = implication;
    const [low, high] = sumRange(implication, rewrite.variables);
    const isOneSided = allowed.length === 2 && (allowed[0] === low || allowed[1] === high);
    if (isOneSided && variables.length > 1) {
      const bigM = allowed[0] === low ? high - allowed[1] : low - allowed[0];
      rewrite.require({ coefficients: [...coefficients, bigM], variables: [...variables, control] }, [low, high]);
    } else {
      rewrite.require({ coefficients: [1, -1], variables: [rewrite.test(implication, allowed), control] }, [0, 1]);
    }
  },
};
