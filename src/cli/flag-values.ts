import { InvalidArgumentError } from "commander";

/** A parser for a flag that takes a whole number in low..high. */
export function integerIn(low: number, high: number = Number.MAX_SAFE_INTEGER): (text: string) => number {
  const wanted = high === Number.MAX_SAFE_INTEGER ? `of at least ${low}, below 2^53` : `from ${low} to ${high}`;
  return (text) => {
    const value = /^[+-]?\d+$/.test(text) ? Number(text) : NaN;
    if (value >= low && value <= high) return value;
    throw new InvalidArgumentError(`It must be a whole number ${wanted}.`);
  };
}

export function positiveNumber(text: string): number {
  const value = Number(text);
  if (value > 0 && value < Infinity) return value;
  throw new InvalidArgumentError("It must be a number above 0.");
}

/** The driver passes seeds of 64 bits, signed or not. The top 11 are folded into the 53 that a number holds. */
export function foldedSeed(text: string): number {
  const seed = /^-?\d{1,20}$/.test(text) ? BigInt(text) : undefined;
  if (seed === undefined || seed < -(2n ** 63n) || seed >= 2n ** 64n) {
    throw new InvalidArgumentError("It must be a whole number from -2^63 to 2^64 - 1.");
  }
  const bits = BigInt.asUintN(64, seed);
  return Number(BigInt.asUintN(53, bits) ^ ((bits >> 53n) << 42n));
}

export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** Adds `key=value` to the earlier pairs, with the value as JSON text. A value that is no JSON is a string. */
export function keyAndJson(pair: string, earlier?: ReadonlyMap<string, string>): Map<string, string> {
  const [, key, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
  if (key === undefined) throw new InvalidArgumentError("It must be KEY=VALUE, such as num_reads=100.");
  return new Map(earlier).set(key, isJson(value) ? value : JSON.stringify(value));
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
