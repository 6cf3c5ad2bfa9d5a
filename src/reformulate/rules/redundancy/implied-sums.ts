import type { Analysis, ConstraintOfKind } from "../../../analysis/analysis.js";
import { dataflowOf } from "../../../analysis/dataflow.js";
import { isSubset, type Domain } from "../../../model/domain.js";
import { sumRange } from "../../../model/model.js";
import { sumOf } from "../../../support/collections.js";
import { eachAlone, type Rule, type SingleMatch } from "../../rule.js";
import { SeparableSums, type Separable } from "../separable-sums.js";

const MAX_LABEL_SIZE = 256;

/**
 * A sum of sums goes if the definitions of its parts imply it, as Σ load = Σ weight does in a packing: written out, each item
 * adds its weight whichever bin it takes.
 */
export const impliedSums: Rule<SingleMatch<ConstraintOfKind<"linear">>> = {
  name: "implied sums",
  keeps: "all solutions",
  staysNormal: true,

  find(analysis) {
    const dataflow = dataflowOf(analysis);
    const isSum = (variable: number): boolean => {
      const definition = analysis.definitionOf(variable);
      return definition?.constraint.kind === "linear" && definition.inputs.length > 1;
    };
    const rows = analysis
      .constraintsOf("linear")
      .filter((row) => !dataflow.asDefinition(row) && row.variables.filter(isSum).length > 1);
    if (rows.length === 0) return [];
    const sums = new SeparableSums(
      rows.flatMap(({ variables }) => variables),
      (source) => analysis.sizeOf(source) <= MAX_LABEL_SIZE,
      analysis,
    );
    return eachAlone(rows.filter((row) => isSubset(rangeOf(sums.expand(row), analysis), row.allowed)));
  },

  apply() {},
};

function rangeOf({ terms, rest }: Separable, analysis: Analysis): Domain {
  const ofRest = sumRange(rest, analysis.model.variables);
  return [Math.min, Math.max].map(
    (extreme, end) =>
      rest.constant + ofRest[end] + sumOf(Array.from(terms.values(), (term) => extreme(...term.values()))),
  );
}
