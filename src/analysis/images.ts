import { solvedFor } from "../model/affine.js";
import * as domains from "../model/domain.js";
import type { Domain } from "../model/domain.js";
import { evaluator } from "../model/evaluate.js";
import { sumRange, type Model, type Dependency } from "../model/model.js";
import { gcd } from "../support/gcd.js";
import { cellCount, rowCount } from "../model/rows.js";

/** The most tuples of inputs, or values of a sum, that are tried one by one. */
const MAX_ENUMERATED = 2 ** 12;

/** Whether some values of the inputs give no result within the target's domain, so that a penalty must prevent them. */
export function canFail({ constraint, target, inputs }: Dependency, { variables }: Model): boolean {
  const domainOf = (variable: number): Domain => variables[variable].domain;
  const domain = domainOf(target);
  if (constraint.kind === "reifiedLinear") return false;
  if (constraint.kind === "table") return rowCount(constraint) < cellCount(inputs.map(domainOf));
  if (constraint.kind === "linear") {
    const sum = solvedFor(constraint, target);
    const [low, high] = sumRange(sum, variables).map((end) => end + sum.constant);
    if (domains.isSubset([low, high], domain)) return false;
    const stride = sum.variables.reduce(
      (all, input, term) => gcd(all, Math.abs(sum.coefficients[term]) * domains.strideOf(domainOf(input))),
      0,
    );
    const fits = (step: number): boolean => domains.contains(domain, low + step * stride);
    const steps = (high - low) / stride;
    if (steps < domains.sizeOf(domain) && steps < MAX_ENUMERATED && [...Array(steps + 1).keys()].every(fits))
      return false;
  } else if (constraint.kind === "element" || constraint.kind === "extremum") {
    let image = domains.fromRanges(constraint.variables.flatMap((entry) => domains.rangesOf(domainOf(entry))));
    if (constraint.kind === "extremum") {
      const sign = constraint.operator === "max" ? 1 : -1;
      const assured = inputs.reduce(
        (most, input) => Math.max(most, domains.shift(domainOf(input), 0, sign)[0]),
        -Infinity,
      );
      image = domains.intersect(image, domains.shift([assured, Infinity], 0, sign));
    }
    if (domains.isSubset(image, domain)) return false;
  } else if (constraint.kind === "arithmetic" && (constraint.operator === "abs" || constraint.operator === "times")) {
    const [x, y] = constraint.variables.map((input) => [
      domains.lowest(domainOf(input)),
      domains.highest(domainOf(input)),
    ]);
    if (
      domains.isSubset(
        y ? productRange(x, y, constraint.variables[0] === constraint.variables[1]) : sizeRange(x),
        domain,
      )
    )
      return false;
  }
  const distinct = [...new Set(inputs)];
  const cells = cellCount(distinct.map(domainOf));
  if (cells > MAX_ENUMERATED) return true;
  const columns = distinct.map((input) => domains.valuesOf(domainOf(input)));
  const evaluate = evaluator(constraint, target);
  const values = new Map<number, number>();
  for (let cell = 0; cell < cells; cell++) {
    columns.reduce(
      (rest, column, at) => (values.set(distinct[at], column[rest % column.length]), Math.floor(rest / column.length)),
      cell,
    );
    if (
      !domains.contains(
        domain,
        evaluate((input) => values.get(input) ?? NaN),
      )
    )
      return true;
  }
  return false;
}

/** The range of |x|, given that of x. */
export function sizeRange([low, high]: Domain): Domain {
  return [Math.max(low, -high, 0), Math.max(-low, high) + 0];
}

export function productRange(x: Domain, y: Domain, isSquare: boolean): Domain {
  if (isSquare) return sizeRange(x).map((end) => end * end);
  const corners = x.flatMap((a) => y.map((b) => a * b + 0));
  return [Math.min(...corners), Math.max(...corners)];
}

/** The most values that are mapped one by one. */
const MAX_MAPPED = 2 ** 17;

/** Whether scale·x + offset lies in `target` for every x of `source`. */
export function affineImageFits(scale: number, offset: number, source: Domain, target: Domain): boolean {
  const hulls = domains.rangesOf(source).map(([a, b]): [number, number] => {
    const ends = [scale * a + offset, scale * b + offset];
    return [Math.min(...ends), Math.max(...ends)];
  });
  if (domains.isSubset(domains.fromRanges(hulls), target)) return true;
  if (domains.sizeOf(source) > MAX_MAPPED) return false;
  return domains.valuesOf(source).every((value) => domains.contains(target, scale * value + offset));
}
