import { TOLERANCE } from "../floats.js";

/** numerator / denominator, with a positive denominator. */
export type Fraction = readonly [numerator: bigint, denominator: bigint];

const MAX_WRITTEN_DIGITS = 14;
const MAX_ROUNDED_DIGITS = 10;
const MAX_DENOMINATOR = 100_000;

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

export function lcm(a: bigint, b: bigint): bigint {
  return (a / gcd(a, b)) * b;
}

/** The short decimal or simple fraction that a double stands for: 1/10 for 0.1, and 1/3 for 0.3333333333333333. */
export function fractionOf(value: number): Fraction | undefined {
  if (!Number.isFinite(value)) return undefined;
  if (Number.isInteger(value)) return [BigInt(value), 1n];
  if (isShortDecimal(value)) return decimal(value, MAX_ROUNDED_DIGITS);
  const simple = convergent(value);
  if (simple) return simple;
  if (fitsDigits(value, MAX_WRITTEN_DIGITS, 0)) return decimal(value, MAX_WRITTEN_DIGITS);
  return fitsDigits(value, MAX_ROUNDED_DIGITS, TOLERANCE) ? decimal(value, MAX_ROUNDED_DIGITS) : undefined;
}

export function isShortDecimal(value: number): boolean {
  return fitsDigits(value, MAX_ROUNDED_DIGITS, 0);
}

function fitsDigits(value: number, digits: number, error: number): boolean {
  return Math.abs(Number(value.toPrecision(digits)) - value) <= error * Math.abs(value);
}

function decimal(value: number, digits: number): Fraction {
  const [mantissa, exponent] = value.toExponential(digits - 1).split("e");
  const places = digits - 1 - Number(exponent);
  const numerator = BigInt(mantissa.replace(".", "")) * 10n ** BigInt(Math.max(0, -places));
  const denominator = 10n ** BigInt(Math.max(0, places));
  const common = gcd(numerator, denominator);
  return [numerator / common, denominator / common];
}

/** The first convergent of the continued fraction that matches the value in all but its last digit or so. */
function convergent(value: number): Fraction | undefined {
  const size = Math.abs(value);
  let [p, q, lastP, lastQ] = [1, 0, 0, 1];
  for (let rest = size; ; rest = 1 / (rest % 1)) {
    const whole = Math.floor(rest);
    [p, q, lastP, lastQ] = [whole * p + lastP, whole * q + lastQ, p, q];
    // Any number has convergents within 1/q², so a match says something only while p·q is small.
    if (!(q <= MAX_DENOMINATOR && p * q <= 1e12)) return undefined;
    if (Math.abs(p / q - size) <= 4e-15 * size) return [BigInt(Math.sign(value) * p), BigInt(q)];
  }
}
