import type { Range } from "../../flatzinc/syntax.js";
import { range } from "../domain.js";
import { applied, type FloatFunction, type FloatStep } from "../floats.js";
import { linear, ONE, ZERO, type Builder } from "./builder.js";
import { truthOf, within, type Formula } from "./formulas.js";
import { integersIn } from "./parameters.js";
import { integerReal, numeratorOf, numeratorRange, type Rational, type Real, type Rounded } from "./reals.js";
import {
  coarsened,
  estimateOf,
  quotientReal,
  reachOf,
  rounded,
  roundedFunction,
  roundedSum,
  stepOf,
  type Estimate,
} from "./rounded.js";

/** The greatest size of a factor, so that the product of two stays below 2⁴⁸. */
const MAX_FACTOR = 2 ** 24;
/** The rows of a function's table. More would be more precise, and slower to search. */
const FUNCTION_ROWS = 40_000;

function call(builder: Builder, name: FloatFunction, operands: readonly Real[]): FloatStep {
  return { type: "function", name, operands: operands.map((operand) => stepOf(builder, operand)) };
}

export function roundedCall(builder: Builder, name: FloatFunction, operands: readonly Real[]): Rounded {
  const { near, error } = roundedFunction(builder, operands, (values) => applied(name, values), FUNCTION_ROWS);
  return rounded(builder, near, error, call(builder, name, operands));
}

function arithmetic(
  builder: Builder,
  operator: "times" | "div",
  x: number,
  y: number,
  ends: readonly number[],
): number {
  const known = ends.map((end) => end || 0);
  return builder.define(range(Math.min(...known), Math.max(...known)), (result) => ({
    kind: "arithmetic",
    operator,
    variables: [x, y],
    result,
  }));
}

export function roundedProduct(builder: Builder, a: Real, b: Real): Rounded {
  const [first, second] = [estimateOf(builder, a), estimateOf(builder, b)];
  const x = coarsened(builder, first, MAX_FACTOR);
  const y = a === b ? x : coarsened(builder, second, MAX_FACTOR);
  const [left, right] = [x, y].map(({ variable }) => numeratorRange(builder, integerReal(variable)));
  const product = arithmetic(
    builder,
    "times",
    x.variable,
    y.variable,
    left.flatMap((u) => right.map((v) => u * v)),
  );
  const error = x.error * reachOf(builder, second.near) + y.error * reachOf(builder, first.near) + x.error * y.error;
  const result = coarsened(
    builder,
    { near: quotientReal(product, x.denominator * y.denominator), error },
    MAX_FACTOR * 64,
  );
  return rounded(
    builder,
    quotientReal(result.variable, result.denominator),
    result.error,
    call(builder, "times", [a, b]),
  );
}

/** (unit·dividend) div divisor */
export function roundedQuotient(builder: Builder, a: Real, b: Real): Rounded {
  const [x, y] = [a, b].map((real) => coarsened(builder, estimateOf(builder, real), MAX_FACTOR));
  const reach = reachOf(builder, integerReal(x.variable));
  const unit = 10 ** Math.floor(Math.log10(MAX_FACTOR ** 2 / 4 / Math.max(reach, 1)));
  const dividend = numeratorOf(builder, { ...integerReal(x.variable), coefficients: [unit] });
  const [low, high] = numeratorRange(builder, integerReal(y.variable));
  const nearest = Math.max(low, -high, 1);
  const size = Math.ceil(Math.max(...numeratorRange(builder, integerReal(dividend)).map(Math.abs)) / nearest);
  const quotient = arithmetic(builder, "div", dividend, y.variable, [-size, size]);
  const factor = y.denominator / x.denominator / unit;
  const { near, error } = roundedSum(builder, [factor], [integerReal(quotient)], 1);
  const least = nearest / y.denominator;
  const drift = (x.error + (reach / x.denominator / least) * y.error) / Math.max(least - y.error, least / 2);
  return rounded(builder, near, error + factor + drift, call(builder, "div", [a, b]));
}

/** A function that gives one of its operands, or its negation, and so is off by no more than they are. */
export function roundedChoice(
  builder: Builder,
  reals: readonly Real[],
  choose: (nears: readonly Rational[]) => Real,
  step: (operands: number[]) => FloatStep,
): Rounded {
  const estimates = reals.map((real) => estimateOf(builder, real));
  const reach = estimates.reduce((most, { near }) => Math.max(most, reachOf(builder, near)), 0);
  const scale = 10 ** Math.min(15, Math.max(0, Math.floor(Math.log10((MAX_FACTOR * 64) / (reach || 1)))));
  const common = estimates.map((estimate) => overScale(builder, estimate, scale));
  const { near } = estimateOf(builder, choose(common.map(({ near }) => near)));
  return rounded(
    builder,
    near,
    common.reduce((most, { error }) => Math.max(most, error), 0),
    step(reals.map((real) => stepOf(builder, real))),
  );
}

/** The nearest multiple of 1/scale. */
function overScale(builder: Builder, { near, error }: Estimate, scale: number): Estimate {
  if (scale % near.denominator === 0) return { near, error };
  const off = { error: error + 0.5 / scale };
  if (near.variables.length === 0)
    return {
      ...off,
      near: { ...near, constant: Math.round((near.constant / near.denominator) * scale) + 0, denominator: scale },
    };
  const fine = near.denominator > scale ? near : roundedSum(builder, [scale], [near], 1).near;
  const unit = near.denominator > scale ? Math.round(near.denominator / scale) : fine.denominator;
  const [low, high] = numeratorRange(builder, fine).map((end) => end / unit);
  const numerator = numeratorOf(builder, fine);
  const half = Math.floor(unit / 2);
  const variable = builder.define(range(Math.floor(low), Math.ceil(high)), (result) =>
    linear([1, -unit], [numerator, result], range(-half, unit - 1 - half)),
  );
  const skew = near.denominator > scale ? Math.abs((unit * scale) / near.denominator - 1) * reachOf(builder, near) : 0;
  return { near: integerReal(variable, scale), error: off.error + skew };
}

/** Within its error of a range counts as in it, so that true ties stay ties. The check then holds it to the truth. */
export function roundedLiesIn(builder: Builder, real: Rounded, ranges: readonly Range[], outside: boolean): Formula {
  const { near, error, step } = real;
  const at = (end: number, side: number): number => {
    const scaled = (end + side * (error + Math.abs(end) * 1e-12)) * near.denominator - near.constant;
    return Math.abs(scaled) > Number.MAX_SAFE_INTEGER ? scaled * Infinity : side * Math.floor(side * scaled) + 0;
  };
  const inside = integersIn(
    ranges.map(([low, high]) => [Number.isFinite(low) ? at(low, -1) : low, Number.isFinite(high) ? at(high, 1) : high]),
  );
  const [low, high] = numeratorRange(builder, { ...near, constant: 0 });
  const isSure = inside.length === 2 && inside[0] <= low && high <= inside[1];
  const control = isSure ? builder.constant(1) : truthOf(builder, linear(near.coefficients, near.variables, inside));
  builder.floatChecks.push({ step, ends: ranges.flat(), control, origin: builder.origin });
  builder.noteRounding(isSure ? 0 : error);
  return within(control, outside ? ZERO : ONE);
}
