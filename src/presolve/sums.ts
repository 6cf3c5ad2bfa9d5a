import { fromRanges, highest, isFixed, lowest, range, rangesOf, shift, type Domain } from "../model/domain.js";
import type { Linear, Origin, Sum } from "../model/model.js";
import { gcd } from "../support/gcd.js";
import { exactly, preimage } from "./affine.js";
import type { Interval } from "./intervals.js";
import type { Variables } from "./variables.js";

export interface Expression extends Sum {
  readonly constant: number;
}

/** The sum lies in `allowed`. */
export type Condition = Omit<Linear, "kind">;

export function linear(coefficients: readonly number[], variables: readonly number[], allowed: Domain): Linear {
  return { kind: "linear", coefficients, variables, allowed };
}

/** y = scale·x + offset */
export function equation(y: number, x: number, scale: number = 1, offset: number = 0): Linear {
  return linear([1, -scale], [y, x], range(offset, offset));
}

/** The same value over unfixed roots, each once, ascending, and with no zero coefficient. */
export function overRoots({ coefficients, variables }: Sum, store: Variables, origin: Origin | undefined): Expression {
  let plain = 0;
  for (let last = -1; plain < variables.length; last = variables[plain++]) {
    const variable = variables[plain];
    if (coefficients[plain] === 0 || variable <= last || !store.isRoot(variable) || isFixed(store.domainOf(variable)))
      break;
  }
  if (plain === variables.length) return { coefficients, variables, constant: 0 };

  const terms = new Map<number, number>();
  let constant = 0;
  const plus = (total: number, a: number, b: number): number => exactly(total + exactly(a * b, origin), origin);
  variables.forEach((variable, term) => {
    const { source, scale, offset } = store.viewOf(variable);
    const value = store.valueOf(source);
    constant = plus(constant, coefficients[term], value === undefined ? offset : plus(offset, scale, value));
    if (value === undefined) terms.set(source, plus(terms.get(source) ?? 0, coefficients[term], scale));
  });
  const roots = [...terms.keys()].filter((root) => terms.get(root) !== 0).sort((a, b) => a - b);
  return { coefficients: roots.map((root) => terms.get(root)!), variables: roots, constant };
}

/** The gcd of the coefficients, with the sign of the first; 1 if there are none. */
export function commonFactor(coefficients: readonly number[]): number {
  let divisor = 0;
  for (let term = 0; term < coefficients.length && Math.abs(divisor) !== 1; term++)
    divisor = gcd(divisor, coefficients[term]);
  return Math.abs(divisor) * Math.sign(coefficients[0]) || 1;
}

/** The same condition over roots, with gcd 1 and a positive first coefficient, so that equal sums look equal. */
export function normalized(condition: Condition, store: Variables, origin: Origin): Condition {
  const { coefficients, variables, constant } = overRoots(condition, store, origin);
  const factor = commonFactor(coefficients);
  return {
    coefficients: factor === 1 ? coefficients : coefficients.map((coefficient) => coefficient / factor),
    variables,
    allowed: preimage(condition.allowed, factor, constant, origin),
  };
}

/** The least value of coefficient·variable, or −∞ where that is not exact. */
export function termLow(coefficient: number, domain: Domain): number {
  const low = coefficient * (coefficient > 0 ? lowest(domain) : highest(domain));
  return Number.isSafeInteger(low) ? low : -Infinity;
}

/** An end that cannot be computed exactly is infinite. */
export function sumBounds({ coefficients, variables }: Sum, store: Variables): Interval {
  let low = 0;
  let high = 0;
  for (let term = 0; term < variables.length; term++) {
    const domain = store.domainOf(variables[term]);
    low += termLow(coefficients[term], domain);
    high -= termLow(-coefficients[term], domain);
    if (!Number.isSafeInteger(low)) low = -Infinity;
    if (!Number.isSafeInteger(high)) high = Infinity;
  }
  return [low, high];
}

/** Σ |coefficient|·|value| at its greatest, which no partial sum can pass. */
export function sumMagnitude({ coefficients, variables }: Sum, store: Variables): number {
  return variables.reduce((total, variable, term) => {
    const domain = store.domainOf(variable);
    return total + Math.abs(coefficients[term]) * Math.max(-lowest(domain), highest(domain));
  }, 0);
}

const MOST_RANGE_PAIRS = 64;

/** Holds every value of a normalized sum, and shows the gaps where there are at most two unit terms. */
export function reachable(sum: Sum, store: Variables): Domain {
  const { coefficients, variables } = sum;
  if (variables.length === 1) return store.domainOf(variables[0]);
  if (variables.length === 2 && coefficients[0] === 1 && Math.abs(coefficients[1]) === 1) {
    const x = store.domainOf(variables[0]);
    const y = store.domainOf(variables[1]);
    const pairs = (x.length * y.length) / 4;
    if (pairs > 1 && pairs <= MOST_RANGE_PAIRS && Number.isSafeInteger(sumMagnitude(sum, store))) {
      const addends = rangesOf(shift(y, 0, coefficients[1] as 1 | -1));
      return fromRanges(rangesOf(x).flatMap(([a, b]) => addends.map(([c, d]): Interval => [a + c, b + d])));
    }
  }
  return sumBounds(sum, store);
}
