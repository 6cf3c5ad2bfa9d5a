import type { Analysis } from "../../analysis/analysis.js";
import { dataflowOf } from "../../analysis/dataflow.js";
import { keyOfExpression, type Condition } from "../../analysis/expressions.js";
import { Specialisation } from "../../analysis/specialisation.js";
import { plainSum } from "../../model/affine.js";
import { intersect, valuesOf } from "../../model/domain.js";
import { ExpressionWriter } from "../expression-writer.js";
import type { Match, Rule } from "../rule.js";

interface Disjunction extends Match {
  readonly selector: number;
  /** By value of the selector: what its rows then ask. */
  readonly sides: readonly (readonly Condition[])[];
}

const MAX_ROWS = 12;
/** A disjunction of more sources would need a bit for each side, where the rows have one for all. */
const MAX_SOURCES = 4;

/**
 * Rows that a variable only switches on and off, such as x + 3 ≤ y + M·b and y + 2 ≤ x + M·(1 − b), are a disjunction.
 * Each side is read off the rows as they stand, so an M that is too small keeps its effect.
 */
export const bigM: Rule<Disjunction> = {
  name: "big-M rows",
  keeps: "all solutions",
  optional: "on",

  *find(analysis) {
    const dataflow = dataflowOf(analysis);
    for (const source of dataflow.sources) {
      const isSwitch = analysis.sizeOf(source) === 2 && analysis.priceOf(source) === 0;
      if (!isSwitch || analysis.model.variables[source].encoding || dataflow.readersOf(source).length > MAX_ROWS)
        continue;
      const disjunction = disjunctionOf(source, analysis);
      if (disjunction) yield disjunction;
    }
  },

  apply({ selector, sides }, rewrite) {
    const writer = new ExpressionWriter(rewrite);
    const tests = sides.map((side) => writer.testOf(side));
    rewrite.require(plainSum(tests), [1, Infinity]);
    const [low, high] = valuesOf(rewrite.domainOf(selector));
    rewrite.equate(selector, { coefficients: [high - low], variables: [tests[1]], constant: low });
  },
};

function disjunctionOf(selector: number, analysis: Analysis): Disjunction | undefined {
  const dataflow = dataflowOf(analysis);
  const checks = dataflow.readersOf(selector);
  if (checks.some((check) => check.kind !== "linear" || dataflow.asDefinition(check))) return undefined;

  // Tests are written out, so that b → x ≤ y reads as its big-M row does.
  const isTest = (variable: number): boolean => analysis.definitionOf(variable)?.constraint.kind === "reifiedLinear";
  const tests = new Set(checks.flatMap(({ variables }) => variables.filter(isTest)));
  const sides: Condition[][] = [];
  const sources = new Set<number>();
  for (const value of valuesOf(analysis.domainOf(selector))) {
    const specialisation = new Specialisation(analysis, tests, [[selector, value]]);
    const side = checks.map((check) => specialisation.conditionsOf(check));
    if (side.includes(undefined)) return undefined;
    sides.push(side.flat() as Condition[]);
  }
  for (const { atom } of sides.flat().flatMap(({ terms }) => terms)) {
    if (atom.kind === "function") return undefined;
    for (const variable of atom.reads) {
      const support = dataflow.supports[variable].sources;
      if (!support) return undefined;
      support.forEach((source) => sources.add(source));
    }
  }
  const readsIntegers = [...sources].filter((source) => analysis.sizeOf(source) > 2).length >= 2;
  if (!readsIntegers || sources.size > MAX_SOURCES || sides.some((side) => side.length === 0)) return undefined;
  const isExclusive = sides[0].some((one) => sides[1].some((other) => contradict(one, other)));
  return { replaces: checks, selector, sides, keeps: isExclusive ? "all solutions" : "some optimum" };
}

function contradict(one: Condition, other: Condition): boolean {
  const [oneSum, otherSum] = [one, other].map(({ terms }) => keyOfExpression({ terms, constant: 0 }));
  return oneSum === otherSum && intersect(one.allowed, other.allowed).length === 0;
}
