import * as domains from "../model/domain.js";
import type { Domain } from "../model/domain.js";
import type { Constraint } from "../model/model.js";

// What is left of a variable once some sources are known. Two expressions with one key have one value.

interface Bounded {
  readonly key: string;
  readonly low: number;
  readonly high: number;
  /** The variables that it reads. */
  readonly reads: readonly number[];
}

export type Atom = Bounded &
  (
    | { readonly kind: "variable"; readonly variable: number }
    | { readonly kind: "test"; readonly condition: Condition }
    /** The constraint gives `target` a value, with each other variable standing for its operand. */
    | {
        readonly kind: "function";
        readonly constraint: Constraint;
        readonly target: number;
        readonly operands: ReadonlyMap<number, Expression>;
      }
  );

export interface Term {
  readonly coefficient: number;
  readonly atom: Atom;
}

/** constant + Σ coefficient·atom, with distinct atoms in the order of their keys. */
export interface Expression {
  readonly terms: readonly Term[];
  readonly constant: number;
}

/** Σ terms ∈ allowed, with a positive first coefficient. An end that the sum cannot pass is infinite. */
export interface Condition {
  readonly terms: readonly Term[];
  readonly allowed: Domain;
}

export const IMPOSSIBLE: Condition = { terms: [], allowed: domains.EMPTY };

export function constantExpression(constant: number): Expression {
  return { terms: [], constant };
}

export function atomExpression(atom: Atom): Expression {
  return { terms: [{ coefficient: 1, atom }], constant: 0 };
}

/** constant + Σ factor·expression */
export function combination(parts: readonly (readonly [number, Expression])[], constant: number = 0): Expression {
  const terms = new Map<string, Term>();
  for (const [factor, expression] of parts) {
    constant += factor * expression.constant;
    for (const { coefficient, atom } of expression.terms)
      terms.set(atom.key, { coefficient: factor * coefficient + (terms.get(atom.key)?.coefficient ?? 0), atom });
  }
  const kept = [...terms.values()].filter(({ coefficient }) => coefficient !== 0);
  return { terms: kept.sort((a, b) => (a.atom.key < b.atom.key ? -1 : 1)), constant };
}

export function rangeOf(terms: readonly Term[]): [number, number] {
  const range: [number, number] = [0, 0];
  for (const { coefficient, atom } of terms) {
    range[0] += coefficient * (coefficient > 0 ? atom.low : atom.high);
    range[1] += coefficient * (coefficient > 0 ? atom.high : atom.low);
  }
  return range;
}

export function readsOf(terms: readonly Term[]): number[] {
  return [...new Set(terms.flatMap(({ atom }) => atom.reads))];
}

export function keyOfExpression({ terms, constant }: Expression): string {
  return `${terms.map(({ coefficient, atom }) => `${coefficient}·${atom.key}`).join("+")}+${constant}`;
}

export function keyOfCondition({ terms, allowed }: Condition): string {
  return `[${keyOfExpression({ terms, constant: 0 })} in ${allowed}]`;
}

/** `allowed` with each end made infinite that a number within `reach` cannot pass. */
export function openEnded(allowed: Domain, [low, high]: Domain): Domain {
  const inside = [...domains.intersect(allowed, [low, high])];
  if (inside[0] === low) inside[0] = -Infinity;
  if (inside.at(-1) === high) inside[inside.length - 1] = Infinity;
  return inside;
}

/** expression ∈ allowed, or its truth if the atoms' ranges decide it. */
export function conditionOf({ terms, constant }: Expression, allowed: Domain): Condition | boolean {
  const sign = terms[0]?.coefficient < 0 ? -1 : 1;
  const signed = terms.map(({ coefficient, atom }) => ({ coefficient: sign * coefficient, atom }));
  const open = openEnded(domains.shift(domains.shift(allowed, -constant), 0, sign), rangeOf(signed));
  if (open.length === 0) return false;
  return domains.sameDomain(open, domains.INTEGERS) || { terms: signed, allowed: open };
}

/** 1 if expression ∈ allowed, and otherwise 0. */
export function testExpression(expression: Expression, allowed: Domain): Expression {
  const condition = conditionOf(expression, allowed);
  if (typeof condition === "boolean") return constantExpression(Number(condition));
  const [{ coefficient, atom }] = condition.terms;
  if (condition.terms.length === 1 && isBoolean(atom)) {
    const [whenFalse, whenTrue] = [0, coefficient].map((sum) => Number(domains.contains(condition.allowed, sum)));
    return combination([[whenTrue - whenFalse, atomExpression(atom)]], whenFalse);
  }
  const reads = readsOf(condition.terms);
  return atomExpression({ kind: "test", condition, key: keyOfCondition(condition), low: 0, high: 1, reads });
}

/** expression ∈ allowed as a conjunction, which is split wherever that forces tests to one side. */
export function conjunctsOf(expression: Expression, allowed: Domain): Condition[] {
  const condition = conditionOf(expression, allowed);
  if (typeof condition === "boolean") return condition ? [] : [IMPOSSIBLE];
  const { terms } = condition;
  if (!terms.every(({ atom }) => isBoolean(atom))) return [condition];
  const [low, high] = rangeOf(terms);
  const step = terms.reduce((least, { coefficient }) => Math.min(least, Math.abs(coefficient)), Infinity);
  const mayBe = (sums: Domain): boolean => domains.intersect(condition.allowed, sums).length > 0;
  const isAllLow = domains.contains(condition.allowed, low) && !mayBe([low + step, high]);
  const isAllHigh = domains.contains(condition.allowed, high) && !mayBe([low, high - step]);
  if (!isAllLow && !isAllHigh) return [condition];
  return terms.flatMap(({ coefficient, atom }) => forced(atom, coefficient > 0 === isAllHigh));
}

function forced(atom: Atom, truth: boolean): Condition[] {
  if (atom.kind !== "test")
    return [{ terms: [{ coefficient: 1, atom }], allowed: truth ? [1, Infinity] : [-Infinity, 0] }];
  const { terms, allowed } = atom.condition;
  return conjunctsOf({ terms, constant: 0 }, truth ? allowed : domains.complement(allowed));
}

function isBoolean({ low, high }: Atom): boolean {
  return low === 0 && high === 1;
}
