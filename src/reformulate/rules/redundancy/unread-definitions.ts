import { dataflowOf } from "../../../analysis/dataflow.js";
import type { Constraint, Dependency } from "../../../model/model.js";
import type { Match, Rule } from "../../rule.js";

interface Unread extends Match {
  /** Inputs first. */
  readonly definitions: readonly Dependency[];
}

/** A definition that cannot fail, and that neither a check nor the cost reads, is left to decoding. */
export const unreadDefinitions: Rule<Unread> = {
  name: "unread definitions",
  keeps: "all solutions",
  staysNormal: true,

  find(analysis) {
    const dataflow = dataflowOf(analysis);
    const unread = new Set<Constraint>();
    for (const { constraint, target } of analysis.definitions.toReversed()) {
      if (analysis.priceOf(target) !== 0 || analysis.model.variables[target].encoding) continue;
      if (!dataflow.isCheck(constraint) && dataflow.readersOf(target).every((reader) => unread.has(reader)))
        unread.add(constraint);
    }
    const definitions = analysis.definitions.filter(({ constraint }) => unread.has(constraint));
    return unread.size > 0 ? [{ replaces: [...unread], definitions }] : [];
  },

  apply({ definitions }, rewrite) {
    for (const { target, constraint } of definitions) rewrite.derive(target, constraint);
  },
};
