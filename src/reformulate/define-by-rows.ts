import { plainSum } from "../model/affine.js";
import * as domains from "../model/domain.js";
import type { Affine } from "../model/model.js";
import { cellCount } from "../model/rows.js";
import { sumOf } from "../support/collections.js";
import type { Rewrite } from "./rewrite.js";

/** The values of some inputs, and then the value of a function there. */
export type Row = readonly number[];

/** Makes `target` the function with these rows, in its plainest form. Inputs without a row are ruled out. */
export function defineByRows(target: number, inputs: readonly number[], rows: readonly Row[], rewrite: Rewrite): void {
  const isTotal = rows.length === cellCount(inputs.map((input) => rewrite.domainOf(input)));
  const affine = isTotal ? affineFit(inputs, rows) : undefined;
  if (affine) return rewrite.equate(target, affine);
  const results = domains.valuesOf(domains.fromValues(rows.map((row) => row[inputs.length])));
  const test = isTotal && results.length === 2 ? testFor(results[1], inputs, rows, rewrite) : undefined;
  if (test !== undefined) {
    const [low, high] = results;
    return rewrite.equate(target, { coefficients: [high - low], variables: [test], constant: low });
  }
  const variables = [...inputs, target];
  rewrite.add({ kind: "table", variables, rows: Float64Array.from(rows.flat()), forbidden: false }, target);
}

/** The function as a sum with whole coefficients, if it is one. `rows` has every tuple of the inputs. */
function affineFit(inputs: readonly number[], rows: readonly Row[]): Affine | undefined {
  const [first] = rows;
  const resultOf = (row: Row): number => row[inputs.length];
  const coefficients = inputs.map((_, varied) => {
    const other = rows.find((row) => inputs.every((_, input) => (row[input] !== first[input]) === (input === varied)));
    return other ? (resultOf(other) - resultOf(first)) / (other[varied] - first[varied]) : 0;
  });
  const constantAt = (row: Row): number =>
    resultOf(row) - sumOf(coefficients.map((factor, input) => factor * row[input]));
  const constant = constantAt(first);
  const fits = coefficients.every(Number.isInteger) && rows.every((row) => constantAt(row) === constant);
  return fits ? { coefficients, variables: inputs, constant } : undefined;
}

/** A Boolean for "the function is `result`", if one input, or the sum or difference of two, tells. */
function testFor(
  result: number,
  inputs: readonly number[],
  rows: readonly Row[],
  rewrite: Rewrite,
): number | undefined {
  const sums =
    inputs.length === 1 ? [plainSum(inputs)] : [plainSum(inputs), { coefficients: [1, -1], variables: inputs }];
  for (const sum of sums) {
    const valuesWhere = (isResult: boolean): domains.Domain =>
      domains.fromValues(
        rows
          .filter((row) => (row[inputs.length] === result) === isResult)
          .map((row) => sum.coefficients.reduce((total, factor, input) => total + factor * row[input], 0)),
      );
    const allowed = valuesWhere(true);
    if (domains.intersect(allowed, valuesWhere(false)).length === 0) return rewrite.test(sum, allowed);
  }
  return undefined;
}
