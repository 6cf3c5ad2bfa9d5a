import type { Analysis } from "../../../analysis/analysis.js";
import { plainSum } from "../../../model/affine.js";
import * as domains from "../../../model/domain.js";
import type { AllDifferent, Constraint, Sum } from "../../../model/model.js";
import { groupBy, sumOf } from "../../../support/collections.js";
import type { Rewrite } from "../../rewrite.js";
import type { Match, Rule } from "../../rule.js";
import { commonFunction, increasingChains, SortedList, type Scope, type SetFunction } from "./sorted-list.js";

/** A sum as a function that is added up over the elements and their pairs, and the terms that stay as they are. */
interface SplitSum {
  readonly overSet: SetFunction;
  readonly rest: Sum;
}

interface Subset extends Match {
  readonly list: SortedList;
  /** 1 on the pairs of elements that violate a check. */
  readonly clashes: SetFunction;
  readonly cost: SplitSum;
  readonly sums: readonly (SplitSum & { readonly constraint: Constraint & { kind: "linear" } })[];
  readonly distinct: readonly { readonly constraint: Constraint & AllDifferent; readonly overSet: SetFunction }[];
}

const MAX_VALUES = 256;
const NO_COST: Sum = { coefficients: [], variables: [] };

/**
 * x₁ < … < xₖ stands for a set, if the model treats all members alike, and all pairs of them. The set gets a bit for each
 * value, with Σ bᵥ = k. Then Σ f(xᵢ) = Σ f(v)·bᵥ, and Σ g(xᵢ, xⱼ) = Σ g(u, v)·bᵤ·bᵥ. The ends are its minimum and maximum.
 */
export const sortedAsSubset: Rule<Subset> = {
  name: "sorted as subset",
  keeps: "all solutions",
  optional: "off",

  find: (analysis) => increasingChains(analysis).flatMap((chain) => subsetOf(chain, analysis) ?? []),

  apply({ list, clashes, cost, sums, distinct }, rewrite) {
    const bits = new Map(list.values.map((value) => [value, rewrite.addVariable(`has ${value}`, domains.BOOLEAN)]));
    const bitsOf = (elements: readonly number[]): number[] => elements.flatMap((value) => bits.get(value) ?? []);
    const allOf = (elements: readonly number[]): number =>
      elements.length === 1 ? bitsOf(elements)[0] : rewrite.test(plainSum(bitsOf(elements)), [2, 2]);
    const joined = ({ overSet, rest }: SplitSum): Sum => {
      const terms = [...overSet.values()].filter(({ result }) => result !== 0);
      return {
        coefficients: [...rest.coefficients, ...terms.map(({ result }) => result)],
        variables: [...rest.variables, ...terms.map(({ elements }) => allOf(elements))],
      };
    };

    const { length } = list.members;
    rewrite.require(plainSum([...bits.values()]), [length, length]);
    for (const { elements, result } of clashes.values())
      if (result) rewrite.require(plainSum(bitsOf(elements)), [0, 1]);
    for (const { constraint, ...split } of sums) {
      const { defines = -1, origin } = constraint;
      rewrite.add({ ...constraint, ...joined(split) }, list.decides(defines) ? undefined : constraint.defines, origin);
    }
    for (const { constraint, overSet } of distinct) {
      for (const [value, takers] of groupBy(overSet.values(), ({ result }) => result)) {
        if (takers.length < 2 || domains.contains(constraint.except, value)) continue;
        const count = plainSum(takers.map(({ elements }) => allOf(elements)));
        rewrite.add({ kind: "linear", ...count, allowed: [0, 1] }, undefined, constraint.origin);
      }
    }

    const stillRead = new Set([cost, ...sums].flatMap(({ rest }) => rest.variables));
    const gone = [...list.members, ...list.definitions.map(({ target }) => target)].filter(
      (each) => !stillRead.has(each),
    );
    for (const variable of gone) rewrite.setPrice(variable, 0);
    rewrite.addCost({ ...joined({ ...cost, rest: NO_COST }), constant: 0 }, 1);
    list.members.forEach((member, rank) => {
      if (stillRead.has(member)) defineEnd(member, rank === 0 ? "min" : "max", list.windowOf(rank), bitsOf, rewrite);
      else deriveMember(member, rank, list, bitsOf, rewrite);
    });
    for (const { target, constraint } of list.definitions) rewrite.derive(target, constraint);
  },
};

function subsetOf(members: readonly number[], analysis: Analysis): Subset | undefined {
  const isPlain = (member: number): boolean =>
    !analysis.model.variables[member].encoding && analysis.sizeOf(member) <= MAX_VALUES;
  const list = members.every(isPlain) ? new SortedList(members, analysis) : undefined;
  const scopes = list?.scopes();
  if (!list || !scopes) return undefined;
  const clashes = commonFunction(scopes, ({ results }) => Number(!results));
  const cost = splitSum(analysis.model.objective ?? NO_COST, list, scopes);
  if (!clashes || !cost || [...clashes.values()].some(({ elements, result }) => result && elements.length === 1))
    return undefined;

  const [sums, distinct]: [Subset["sums"][number][], Subset["distinct"][number][]] = [[], []];
  for (const constraint of list.outer) {
    const split = constraint.kind === "linear" && splitSum(constraint, list, scopes);
    const overSet = constraint.kind === "allDifferent" && distinctFunction(constraint, scopes);
    if (split) sums.push({ constraint, ...split });
    else if (overSet) distinct.push({ constraint, overSet });
    else return undefined;
  }
  return { replaces: [...list.inner, ...list.outer], list, clashes, cost, sums, distinct };
}

/** Undefined if the sum treats some members differently, other than by reading only the first and the last. */
function splitSum(sum: Sum, list: SortedList, scopes: readonly Scope[]): SplitSum | undefined {
  const ends = [list.members[0], list.members.at(-1)];
  const decided = sum.variables.filter((variable) => list.decides(variable));
  if (decided.every((variable) => ends.includes(variable))) return { overSet: new Map(), rest: sum };
  const factors = new Map(sum.variables.map((variable, term) => [variable, sum.coefficients[term]]));
  const overSet = commonFunction(
    scopes,
    ({ results }, { variables }) => results && sumOf(variables.map((each, k) => (factors.get(each) ?? 0) * results[k])),
  );
  const variables = sum.variables.filter((variable) => !list.decides(variable));
  return overSet && { overSet, rest: { variables, coefficients: variables.map((each) => factors.get(each) ?? 0) } };
}

/** It must list one function of each member, or of each pair, or one of each. */
function distinctFunction({ variables }: AllDifferent, scopes: readonly Scope[]): SetFunction | undefined {
  const listed = new Set(variables);
  const columnOf = (scope: Scope): number => scope.variables.findIndex((variable) => listed.has(variable));
  const arities = new Set(scopes.filter((scope) => columnOf(scope) >= 0).map(({ ranks }) => ranks.length));
  const used = scopes.filter(({ ranks }) => arities.has(ranks.length));
  if (used.length !== variables.length || used.some((scope) => columnOf(scope) < 0)) return undefined;
  return commonFunction(used, ({ results }, scope) => results?.[columnOf(scope)]);
}

type BitsOf = (elements: readonly number[]) => number[];

/** The extremum of terms that are v where bᵥ is set, and otherwise the far end of the window. */
function defineEnd(result: number, operator: "min" | "max", window: number[], bitsOf: BitsOf, rewrite: Rewrite): void {
  const [otherwise, ...values] = operator === "max" ? window : window.toReversed();
  const variables = values.map((value) =>
    rewrite.affine(
      { coefficients: [value - otherwise], variables: bitsOf([value]), constant: otherwise },
      domains.fromValues([otherwise, value]),
    ),
  );
  rewrite.add({ kind: "extremum", operator, variables, result }, result);
}

/** The member of rank r, from 0, lies above v exactly if at most r elements are at most v. */
function deriveMember(member: number, rank: number, list: SortedList, bitsOf: BitsOf, rewrite: Rewrite): void {
  const [constant, ...later] = list.windowOf(rank);
  const variables = later.map((_, step) => {
    const control = rewrite.addVariable("test", domains.BOOLEAN);
    const count = plainSum(bitsOf(list.values.slice(0, rank + step + 1)));
    rewrite.derive(control, { kind: "reifiedLinear", ...count, allowed: [0, rank], control, half: false });
    return control;
  });
  const coefficients = later.map((value, step) => value - (later[step - 1] ?? constant));
  rewrite.deriveAffine(member, { coefficients, variables, constant });
}
