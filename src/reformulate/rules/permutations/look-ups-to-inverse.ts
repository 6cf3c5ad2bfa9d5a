import type { ConstraintOfKind } from "../../../analysis/analysis.js";
import { lowest } from "../../../model/domain.js";
import { groupBy } from "../../../support/collections.js";
import type { Match, Rule } from "../../rule.js";

interface Channel extends Match {
  /** In the order of their results, which are base, base + 1, … */
  readonly replaces: readonly ConstraintOfKind<"element">[];
  readonly base: number;
}

/** x[y[i]] = i for each of n values i, where x has n entries, says that x and y are inverses. */
export const lookUpsToInverse: Rule<Channel> = {
  name: "look-ups to inverse",
  keeps: "all solutions",

  *find(analysis) {
    const fixed = analysis.constraintsOf("element").filter(({ result }) => analysis.sizeOf(result) === 1);
    const valueOf = ({ result }: ConstraintOfKind<"element">): number => lowest(analysis.domainOf(result));
    for (const lookUps of groupBy(fixed, ({ variables }) => variables.join()).values()) {
      lookUps.sort((a, b) => valueOf(a) - valueOf(b));
      const base = valueOf(lookUps[0]);
      const isComplete = lookUps.length === lookUps[0].variables.length;
      if (isComplete && lookUps.every((lookUp, position) => valueOf(lookUp) === base + position))
        yield { replaces: lookUps, base };
    }
  },

  apply({ replaces, base }, rewrite) {
    const inverse = replaces.map(({ index }) => index);
    rewrite.add({ kind: "inverse", variables: replaces[0].variables, base, inverse, inverseBase: 1 });
  },
};
