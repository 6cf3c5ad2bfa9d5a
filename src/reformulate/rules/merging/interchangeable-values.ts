import { dataflowOf } from "../../../analysis/dataflow.js";
import { valueClassesOf } from "../../../analysis/value-classes.js";
import { plainSum } from "../../../model/affine.js";
import { fromValues, lowest } from "../../../model/domain.js";
import type { Match, Rule } from "../../rule.js";

interface Representatives extends Match {
  readonly source: number;
  readonly values: readonly number[];
}

/**
 * Of values that no check tells apart, the cheapest is enough. So a value that matters only beside a true Boolean, once
 * merged with it, has one bit for "absent", and of the ways to split a deviation into early and late, one is left.
 */
export const interchangeableValues: Rule<Representatives> = {
  name: "interchangeable values",
  keeps: "some optimum",

  *find(analysis) {
    for (const [source, classes] of valueClassesOf(analysis)) {
      const cheapest = classes.flatMap((alike) => alike.filter(({ cost }) => cost === alike[0].cost));
      if (cheapest.length < analysis.sizeOf(source))
        yield { replaces: [], source, values: cheapest.map(({ value }) => value), keeps: "all optima" };
      else if (classes.length < cheapest.length)
        yield { replaces: [], source, values: classes.map(([{ value }]) => value) };
    }
    const { variables, constraints } = analysis.model;
    for (const source of constraints.length > 0 ? dataflowOf(analysis).sources : []) {
      // A variable that a rule has made stands for what is left of the problem, which is the annealer's to solve.
      if (variables[source].origin || variables[source].encoding) continue;
      if (analysis.constraintsOn(source).length === 0 && analysis.priceOf(source) === 0)
        yield { replaces: [], source, values: [lowest(analysis.domainOf(source))] };
    }
  },

  apply: ({ source, values }, rewrite) => rewrite.require(plainSum([source]), fromValues(values)),
};
