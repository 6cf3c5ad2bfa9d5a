import type { ConstraintOfKind } from "../../../analysis/analysis.js";
import { sumRange } from "../../../model/model.js";
import { groupBy } from "../../../support/collections.js";
import type { Match, Rule } from "../../rule.js";

const MIN_TERMS = 4;
const MAX_VALUES = 16;

interface TestsOfOneSum extends Match {
  readonly replaces: readonly ConstraintOfKind<"reifiedLinear">[];
}

/** Several tests of one short sum become tests of a counter, which one equation ties, in place of slack for each. */
export const counters: Rule<TestsOfOneSum> = {
  name: "counters",
  keeps: "all solutions",
  staysNormal: true,

  *find(analysis) {
    const tests = analysis.constraintsOf("reifiedLinear").filter(({ variables }) => variables.length >= MIN_TERMS);
    for (const replaces of groupBy(tests, (test) => `${test.coefficients} ${test.variables}`).values()) {
      const [low, high] = sumRange(replaces[0], analysis.model.variables);
      if (replaces.length > 1 && high - low < MAX_VALUES) yield { replaces };
    }
  },

  apply({ replaces: tests }, rewrite) {
    const { coefficients, variables } = tests[0];
    const counter = rewrite.addVariable("counter", sumRange(tests[0], rewrite.variables), "domain-wall");
    const difference = { coefficients: [...coefficients, -1], variables: [...variables, counter] };
    rewrite.add({ kind: "linear", ...difference, allowed: [0, 0] }, counter);
    for (const test of tests)
      rewrite.add({ ...test, coefficients: [1], variables: [counter] }, test.defines, test.origin);
  },
};
