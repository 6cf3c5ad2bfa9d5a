import { fromValues, sizeOf, valuesOf } from "../domain.js";
import { sumAt } from "../model.js";
import { FALSE, type Builder } from "./builder.js";
import { impose, type Formula } from "./formulas.js";
import { fractionOf, lcm } from "./fractions.js";
import {
  constantReal,
  integerReal,
  numeratorOf,
  numeratorRange,
  type Cases,
  type Rational,
  type Real,
} from "./reals.js";

// A float that is no exact rational, such as a square root, is listed case by case over the integers it depends on.

const MAX_CASES = 100_000;

/** Beyond this, numerators make penalties too large to be of use. */
const MAX_NUMERATOR = 2 ** 40;

function countCases(builder: Builder, variables: readonly number[]): number {
  return variables.reduce((count, variable) => count * sizeOf(builder.domainOf(variable)), 1);
}

/** Every combination of the variables' values, the last varying fastest. */
export function combinations(builder: Builder, variables: readonly number[]): number[][] {
  return variables.reduce<number[][]>(
    (heads, variable) => {
      const values = valuesOf(builder.domainOf(variable));
      return heads.flatMap((head) => values.map((value) => [...head, value]));
    },
    [[]],
  );
}

/** Applies a function of doubles in every case. Undefined if the cases are too many, or an operand is rounded. */
export function tabulate(
  builder: Builder,
  operands: readonly Real[],
  compute: (values: number[]) => number,
): Cases | undefined {
  const exact = operands.filter((operand) => operand.kind !== "rounded");
  const wide = new Set(exact.flatMap((operand) => (isLongSum(builder, operand) ? [] : operand.variables)));
  const sums = exact.filter((operand) => isLongSum(builder, operand));
  const count = sums.reduce((all, sum) => all * sizeOf(numeratorRange(builder, sum)), countCases(builder, [...wide]));
  if (exact.length < operands.length || count > MAX_CASES) return undefined;
  const narrowed = exact.map((real) =>
    isLongSum(builder, real) ? integerReal(numeratorOf(builder, real), real.denominator) : real,
  );
  const variables = [...new Set(narrowed.flatMap((operand) => operand.variables))];
  const readers = narrowed.map((operand) => readerOf(builder, operand, variables));
  const values = Float64Array.from(combinations(builder, variables), (row) =>
    compute(readers.map((read) => read(row))),
  );
  return { kind: "cases", variables, values };
}

/** A long sum has fewer values than its variables have combinations. */
function isLongSum(builder: Builder, real: Real): real is Rational & { variables: [number, number] } {
  return (
    real.kind === "rational" &&
    real.variables.length > 1 &&
    sizeOf(numeratorRange(builder, real)) < countCases(builder, real.variables)
  );
}

/** Reads a real from a row of values of `columns`. */
function readerOf(
  builder: Builder,
  real: Rational | Cases,
  columns: readonly number[],
): (row: readonly number[]) => number {
  const positions = real.variables.map((variable) => columns.indexOf(variable));
  if (real.kind === "rational") {
    const sum = { coefficients: real.coefficients, variables: positions };
    return (row) => (sumAt(sum, row) + real.constant) / real.denominator;
  }
  const ranks = real.variables.map((x) => new Map(valuesOf(builder.domainOf(x)).map((value, rank) => [value, rank])));
  return (row) => real.values[ranks.reduce((at, rank, k) => at * rank.size + rank.get(row[positions[k]])!, 0)];
}

/** True in the cases whose value passes the test. */
export function casesWhere(builder: Builder, { variables, values }: Cases, test: (value: number) => boolean): Formula {
  const rows = combinations(builder, variables).filter((_, at) => test(values[at]));
  if (rows.length === values.length) return [];
  return rows.length === 0
    ? FALSE
    : { kind: "table", variables, rows: Float64Array.from(rows.flat()), forbidden: false };
}

/** Rules out the cases where a function is undefined, and makes the result rational if all its values are. */
export function settle(builder: Builder, cases: Cases): Real {
  const { variables, values } = cases;
  const defined = values.filter(Number.isFinite);
  if (defined.length === 0) builder.add(FALSE);
  if (variables.length === 0 || defined.length === 0) return constantReal(defined[0] ?? 0);
  const denominator = commonDenominator(defined);
  if (denominator === undefined) {
    impose(builder, casesWhere(builder, cases, Number.isFinite));
    return cases;
  }
  const numerator = (value: number): number => Math.round(value * denominator) + 0;
  const rows = combinations(builder, variables).flatMap((row, at) =>
    Number.isFinite(values[at]) ? [...row, numerator(values[at])] : [],
  );
  const result = builder.define(fromValues(defined.map(numerator)), (column) => ({
    kind: "table",
    variables: [...variables, column],
    rows: Float64Array.from(rows),
    forbidden: false,
  }));
  return integerReal(result, denominator);
}

function commonDenominator(values: Float64Array): number | undefined {
  const largest = values.reduce((size, value) => Math.max(size, Math.abs(value)), 1);
  let common = 1n;
  for (const value of new Set(values)) {
    const fraction = fractionOf(value);
    if (!fraction) return undefined;
    common = lcm(common, fraction[1]);
    if (Number(common) * largest > MAX_NUMERATOR) return undefined;
  }
  return Number(common);
}
