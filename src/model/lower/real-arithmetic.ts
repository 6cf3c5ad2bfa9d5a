import type { Range } from "../../flatzinc/syntax.js";
import { complement, fromRanges, fromValues, highest, isSubset, lowest, range, shift, type Domain } from "../domain.js";
import { applied, dot, liesWithin, TOLERANCE, type FloatFunction } from "../floats.js";
import type { Extremum } from "../model.js";
import { linear, ZERO, type Builder } from "./builder.js";
import { casesWhere, settle, tabulate } from "./cases.js";
import { compare, impose, NEGATIVE, truthOf, within, type Formula } from "./formulas.js";
import { isShortDecimal } from "./fractions.js";
import { element } from "./integer-builtins.js";
import { integersIn } from "./parameters.js";
import {
  constantOf,
  constantReal,
  exactSum,
  integerReal,
  magnitudeOf,
  numeratorOf,
  numeratorRange,
  overOneDenominator,
  type Rational,
  type Real,
} from "./reals.js";
import { roundedCall, roundedChoice, roundedLiesIn, roundedProduct, roundedQuotient } from "./rounded-arithmetic.js";
import { rounded, roundedSum } from "./rounded.js";

// Each operation is exact where its operands are rational and its numbers stay safe. Otherwise it goes by cases, and
// where those are too many it is rounded.

/** A divisor with more values is not worth a table of its reciprocals. */
const MAX_RECIPROCALS = 10_000;

function byCases(builder: Builder, operands: readonly Real[], compute: (values: number[]) => number): Real | undefined {
  const cases = tabulate(builder, operands, compute);
  return cases && settle(builder, cases);
}

export function call(builder: Builder, name: FloatFunction, operands: readonly Real[]): Real {
  return byCases(builder, operands, (values) => applied(name, values)) ?? roundedCall(builder, name, operands);
}

/** Σ factors[i]·reals[i] / divisor */
export function sum(builder: Builder, factors: readonly number[], reals: readonly Real[], divisor: number = 1): Real {
  const real =
    exactSum(builder, factors, reals, divisor) ?? byCases(builder, reals, (values) => dot(factors, values) / divisor);
  return real?.kind === "cases"
    ? { ...real, sum: [factors, reals, divisor] }
    : (real ?? roundedSum(builder, factors, reals, divisor));
}

/** The real lies in one of the closed ranges or, with `outside`, in none. */
export function liesIn(builder: Builder, real: Real, ranges: readonly Range[], outside: boolean = false): Formula {
  if (real.kind === "rounded") return roundedLiesIn(builder, real, ranges, outside);
  if (real.kind === "cases") return casesWhere(builder, real, (value) => liesWithin(value, ranges.flat()) !== outside);
  const magnitude = magnitudeOf(builder, real);
  const numeratorAt = (bound: number): number => {
    const scaled = bound * real.denominator;
    if (Math.abs(scaled) > Number.MAX_SAFE_INTEGER) return scaled * Infinity;
    // A bound that the compiler worked out carries the errors of the terms. A short one is as the modeller wrote it.
    const error = Math.min(0.25, TOLERANCE * Math.max(isShortDecimal(bound) ? 0 : magnitude, Math.abs(scaled)));
    return Math.abs(scaled - Math.round(scaled)) <= error ? Math.round(scaled) : scaled;
  };
  const inside = integersIn(ranges.map(([low, high]) => [Math.ceil(numeratorAt(low)), Math.floor(numeratorAt(high))]));
  const allowed = outside ? complement(inside) : inside;
  return isSubset(numeratorRange(builder, real), allowed) ? [] : numeratorIn(real, allowed);
}

function numeratorIn({ coefficients, variables, constant }: Rational, allowed: Domain): Formula {
  return linear(coefficients, variables, shift(allowed, -constant));
}

function rangeOver(ends: readonly number[]): Domain {
  // 0·∞ is 0 here.
  return spanOf(fromValues(ends.map((end) => end || 0)));
}

function spanOf(domain: Domain): Domain {
  return range(lowest(domain), highest(domain));
}

export function product(builder: Builder, a: Real, b: Real): Real {
  const factor = constantOf(a) ?? constantOf(b);
  if (factor !== undefined) return sum(builder, [factor], [constantOf(a) === undefined ? a : b]);
  if (a.kind === "rational" && b.kind === "rational") {
    const denominator = a.denominator * b.denominator;
    if (Number.isSafeInteger(denominator) && Number.isSafeInteger(magnitudeOf(builder, a) * magnitudeOf(builder, b))) {
      const [first, second] = [numeratorRange(builder, a), numeratorRange(builder, b)];
      const corners = first.flatMap((x) => second.map((y) => x * y));
      const left = numeratorOf(builder, a);
      const variables = [left, a === b ? left : numeratorOf(builder, b)];
      const result = builder.define(rangeOver(corners), (result) => ({
        kind: "arithmetic",
        operator: "times",
        variables,
        result,
      }));
      return integerReal(result, denominator);
    }
  }
  return byCases(builder, [a, b], ([x, y]) => x * y) ?? roundedProduct(builder, a, b);
}

export function quotient(builder: Builder, a: Real, b: Real): Real {
  const divisor = constantOf(b);
  if (divisor) return sum(builder, [1], [a], divisor);
  const reciprocal = tabulate(builder, [b], ([value]) => 1 / value);
  const isListable = reciprocal && a.kind !== "rounded" && reciprocal.values.length <= MAX_RECIPROCALS;
  return isListable
    ? product(builder, a, settle(builder, reciprocal))
    : (byCases(builder, [a, b], ([x, y]) => x / y) ?? roundedQuotient(builder, a, b));
}

export function power(builder: Builder, base: Real, exponent: Real): Real {
  return constantOf(exponent) === 2 ? product(builder, base, base) : call(builder, "pow", [base, exponent]);
}

export function absolute(builder: Builder, real: Real): Real {
  if (real.kind === "cases") return call(builder, "abs", [real]);
  if (real.kind === "rounded")
    return roundedChoice(
      builder,
      [real],
      ([near]) => absolute(builder, near),
      (operands) => ({ type: "function", name: "abs", operands }),
    );
  const variables = [numeratorOf(builder, real)];
  const image = rangeOver([0, ...numeratorRange(builder, real).map(Math.abs)]);
  const result = builder.define(image, (result) => ({ kind: "arithmetic", operator: "abs", variables, result }));
  return integerReal(result, real.denominator);
}

function extremumRange(builder: Builder, operator: Extremum["operator"], variables: readonly number[]): Domain {
  const [low, high] = [lowest, highest].map((end) =>
    applied(
      operator,
      variables.map((variable) => end(builder.domainOf(variable))),
    ),
  );
  return range(low, high);
}

export function extremum(builder: Builder, operator: Extremum["operator"], reals: readonly Real[]): Real {
  const common = reals.length > 0 && overOneDenominator(builder, reals);
  if (!common) {
    return (
      byCases(builder, reals, (values) => applied(operator, values)) ??
      roundedChoice(
        builder,
        reals,
        (nears) => extremum(builder, operator, nears),
        (operands) => ({ type: "function", name: operator, operands }),
      )
    );
  }
  const variables = common.numerators;
  const result = builder.define(extremumRange(builder, operator, variables), (result) => ({
    kind: "extremum",
    operator,
    variables,
    result,
  }));
  return integerReal(result, common.denominator);
}

const scaledArrays = new WeakMap<readonly Real[], ReturnType<typeof overOneDenominator>>();

export function entryAt(builder: Builder, index: number, reals: readonly Real[]): Real {
  if (!scaledArrays.has(reals)) scaledArrays.set(reals, overOneDenominator(builder, reals));
  const common = reals.length > 0 && scaledArrays.get(reals);
  if (!common) {
    return (
      byCases(builder, [integerReal(index), ...reals], (values) => (values[0] > 0 ? values[values[0]] : NaN)) ??
      roundedChoice(
        builder,
        reals,
        (nears) => entryAt(builder, index, nears),
        (operands) => ({ type: "entry", index, operands }),
      )
    );
  }
  const image = fromRanges(common.numerators.map((variable) => spanOf(builder.domainOf(variable)) as Range));
  const result = builder.define(image, (result) => element(builder, index, common.numerators, result));
  return integerReal(result, common.denominator);
}

/** Where the ranges are single values, a float that takes one of them, through a new variable that picks it. */
export function choiceAmong(builder: Builder, name: string, ranges: readonly Range[]): Real | undefined {
  if (ranges.length === 0 || ranges.some(([low, high]) => low !== high)) return undefined;
  const points = [...new Set(ranges.map(([point]) => point))].map(constantReal);
  if (points.length === 1) return points[0];
  return entryAt(builder, builder.variable(name, range(1, points.length), false), points);
}

export type Rounding = "floor" | "ceil" | "round";

/** `integer` is the rounded real. A half rounds away from zero. */
export function roundsTo(builder: Builder, rounding: Rounding, real: Real, integer: number): Formula {
  if (real.kind === "cases") {
    const whole = call(builder, rounding, [real]);
    if (whole.kind !== "rational") return builder.fail(`the result of ${builder.origin.predicate} is too large`);
    return compare(numeratorOf(builder, whole), integer, ZERO);
  }
  if (real.kind === "rounded") {
    const whole = builder.auxiliary(
      rangeOver(
        numeratorRange(builder, real.near).flatMap((end) => [
          Math.floor(end / real.near.denominator) - 1,
          Math.ceil(end / real.near.denominator) + 1,
        ]),
      ),
    );
    const nudge =
      rounding === "round" ? 0 : (rounding === "floor" ? 1 : -1) * Math.floor(real.error * real.near.denominator);
    impose(builder, roundsTo(builder, rounding, { ...real.near, constant: real.near.constant + nudge }, whole));
    const truth = rounded(builder, integerReal(whole), 0, { type: "function", name: rounding, operands: [real.step] });
    impose(builder, liesIn(builder, roundedSum(builder, [1, -1], [truth, integerReal(whole)], 1), [[0, 0]]));
    builder.noteRounding(real.error);
    return compare(whole, integer, ZERO);
  }
  const { denominator } = real;
  const numerator = numeratorOf(builder, real);
  if (rounding !== "round") {
    const remainders = rounding === "floor" ? range(0, denominator - 1) : range(1 - denominator, 0);
    return linear([1, -denominator], [numerator, integer], remainders);
  }
  const isNegative = truthOf(builder, within(numerator, NEGATIVE));
  return linear([2, -2 * denominator, -1], [numerator, integer, isNegative], range(-denominator, denominator - 1));
}
