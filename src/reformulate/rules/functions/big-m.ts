import type { Analysis } from "../../../analysis/analysis.js";
import { dataflowOf } from "../../../analysis/dataflow.js";
import { keyOfExpression, type Condition } from "../../../analysis/expressions.js";
import { Specialisation } from "../../../analysis/specialisation.js";
import { plainSum } from "../../../model/affine.js";
import { intersect, valuesOf } from "../../../model/domain.js";
import type { Constraint, Dependency } from "../../../model/model.js";
import { ExpressionWriter } from "../../expression-writer.js";
import type { Match, Rule } from "../../rule.js";

interface Disjunction extends Match {
  readonly selector: number;
  /** By value of the selector: what its rows then ask. */
  readonly sides: readonly (readonly Condition[])[];
}

const MAX_ROWS = 12;
const MAX_TERMS = 12;
const MAX_SIDES = 6;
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
      if (analysis.sizeOf(source) > MAX_SIDES || analysis.model.variables[source].encoding) continue;
      const rows = analysis.priceOf(source) === 0 ? rowsSwitchedBy(source, analysis) : undefined;
      const disjunction = (rows && disjunctionOf(source, rows, analysis)) ?? determiningDisjunction(source, analysis);
      if (disjunction) yield disjunction;
    }
  },

  apply({ selector, sides }, rewrite) {
    const writer = new ExpressionWriter(rewrite);
    const tests = sides.map((side) => writer.testOf(side));
    rewrite.require(plainSum(tests), [1, Infinity]);
    // The selector takes the last side that holds.
    const [low, ...others] = valuesOf(rewrite.domainOf(selector));
    const variables = others.map((value, position) =>
      rewrite.affine({ coefficients: [value - low], variables: [tests[position + 1]], constant: low }),
    );
    rewrite.add({ kind: "extremum", operator: "max", variables, result: selector }, selector);
  },
};

/** If its sides exclude each other they determine a Boolean, so that the cost and other constraints may read it too. */
function determiningDisjunction(selector: number, analysis: Analysis): Disjunction | undefined {
  if (analysis.sizeOf(selector) > 2) return undefined;
  const dataflow = dataflowOf(analysis);
  const readsIntegers = (row: Constraint): boolean =>
    dataflow.supportOf(row).sources?.some((source) => analysis.sizeOf(source) > 2) ?? false;
  const rows = dataflow.readersOf(selector).filter((reader) => isRow(reader, analysis) && readsIntegers(reader));
  const disjunction = rows.length > 0 && rows.length <= MAX_ROWS ? disjunctionOf(selector, rows, analysis) : undefined;
  return disjunction?.keeps === "all solutions" ? disjunction : undefined;
}

function disjunctionOf(selector: number, rows: readonly Constraint[], analysis: Analysis): Disjunction | undefined {
  const dataflow = dataflowOf(analysis);
  const checks = [...new Set(rows)];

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
  const exclude = (side: Condition[], rival: Condition[]): boolean =>
    side.some((one) => rival.some((other) => contradict(one, other)));
  const isExclusive = sides.every((side, k) => sides.slice(0, k).every((rival) => exclude(side, rival)));
  return { replaces: checks, selector, sides, keeps: isExclusive ? "all solutions" : "some optimum" };
}

/** Undefined unless only a few rows read the selector: a Boolean as a term, and an integer through tests of its value. */
function rowsSwitchedBy(selector: number, analysis: Analysis): readonly Constraint[] | undefined {
  const dataflow = dataflowOf(analysis);
  let rows = dataflow.readersOf(selector);
  if (rows.length > MAX_ROWS) return undefined;
  if (analysis.sizeOf(selector) > 2) {
    const tests = rows.flatMap((reader) => dataflow.asDefinition(reader) ?? []);
    const isPlainTest = ({ constraint, inputs, target }: Dependency): boolean =>
      constraint.kind === "reifiedLinear" && inputs.length === 1 && analysis.priceOf(target) === 0;
    if (tests.length < rows.length || !tests.every(isPlainTest)) return undefined;
    rows = tests.flatMap(({ target }) => dataflow.readersOf(target));
  }
  return rows.length <= MAX_ROWS && rows.every((row) => isRow(row, analysis)) ? rows : undefined;
}

function isRow(reader: Constraint, analysis: Analysis): boolean {
  return reader.kind === "linear" && reader.variables.length <= MAX_TERMS && !dataflowOf(analysis).asDefinition(reader);
}

function contradict(one: Condition, other: Condition): boolean {
  const [oneSum, otherSum] = [one, other].map(({ terms }) => keyOfExpression({ terms, constant: 0 }));
  return oneSum === otherSum && intersect(one.allowed, other.allowed).length === 0;
}
