import { fromValues, highest, lowest, range, sizeOf, valuesOf } from "../domain.js";
import type { ExactFloat, FloatStep } from "../floats.js";
import { linear, type Builder } from "./builder.js";
import { combinations } from "./cases.js";
import {
  integerReal,
  numeratorOf,
  numeratorRange,
  type Cases,
  type Rational,
  type Real,
  type Rounded,
} from "./reals.js";

// A float with no exact form gets a rational near it. The search works on that, and the check on the true value.

/** A sum is rounded to within this share of its reach, so that its optimum is almost surely the true one. */
const PRECISION = 1e-8;
/** Numerators stay below this, which leaves room below 2⁵³ for the sums that they enter. */
const MAX_NUMERATOR = 2 ** 48;
const MAX_DIGITS = 15;
const ASSUMED_SIZE = 2 ** 20;

export function exactFloatOf(builder: Builder, real: Rational | Cases): ExactFloat {
  const { variables } = real;
  if (real.kind === "rational") {
    const { coefficients, constant, denominator } = real;
    return { type: "float", coefficients, variables, constant, denominator };
  }
  const rows = combinations(builder, variables).map((row, at) => [...row, real.values[at]]);
  return { type: "cases", variables, rows: rows.filter((row) => row.every(Number.isFinite)) };
}

const steps = new WeakMap<Real, number>();
const roundings = new WeakMap<Cases, Rounded>();

/** The step that computes its true value. */
export function stepOf(builder: Builder, real: Real): number {
  if (real.kind === "rounded") return real.step;
  const step = steps.get(real) ?? builder.floatSteps.push(exactFloatOf(builder, real)) - 1;
  steps.set(real, step);
  return step;
}

export function rounded(builder: Builder, near: Rational, error: number, step: FloatStep): Rounded {
  return { kind: "rounded", near, error, step: builder.floatSteps.push(step) - 1, variables: near.variables };
}

/** A rational, and how far the real can be from it. */
export interface Estimate {
  readonly near: Rational;
  readonly error: number;
}

export function estimateOf(builder: Builder, real: Real): Estimate {
  if (real.kind === "rational") return { near: real, error: 0 };
  return real.kind === "rounded" ? real : roundedCases(builder, real);
}

/** A listed sum is rounded term by term, which keeps it linear. */
export function roundedCases(builder: Builder, cases: Cases): Rounded {
  let result = roundings.get(cases);
  if (!result && cases.sum) result = roundedSum(builder, ...cases.sum);
  if (!result) {
    const { near, error } = roundedTable(builder, cases.variables, cases.values);
    result = { kind: "rounded", near, error, step: stepOf(builder, cases), variables: near.variables };
  }
  roundings.set(cases, result);
  return result;
}

/** A column of a table over the variables, without the rows whose value is not finite. */
export function roundedTable(builder: Builder, variables: readonly number[], values: Float64Array): Estimate {
  const finite = values.filter(Number.isFinite);
  const largest = finite.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const scale = scaleFor(
    builder,
    (each) => 0.5 / each <= PRECISION * largest || largest === 0,
    (each) => each * largest,
  );
  const numerator = (value: number): number => Math.round(value * scale) + 0;
  const error = finite.reduce((most, value) => Math.max(most, Math.abs(numerator(value) / scale - value)), 0);
  if (variables.length === 0)
    return { near: { ...integerReal(0, scale), coefficients: [], variables, constant: numerator(values[0]) }, error };
  const rows = combinations(builder, variables).flatMap((row, at) =>
    Number.isFinite(values[at]) ? [...row, numerator(values[at])] : [],
  );
  const column = builder.define(fromValues(finite.map(numerator)), (result) => ({
    kind: "table",
    variables: [...variables, result],
    rows: Float64Array.from(rows),
    forbidden: false,
  }));
  return { near: integerReal(column, scale), error };
}

/** The least power of ten that is precise enough, or else the greatest whose numerators stay safe. */
function scaleFor(
  builder: Builder,
  isPrecise: (scale: number) => boolean,
  magnitudeAt: (scale: number) => number,
): number {
  if (!(magnitudeAt(1) <= MAX_NUMERATOR)) {
    builder.fail(`${builder.origin.predicate} can reach floats beyond 2^48. Give its variables tighter bounds`);
  }
  let digits = 0;
  while (digits < MAX_DIGITS && !isPrecise(10 ** digits) && magnitudeAt(10 ** (digits + 1)) <= MAX_NUMERATOR) digits++;
  return 10 ** digits;
}

/** The greatest size of a variable. One without bounds counts as it would within a first box. */
function sizeOfVariable(builder: Builder, variable: number): number {
  const domain = builder.domainOf(variable);
  const size = Math.max(-lowest(domain), highest(domain));
  return size > MAX_NUMERATOR ? ASSUMED_SIZE : size;
}

export function reachOf(builder: Builder, { coefficients, variables, constant, denominator }: Rational): number {
  return (
    variables.reduce(
      (sum, x, at) => sum + Math.abs(coefficients[at]) * sizeOfVariable(builder, x),
      Math.abs(constant),
    ) / denominator
  );
}

/** Σ factors[i]·reals[i] / divisor */
export function roundedSum(
  builder: Builder,
  factors: readonly number[],
  reals: readonly Real[],
  divisor: number,
): Rounded {
  const weights = new Map<number, number>();
  let [constant, inherited] = [0, 0];
  reals.forEach((real, at) => {
    const factor = factors[at] / divisor;
    if (real.kind === "cases" && real.variables.length === 0) return void (constant += factor * real.values[0]);
    const { near, error } = estimateOf(builder, real);
    inherited += Math.abs(factor) * error;
    constant += (factor * near.constant) / near.denominator;
    near.variables.forEach((x, term) =>
      weights.set(x, (weights.get(x) ?? 0) + (factor * near.coefficients[term]) / near.denominator),
    );
  });
  const terms = [...weights].map(([x, weight]) => [weight, sizeOfVariable(builder, x)]).concat([[constant, 1]]);
  const reach = terms.reduce((sum, [weight, size]) => sum + Math.abs(weight) * size, 0);
  const errorAt = (scale: number): number =>
    terms.reduce((sum, [weight, size]) => sum + Math.abs(Math.round(weight * scale) / scale - weight) * size, 0);
  const scale = scaleFor(
    builder,
    (each) => errorAt(each) <= PRECISION * reach,
    (each) => each * reach,
  );
  const variables = [...weights.keys()].filter((x) => Math.round((weights.get(x) ?? 0) * scale) !== 0);
  const coefficients = variables.map((x) => Math.round((weights.get(x) ?? 0) * scale));
  const near: Rational = {
    kind: "rational",
    coefficients,
    variables,
    constant: Math.round(constant * scale) + 0,
    denominator: scale,
  };
  const operands = reals.map((real) => stepOf(builder, real));
  return rounded(builder, near, inherited + errorAt(scale), { type: "sum", operands, factors, divisor });
}

/** One variable of at most about `size` in size, over a denominator that may be a fraction. */
export function coarsened(
  builder: Builder,
  { near, error }: Estimate,
  size: number,
): { variable: number; denominator: number; error: number } {
  const numerator = numeratorOf(builder, near);
  const excess = (reachOf(builder, near) * near.denominator) / size;
  const decade = 10 ** Math.max(0, Math.floor(Math.log10(excess)));
  const unit = decade * ([1, 2, 5].find((factor) => factor * decade >= excess) ?? 10);
  const half = Math.floor(unit / 2);
  if (unit === 1) return { variable: numerator, denominator: near.denominator, error };
  const [low, high] = numeratorRange(builder, near).map((end) => Math.floor((end + half) / unit));
  const variable = builder.define(range(low, high), (result) =>
    linear([1, -unit], [numerator, result], range(-half, unit - 1 - half)),
  );
  return { variable, denominator: near.denominator / unit, error: error + unit / 2 / near.denominator };
}

/** variable / denominator */
export function quotientReal(variable: number, denominator: number): Rational {
  if (Number.isInteger(denominator)) return integerReal(variable, denominator);
  // It is a whole denominator over a power of ten.
  let unit = 10;
  while (Math.abs(denominator * unit - Math.round(denominator * unit)) > 1e-9 || denominator * unit < 0.5) unit *= 10;
  return { ...integerReal(variable, Math.round(denominator * unit)), coefficients: [unit] };
}

/** A function of operands with too many cases to list, by a table over coarser ones. */
export function roundedFunction(
  builder: Builder,
  operands: readonly Real[],
  compute: (values: number[]) => number,
  rows: number,
): Estimate {
  const open = operands.filter(({ variables }) => variables.length > 0).length;
  const inputs = operands.map((operand) => coarsened(builder, estimateOf(builder, operand), rows ** (1 / open) / 2));
  const variables = inputs.map(({ variable }) => variable);
  // A variable without bounds, or with generous ones, is taken to be small, and so was not coarsened enough.
  if (variables.reduce((count, x) => count * sizeOf(builder.domainOf(x)), 1) > 4 * rows)
    builder.fail(
      `an argument of ${builder.origin.predicate} has no bounds, or very wide ones. Declare its variables with ranges`,
    );
  const points = variables.reduce<number[][]>(
    (heads, x, at) =>
      heads.flatMap((head) => valuesOf(builder.domainOf(x)).map((value) => [...head, value / inputs[at].denominator])),
    [[]],
  );
  const values = Float64Array.from(points, compute);
  const drift = points.reduce((most, point, at) => {
    const shifts = inputs.map(({ error }, k) => {
      const ends = [-error, error].map((shift) => Math.abs(compute(point.with(k, point[k] + shift)) - values[at]));
      return Math.max(0, ...ends.filter(Number.isFinite));
    });
    return Math.max(
      most,
      shifts.reduce((a, b) => a + b),
    );
  }, 0);
  const { near, error } = roundedTable(builder, variables, values);
  return { near, error: error + drift };
}
