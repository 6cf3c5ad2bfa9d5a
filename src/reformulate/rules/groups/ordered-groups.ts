import type { Analysis, ConstraintOfKind } from "../../../analysis/analysis.js";
import { constraintsIn, dataflowOf } from "../../../analysis/dataflow.js";
import * as domains from "../../../model/domain.js";
import { sumRange, type Constraint } from "../../../model/model.js";
import { groupBy, sumOf } from "../../../support/collections.js";
import type { Match, Rule } from "../../rule.js";
import { SeparableSums } from "../separable-sums.js";
import { areInterchangeable, MAX_GROUPS, type Labelling } from "./interchangeable-groups.js";
import type { Weights } from "./observers.js";
import { relabel } from "./relabelling.js";

/** Σ weight·[label = group] ≥ Σ weight·[label = group + 1]. Negative weights make it a rising order. */
interface Comparison {
  readonly row: Constraint;
  readonly group: number;
  readonly weights: Weights;
}

interface Order extends Match, Labelling {
  readonly weights: Weights;
}

/**
 * Groups that must come in the order of their loads or sizes are free if all else treats them alike. Decoding sorts them.
 */
export const orderedGroups: Rule<Order> = {
  name: "ordered groups",
  keeps: "all solutions",

  *find(analysis) {
    const dataflow = dataflowOf(analysis);
    const rows = analysis
      .constraintsOf("linear")
      .filter((row) => !dataflow.asDefinition(row) && isBalanced(row, analysis));
    if (rows.length === 0) return;
    const sums = new SeparableSums(
      rows.flatMap(({ variables }) => variables),
      (source) => analysis.sizeOf(source) <= MAX_GROUPS,
      analysis,
    );
    const comparisons = rows.flatMap((row) => comparisonOf(row, sums, analysis) ?? []);
    for (const chain of groupBy(comparisons, ({ weights }) => [...weights].join()).values()) {
      const [{ weights }] = chain;
      const labels = [...weights.keys()];
      const movable = domains.fromValues(chain.flatMap(({ group }) => [group, group + 1]));
      if (movable.length > 2 || !labels.every((label) => domains.isSubset(movable, analysis.domainOf(label)))) continue;
      if (new Set(chain.map(({ group }) => group)).size + 1 < domains.sizeOf(movable)) continue;
      const dropped = new Set(chain.map(({ row }) => row));
      const labelling = { labels, movable, uses: dataflow.downstreamOf(labels, (reader) => !dropped.has(reader)) };
      if (areInterchangeable(labelling, analysis))
        yield { ...labelling, weights, replaces: [...dropped, ...constraintsIn(labelling.uses)] };
    }
  },

  apply(order, rewrite) {
    const coefficients = [...order.weights.values()];
    const most = sumOf(coefficients.map(Math.abs));
    const loadOf = (group: number, copies: readonly number[]): number => {
      const load = rewrite.addVariable("load of a group", [-most, most]);
      const variables = copies.map((copy) => rewrite.deriveEquality(copy, group));
      rewrite.deriveAffine(load, { coefficients, variables, constant: 0 });
      return load;
    };
    relabel(order, loadOf, rewrite);
  },
};

/** A quick test that it may compare two like sums. */
function isBalanced({ coefficients, variables, allowed }: ConstraintOfKind<"linear">, analysis: Analysis): boolean {
  const isSum = (variable: number): boolean => analysis.definitionOf(variable)?.constraint.kind === "linear";
  return allowed.length === 2 && sumOf(coefficients) === 0 && (variables.length > 4 || variables.every(isSum));
}

function comparisonOf(
  row: ConstraintOfKind<"linear">,
  sums: SeparableSums,
  analysis: Analysis,
): Comparison | undefined {
  const { terms, rest } = sums.expand(row);
  const reach = sumRange(row, analysis.model.variables);
  const sign = ([1, -1] as const).find((each) =>
    domains.sameDomain(row.allowed, domains.intersect(reach, domains.shift([0, Infinity], rest.constant, each))),
  );
  if (sign === undefined || rest.variables.length > 0 || terms.size < 2) return undefined;
  const [first] = terms.values();
  const group = [...first.keys()].find((value) => first.get(value) !== 0);
  if (group === undefined) return undefined;
  const weights = new Map<number, number>();
  for (const [label, term] of [...terms].sort(([a], [b]) => a - b)) {
    const weight = term.get(group) ?? NaN;
    const expected = (value: number): number => weight * (Number(value === group) - Number(value === group + 1));
    if (![...term].every(([value, amount]) => amount === expected(value))) return undefined;
    weights.set(label, sign * weight);
  }
  return { row, group, weights };
}
