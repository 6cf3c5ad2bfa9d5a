import { plainSum } from "../model/affine.js";
import * as domains from "../model/domain.js";
import { cellCount } from "../model/rows.js";
import type { Rewrite } from "./rewrite.js";

/** The values of some inputs, and then the value of a function there. */
export type Row = readonly number[];

/** Makes `target` the function with these rows, in its plainest form. Inputs without a row are ruled out. */
export function defineByRows(target: number, inputs: readonly number[], rows: readonly Row[], rewrite: Rewrite): void {
  const isTotal = rows.length === cellCount(inputs.map((input) => rewrite.domainOf(input)));
  const results = domains.valuesOf(domains.fromValues(rows.map((row) => row[inputs.length])));
  const test = isTotal && results.length === 2 ? testFor(results[1], inputs, rows, rewrite) : undefined;
  if (test !== undefined) {
    const [low, high] = results;
    return rewrite.equate(target, { coefficients: [high - low], variables: [test], constant: low });
  }
  const variables = [...inputs, target];
  rewrite.add({ kind: "table", variables, rows: Float64Array.from(rows.flat()), forbidden: false }, target);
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
