import { dataflowOf } from "../../../analysis/dataflow.js";
import { enumeratorOf } from "../../../analysis/enumeration.js";
import { plainSum } from "../../../model/affine.js";
import { fromValues, type Domain } from "../../../model/domain.js";
import type { Dependency } from "../../../model/model.js";
import { groupBy } from "../../../support/collections.js";
import type { Match, Rule } from "../../rule.js";

interface Restriction extends Match {
  readonly source: number;
  readonly allowed: Domain;
  /** Those of the checks that also define a variable, which nothing reads. */
  readonly definitions: readonly Dependency[];
}

const MAX_VALUES = 1024;

/** Checks that one variable decides, through any definitions, are a domain for it. */
export const unaryChecks: Rule<Restriction> = {
  name: "unary checks",
  keeps: "all solutions",

  *find(analysis) {
    const dataflow = dataflowOf(analysis);
    const isUnread = ({ target }: Dependency): boolean =>
      dataflow.readersOf(target).length === 0 &&
      analysis.priceOf(target) === 0 &&
      !analysis.model.variables[target].encoding;
    const unary = dataflow.checks.filter((check) => {
      const definition = dataflow.asDefinition(check);
      return dataflow.supportOf(check).sources?.length === 1 && (!definition || isUnread(definition));
    });
    for (const [source, checks] of groupBy(unary, (check) => dataflow.supportOf(check).sources![0])) {
      if (analysis.sizeOf(source) > MAX_VALUES) continue;
      const allowed: number[] = [];
      enumeratorOf(analysis).forEachSolution([source], [], checks, (values) => allowed.push(values[source]));
      const definitions = checks.flatMap((check) => dataflow.asDefinition(check) ?? []);
      yield { replaces: checks, source, allowed: fromValues(allowed), definitions };
    }
  },

  apply({ source, allowed, definitions }, rewrite) {
    rewrite.require(plainSum([source]), allowed);
    for (const { target, constraint } of definitions) rewrite.derive(target, constraint);
  },
};
