import type { Analysis } from "../../../analysis/analysis.js";
import { dataflowOf } from "../../../analysis/dataflow.js";
import {
  combination,
  keyOfCondition,
  keyOfExpression,
  type Condition,
  type Expression,
} from "../../../analysis/expressions.js";
import { traceablePermutationsOf, type FreePermutation } from "../../../analysis/free-permutations.js";
import { Specialisation } from "../../../analysis/specialisation.js";
import { contains, shift } from "../../../model/domain.js";
import type { Constraint, Sum } from "../../../model/model.js";
import { groupBy } from "../../../support/collections.js";
import { ExpressionWriter } from "../../expression-writer.js";
import type { Match, Rule } from "../../rule.js";

interface OverValues extends Match {
  /** What stands for the replaced checks. */
  readonly conditions: readonly Condition[];
  /** The terms that go from the cost, and what stands for them. */
  readonly cost?: Restated;
}

interface Restated {
  readonly variables: readonly number[];
  readonly total: Expression;
}

const MAX_ITEMS = 100;

/**
 * A permutation takes each value once. So Σₖ f(p[k]) is Σᵥ f(v), and a condition on p[k] for every k is one on every v,
 * whatever else f and the condition read. No look-up a[p[k]] is then left in them.
 */
export const overAllValues: Rule<OverValues> = {
  name: "over all values",
  keeps: "all solutions",

  find(analysis) {
    // One permutation at a time, since a term may read two.
    for (const permutation of traceablePermutationsOf(analysis).filter(({ values }) => values.length <= MAX_ITEMS)) {
      const matches = [...new Positions(permutation, analysis).matches()];
      if (matches.length > 0) return matches;
    }
    return [];
  },

  apply({ conditions, cost }, rewrite) {
    const writer = new ExpressionWriter(rewrite);
    for (const { terms, allowed } of conditions) rewrite.require(writer.sumOf(terms), allowed);
    if (!cost) return;
    for (const variable of cost.variables) rewrite.setPrice(variable, 0);
    rewrite.addCost({ ...writer.sumOf(cost.total.terms), constant: cost.total.constant }, 1);
  },
};

class Positions {
  private readonly checks: readonly Constraint[];
  private readonly expanded: ReadonlySet<number>;
  private readonly positionsIn: (constraint: Constraint) => number[];

  constructor(
    private readonly permutation: FreePermutation,
    private readonly analysis: Analysis,
  ) {
    const dataflow = dataflowOf(analysis);
    const { definitions, checks } = dataflow.downstreamOf(permutation.variables);
    this.checks = checks.filter((check) => !dataflow.asDefinition(check));
    this.expanded = new Set(definitions.map(({ target }) => target));
    this.positionsIn = dataflow.dependenceOn(permutation.variables, 1);
  }

  *matches(): Generator<OverValues> {
    const { objective } = this.analysis.model;
    const cost = objective && this.restated(objective);
    if (cost) yield { replaces: [], conditions: [], cost };
    yield* this.commonConditions();
    for (const check of this.checks) {
      const restated = check.kind === "linear" ? this.restated(check) : undefined;
      if (check.kind !== "linear" || !restated) continue;
      const rest = new Specialisation(this.analysis, new Set(), []).combinationOf(
        check.variables.filter((variable) => !restated.variables.includes(variable)),
        (variable) => check.coefficients[check.variables.indexOf(variable)],
      )!;
      const { terms, constant } = combination([rest, restated.total].map((part) => [1, part]));
      yield { replaces: [check], conditions: [{ terms, allowed: shift(check.allowed, -constant) }] };
    }
  }

  /** The terms of the sum that one position each decides, if every position has the same. */
  private restated({ coefficients, variables }: Sum): Restated | undefined {
    const { permutation } = this;
    if (variables.length < permutation.variables.length) return undefined;
    const coefficientOf = new Map(variables.map((variable, term) => [variable, coefficients[term]]));
    const termsAt = groupBy(variables, (variable) => this.positionOf(variable));
    if (!permutation.variables.every((position) => termsAt.has(position))) return undefined;
    const parts: Expression[] = [];
    for (const value of permutation.values) {
      let common: Expression | undefined;
      for (const [position, given] of this.placesOf(value)) {
        const part = given.combinationOf(termsAt.get(position)!, (variable) => coefficientOf.get(variable)!);
        if (!part || keyOfExpression(part) !== keyOfExpression((common ??= part))) return undefined;
      }
      parts.push(common!);
    }
    const replaced = permutation.variables.flatMap((position) => termsAt.get(position)!);
    return { variables: replaced, total: combination(parts.map((part) => [1, part])) };
  }

  /** The checks of one position each, as far as every position asks the same of a value. */
  private commonConditions(): OverValues[] {
    const { permutation } = this;
    const checksAt = groupBy(this.checks, (check) => this.positionsIn(check).join());
    if (!permutation.variables.every((position) => checksAt.has(`${position}`))) return [];
    const general = new Set(permutation.variables.flatMap((position) => checksAt.get(`${position}`)!));
    const conditions: Condition[] = [];
    for (const value of permutation.values) {
      const asked = this.placesOf(value).map(([position, given]) =>
        checksAt.get(`${position}`)!.map((check) => ({ check, conjuncts: given.conditionsOf(check) })),
      );
      const keysAt = asked.map((own) => new Set(own.flatMap(({ conjuncts = [] }) => conjuncts.map(keyOfCondition))));
      const isCommon = (condition: Condition): boolean => keysAt.every((keys) => keys.has(keyOfCondition(condition)));
      for (const { check, conjuncts } of asked.flat()) if (!conjuncts?.every(isCommon)) general.delete(check);
      conditions.push(...asked[0].flatMap(({ conjuncts = [] }) => conjuncts.filter(isCommon)));
    }
    return general.size > 0 ? [{ replaces: [...general], conditions }] : [];
  }

  /** The one position that the variable depends on, if there is just one. */
  private positionOf(variable: number): number | undefined {
    if (this.permutation.variables.includes(variable)) return variable;
    const positions = this.expanded.has(variable)
      ? this.positionsIn(this.analysis.definitionOf(variable)!.constraint)
      : [];
    return positions.length === 1 ? positions[0] : undefined;
  }

  private placesOf(value: number): [position: number, given: Specialisation][] {
    return this.permutation.variables
      .filter((position) => contains(this.analysis.domainOf(position), value))
      .map((position) => [position, new Specialisation(this.analysis, this.expanded, [[position, value]])]);
  }
}
