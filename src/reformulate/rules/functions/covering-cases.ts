import type { Analysis } from "../../../analysis/analysis.js";
import { cardinalitiesOf, countOf, isClause, type Cardinality, type Literal } from "../../../analysis/cardinalities.js";
import { dataflowOf } from "../../../analysis/dataflow.js";
import { enumeratorOf } from "../../../analysis/enumeration.js";
import { solvedFor } from "../../../model/affine.js";
import * as domains from "../../../model/domain.js";
import { sumRange, type Affine } from "../../../model/model.js";
import { cellCount } from "../../../model/rows.js";
import { appendTo } from "../../../support/collections.js";
import type { Rewrite } from "../../rewrite.js";
import type { Match, Rule } from "../../rule.js";

/** A clause read as: unless one of `excuses` is true, the target equals `value`. */
interface Case {
  readonly clause: Cardinality;
  readonly excuses: readonly Literal[];
  readonly value: Affine;
}

interface Cases extends Match {
  readonly target: number;
  readonly cases: readonly Case[];
}

const MAX_TUPLES = 4096;

/**
 * Implications gₖ → y = eₖ define y, if exactly one guard holds whatever the rest. So goes an if-then-else: into
 * y = Σ gₖ·eₖ where the branches are constants, and otherwise into a look-up among them.
 */
export const coveringCases: Rule<Cases> = {
  name: "covering cases",
  keeps: "all solutions",

  *find(analysis) {
    const byTarget = new Map<number, Case[]>();
    for (const clause of cardinalitiesOf(analysis).filter(isClause)) {
      for (const literal of clause.literals) {
        for (const [target, value] of equationsIn(literal, analysis))
          appendTo(byTarget, target, { clause, excuses: clause.literals.filter((each) => each !== literal), value });
      }
    }
    const isIntroduced = (variable: number): number => Number(analysis.model.variables[variable].introduced);
    for (const [target, all] of [...byTarget].sort(([a], [b]) => isIntroduced(b) - isIntroduced(a) || a - b)) {
      const cases = definingSetsOf(target, all).find((each) => each.length > 1 && isPartition(target, each, analysis));
      if (cases) yield { replaces: cases.map(({ clause }) => clause.constraint), target, cases };
    }
  },

  apply({ target, cases }, rewrite) {
    const guards = cases.slice(0, -1).map(({ excuses }) => noneOf(excuses, rewrite));
    const byCase = (numbers: readonly number[]): Affine => {
      const otherwise = numbers.at(-1)!;
      return { coefficients: guards.map((_, k) => numbers[k] - otherwise), variables: guards, constant: otherwise };
    };
    const values = cases.map(({ value }) => value);
    if (values.every(({ variables }) => variables.length === 0))
      return rewrite.equate(target, byCase(values.map(({ constant }) => constant)));
    const index = rewrite.affine(byCase(cases.map((_, k) => k + 1)), [1, cases.length]);
    const variables = values.map((value) => rewrite.affine(value));
    rewrite.add({ kind: "element", index, variables, result: target }, target);
  },
};

/** A link of a chain is also in the cases of the next link. So those that read only earlier variables are tried alone too. */
function definingSetsOf(target: number, cases: readonly Case[]): (readonly Case[])[] {
  const backward = cases.filter(({ value }) => value.variables.every((variable) => variable < target));
  return backward.length < cases.length ? [cases, backward] : [cases];
}

/** If the literal says that an equation holds: the equation solved for each source that it can define. */
function equationsIn({ variable: control, value }: Literal, analysis: Analysis): [number, Affine][] {
  const test = analysis.definitionOf(control)?.constraint;
  if (test?.kind !== "reifiedLinear") return [];
  const reach =
    test.variables.length === 1 && test.coefficients[0] === 1
      ? analysis.domainOf(test.variables[0])
      : sumRange(test, analysis.model.variables);
  const allowed = value === 1 ? domains.intersect(reach, test.allowed) : domains.subtract(reach, test.allowed);
  if (!domains.isFixed(allowed)) return [];
  return test.variables
    .filter((variable, term) => Math.abs(test.coefficients[term]) === 1 && dataflowOf(analysis).isSource(variable))
    .filter((variable) => !analysis.model.variables[variable].encoding)
    .map((variable) => [variable, solvedFor({ ...test, kind: "linear", allowed }, variable)]);
}

/** Whether exactly one case applies, always. */
function isPartition(target: number, cases: readonly Case[], analysis: Analysis): boolean {
  const booleans = [...new Set(cases.flatMap(({ excuses }) => excuses.map(({ variable }) => variable)))];
  const isFormula = (variable: number): boolean =>
    analysis.definitionOf(variable)?.inputs.every((input) => analysis.sizeOf(input) <= 2) ?? false;
  const isDefined = (variable: number): boolean => analysis.definitionOf(variable) !== undefined;
  // First by logic alone, with each comparison as an unknown, and then by the values that are compared.
  return [isFormula, isDefined].some((expands) => {
    const inputs = dataflowOf(analysis).frontierBehind(booleans, expands);
    if (inputs.includes(target) || cellCount(inputs.map((input) => analysis.domainOf(input))) > MAX_TUPLES)
      return false;
    return enumeratorOf(analysis).everySolution(inputs, booleans, [], (values) => {
      const applying = cases.filter(({ excuses }) =>
        excuses.every(({ variable, value }) => values[variable] !== value),
      );
      return applying.length === 1;
    });
  });
}

/** A Boolean that says that all the literals are false. */
function noneOf(literals: readonly Literal[], rewrite: Rewrite): number {
  const count = countOf(literals);
  return rewrite.test(count, domains.range(-count.constant, -count.constant));
}
