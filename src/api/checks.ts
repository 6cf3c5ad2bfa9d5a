import { inspect } from "node:util";
import { QuboError } from "../support/errors.js";

/** What a caller may pass. JavaScript callers have no compiler to tell them. */
export interface Rule {
  readonly wanted: string;
  accepts(value: unknown): boolean;
}

export const TEXT: Rule = { wanted: "a string", accepts: (value) => typeof value === "string" };
export const TRUTH: Rule = { wanted: "true or false", accepts: (value) => typeof value === "boolean" };
export const CALLBACK: Rule = { wanted: "a function", accepts: (value) => typeof value === "function" };
export const SIGNAL: Rule = { wanted: "an AbortSignal", accepts: (value) => value instanceof AbortSignal };
export const TEXTS: Rule = {
  wanted: "an array of strings",
  accepts: (value) => Array.isArray(value) && value.every(TEXT.accepts),
};
export const POSITIVE = numberThat("a finite number above 0", (value) => value > 0 && value < Infinity);
export const COUNT = numberThat("a whole number above 0", (value) => Number.isSafeInteger(value) && value > 0);

export function numberThat(wanted: string, accepts: (value: number) => boolean): Rule {
  return { wanted, accepts: (value) => typeof value === "number" && accepts(value) };
}

export function oneOf(choices: readonly unknown[]): Rule {
  return { wanted: choices.map((choice) => inspect(choice)).join(" or "), accepts: (value) => choices.includes(value) };
}

export function either(a: Rule, b: Rule): Rule {
  return { wanted: `${a.wanted} or ${b.wanted}`, accepts: (value) => a.accepts(value) || b.accepts(value) };
}

/** The message leaves out the value, which may be a secret. */
export function check(name: string, value: unknown, rule: Rule): void {
  if (!rule.accepts(value)) throw new QuboError(`${name} must be ${rule.wanted}`);
}

/** Every option may be undefined. An unknown one is refused, since it is most likely misspelt. */
export function checkOptions<Options extends object>(options: Options, rules: Record<keyof Options, Rule>): void {
  if (typeof options !== "object" || options === null) throw new QuboError("the options must be an object");
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) {
      throw new QuboError(`there is no option "${name}"; the options are ${Object.keys(rules).join(", ")}`);
    }
    if (value !== undefined) check(`the option "${name}"`, value, rules[name as keyof Options]);
  }
}

/** A copy of a sample, which must hold 0 or 1 for each bit. */
export function checkedBits(sample: ArrayLike<number>, bits: number): Uint8Array {
  if (typeof sample !== "object" || sample?.length !== bits) {
    throw new QuboError(`a sample of this QUBO must be an array of ${bits} bits`);
  }
  return Uint8Array.from(sample, (bit, position) => {
    if (bit !== 0 && bit !== 1) throw new QuboError(`bit ${position} of a sample is ${inspect(bit)}, not 0 or 1`);
    return bit;
  });
}
