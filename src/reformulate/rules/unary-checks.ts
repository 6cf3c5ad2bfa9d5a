import { dataflowOf } from "../../analysis/dataflow.js";
import { enumeratorOf } from "../../analysis/enumeration.js";
import { plainSum } from "../../model/affine.js";
import { fromValues, type Domain } from "../../model/domain.js";
import { groupBy } from "../../support/collections.js";
import type { Match, Rule } from "../rule.js";

interface Restriction extends Match {
  readonly source: number;
  readonly allowed: Domain;
}

const MAX_VALUES = 1024;

/** Checks that one variable decides, through any definitions, are a domain for it. */
export const unaryChecks: Rule<Restriction> = {
  name: "unary checks",
  keeps: "all solutions",

  *find(analysis) {
    const dataflow = dataflowOf(analysis);
    const unary = dataflow.checks.filter(
      (check) => dataflow.supportOf(check).sources?.length === 1 && !dataflow.asDefinition(check),
    );
    for (const [source, checks] of groupBy(unary, (check) => dataflow.supportOf(check).sources![0])) {
      if (analysis.sizeOf(source) > MAX_VALUES) continue;
      const allowed: number[] = [];
      enumeratorOf(analysis).forEachSolution([source], [], checks, (values) => allowed.push(values[source]));
      yield { replaces: checks, source, allowed: fromValues(allowed) };
    }
  },

  apply: ({ source, allowed }, rewrite) => rewrite.require(plainSum([source]), allowed),
};
