import type { Analysis, ConstraintOfKind } from "../../../analysis/analysis.js";
import { constraintsIn, dataflowOf, type Downstream } from "../../../analysis/dataflow.js";
import { enumeratorOf } from "../../../analysis/enumeration.js";
import { EMPTY, INTEGERS } from "../../../model/domain.js";
import { groupBy, sumOf } from "../../../support/collections.js";
import type { Match, Rule } from "../../rule.js";

/** One side of an inverse. Its variable at position i has the value base + j, where j is a position of the other side. */
interface Side {
  readonly variables: readonly number[];
  readonly base: number;
}

interface Folding extends Match {
  readonly kept: Side;
  readonly folded: Side;
  readonly downstream: Downstream;
  /** By variable of the folded side: the cost of each value that it may take. */
  readonly costs: readonly ReadonlyMap<number, number>[];
}

const MAX_SIZE = 160;

/**
 * Where one side of an inverse is only priced, a variable at a time, its costs move to the other side, and it goes. So a
 * tour that is priced by predecessors reads as one that is priced by successors.
 */
export const pricedInverse: Rule<Folding> = {
  name: "priced inverse",
  keeps: "all solutions",

  find: (analysis) =>
    analysis.constraintsOf("inverse").flatMap((inverse) => {
      const one = { variables: inverse.variables, base: inverse.base };
      const other = { variables: inverse.inverse, base: inverse.inverseBase };
      return foldingOf(inverse, one, other, analysis) ?? foldingOf(inverse, other, one, analysis) ?? [];
    }),

  apply({ kept, folded, downstream, costs }, rewrite) {
    rewrite.add({ kind: "allDifferent", variables: kept.variables, except: EMPTY });
    kept.variables.forEach((variable, i) => {
      const rows = costs.flatMap((own, j) =>
        own.has(folded.base + i) ? [[kept.base + j, own.get(folded.base + i)!]] : [],
      );
      const cost = rewrite.addVariable("cost of a value", INTEGERS);
      rewrite.add(
        { kind: "table", variables: [variable, cost], rows: Float64Array.from(rows.flat()), forbidden: false },
        cost,
      );
      rewrite.setPrice(cost, 1);
    });
    const coefficients = kept.variables.map((_, i) => folded.base + i);
    folded.variables.forEach((variable, j) => {
      const variables = kept.variables.map((each) => rewrite.deriveEquality(each, kept.base + j));
      rewrite.deriveAffine(variable, { coefficients, variables, constant: 0 });
      rewrite.setPrice(variable, 0);
    });
    for (const { target, constraint } of downstream.definitions) {
      rewrite.derive(target, constraint);
      rewrite.setPrice(target, 0);
    }
  },
};

function foldingOf(
  inverse: ConstraintOfKind<"inverse">,
  kept: Side,
  folded: Side,
  analysis: Analysis,
): Folding | undefined {
  const dataflow = dataflowOf(analysis);
  const { variables } = folded;
  const areDistinct = new Set([...kept.variables, ...variables]).size === 2 * variables.length;
  const isFree = (variable: number): boolean =>
    dataflow.isSource(variable) && !analysis.model.variables[variable].encoding;
  if (!analysis.model.objective || variables.length > MAX_SIZE || !areDistinct || !variables.every(isFree))
    return undefined;
  const downstream = dataflow.downstreamOf(variables, (reader) => reader !== inverse);
  const isUnary = downstream.definitions.every(
    ({ inputs, target }) => inputs.length === 1 && !kept.variables.includes(target),
  );
  if (!isUnary || downstream.checks.some((check) => !dataflow.asDefinition(check))) return undefined;

  const targets = downstream.definitions.map(({ target }) => target);
  const functionsOf = groupBy(targets, (target) => dataflow.frontierBehind([target], () => true)[0]);
  const costs = variables.map((variable) => {
    const terms = [variable, ...(functionsOf.get(variable) ?? [])];
    const own = new Map<number, number>();
    enumeratorOf(analysis).forEachSolution([variable], terms, [], (values) =>
      own.set(values[variable], sumOf(terms.map((term) => analysis.priceOf(term) * values[term]))),
    );
    return own;
  });
  return { replaces: [inverse, ...constraintsIn(downstream)], kept, folded, downstream, costs };
}
