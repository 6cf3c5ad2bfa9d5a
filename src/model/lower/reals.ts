import { highest, lowest, range, type Domain } from "../domain.js";
import type { Sum } from "../model.js";
import { linear, type Builder } from "./builder.js";
import { fractionOf, gcd, lcm, type Fraction } from "./fractions.js";

/** (sum + constant) / denominator, over integer variables. All its numbers are safe integers, in lowest terms. */
export interface Rational extends Sum {
  readonly kind: "rational";
  readonly constant: number;
  readonly denominator: number;
}

/** A double for each combination of the variables' values, the last varying fastest. NaN marks one that is ruled out. */
export interface Cases {
  readonly kind: "cases";
  readonly variables: readonly number[];
  readonly values: Float64Array;
  /** If it is Σ factors[i]·reals[i] / divisor. */
  readonly sum?: readonly [factors: readonly number[], reals: readonly Real[], divisor: number];
}

/** Within `error` of a rational. Its true value is that of a step in the model's floats. */
export interface Rounded {
  readonly kind: "rounded";
  readonly near: Rational;
  readonly error: number;
  readonly step: number;
  readonly variables: readonly number[];
}

/** A float as a function of integer variables. */
export type Real = Rational | Cases | Rounded;

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);

export function integerReal(variable: number, denominator: number = 1): Rational {
  return { kind: "rational", coefficients: [1], variables: [variable], constant: 0, denominator };
}

export function constantReal(value: number): Real {
  const fraction = fractionOf(value);
  const exact = fraction && rational(new Map(), ...fraction);
  return exact ?? { kind: "cases", variables: [], values: Float64Array.of(value) };
}

export function constantOf(real: Real): number | undefined {
  if (real.variables.length > 0 || real.kind === "rounded") return undefined;
  return real.kind === "cases" ? real.values[0] : real.constant / real.denominator;
}

/** Undefined if a number passes 2⁵³ even in lowest terms. */
function rational(terms: ReadonlyMap<number, bigint>, constant: bigint, denominator: bigint): Rational | undefined {
  const variables = [...terms.keys()].filter((variable) => terms.get(variable) !== 0n);
  const numbers = [constant, denominator, ...variables.map((variable) => terms.get(variable)!)];
  const common = numbers.reduce(gcd);
  const reduced = numbers.map((number) => number / common);
  if (reduced.some((number) => number > SAFE || number < -SAFE)) return undefined;
  const coefficients = reduced.slice(2).map(Number);
  return { kind: "rational", coefficients, variables, constant: Number(reduced[0]), denominator: Number(reduced[1]) };
}

/** Σ factors[i]·reals[i] / divisor, if that is an exact rational whose numerator stays below 2⁵³. */
export function exactSum(
  builder: Builder,
  factors: readonly number[],
  reals: readonly Real[],
  divisor: number = 1,
): Rational | undefined {
  const [over, under] = fractionOf(divisor) ?? [];
  if (!over || !under) return undefined;
  const parts: [Fraction, Rational][] = [];
  for (const [at, real] of reals.entries()) {
    const factor = fractionOf(factors[at]);
    if (!factor || real.kind !== "rational") return undefined;
    const sign = over < 0n ? -1n : 1n;
    parts.push([[sign * factor[0] * under, sign * factor[1] * over * BigInt(real.denominator)], real]);
  }
  const denominator = parts.reduce((common, [[, partial]]) => lcm(common, partial), 1n);
  const terms = new Map<number, bigint>();
  let constant = 0n;
  for (const [[numerator, partial], real] of parts) {
    const scale = numerator * (denominator / partial);
    constant += scale * BigInt(real.constant);
    real.variables.forEach((variable, at) => {
      terms.set(variable, (terms.get(variable) ?? 0n) + scale * BigInt(real.coefficients[at]));
    });
  }
  const sum = rational(terms, constant, denominator);
  return sum && magnitudeOf(builder, sum) <= Number.MAX_SAFE_INTEGER ? sum : undefined;
}

/** How large the numerator's terms get together, leaving out those that have no bounds. */
export function magnitudeOf(builder: Builder, { coefficients, variables, constant }: Rational): number {
  return variables.reduce((total, variable, at) => {
    const domain = builder.domainOf(variable);
    const size = Math.max(-lowest(domain), highest(domain));
    return size === Infinity ? total : total + Math.abs(coefficients[at]) * size;
  }, Math.abs(constant));
}

export function numeratorRange(builder: Builder, { coefficients, variables, constant }: Rational): Domain {
  let [low, high] = [constant, constant];
  variables.forEach((variable, at) => {
    const domain = builder.domainOf(variable);
    const ends = [coefficients[at] * lowest(domain), coefficients[at] * highest(domain)];
    low += Math.min(...ends);
    high += Math.max(...ends);
  });
  return range(Number.isSafeInteger(low) ? low : -Infinity, Number.isSafeInteger(high) ? high : Infinity);
}

/** A variable that equals the numerator. */
export function numeratorOf(builder: Builder, real: Rational): number {
  const { coefficients, variables, constant } = real;
  if (variables.length === 0) return builder.constant(constant);
  if (variables.length === 1 && coefficients[0] === 1 && constant === 0) return variables[0];
  return builder.define(numeratorRange(builder, real), (numerator) =>
    linear([...coefficients, -1], [...variables, numerator], range(-constant, -constant)),
  );
}

/** Variables that equal the reals times one denominator, if all are rational and none passes 2⁵³. */
export function overOneDenominator(
  builder: Builder,
  reals: readonly Real[],
): { numerators: number[]; denominator: number } | undefined {
  const common = reals.reduce((all, real) => (real.kind === "rational" ? lcm(all, BigInt(real.denominator)) : all), 1n);
  if (common > SAFE) return undefined;
  const denominator = Number(common);
  const scaled = reals.map((real) => exactSum(builder, [denominator], [real]));
  if (!scaled.every((real) => real !== undefined)) return undefined;
  return { numerators: scaled.map((real) => numeratorOf(builder, real)), denominator };
}
