import type { Builder } from "./builder.js";
import type { Formula } from "./formulas.js";
import type { Parameter } from "./parameters.js";
import type { FloatVariable } from "./values.js";

/** Σ factors[i]·floats[i], compared with a bound. */
export interface FloatComparison {
  readonly relation: "eq" | "ne" | "le" | "lt";
  readonly factors: readonly number[];
  readonly floats: readonly FloatVariable[];
  readonly bound: number;
}

/** One FlatZinc predicate. Its `_reif` and `_imp` forms follow from it. */
export interface Builtin<A extends readonly unknown[] = readonly unknown[]> {
  readonly parameters: { readonly [K in keyof A]: Parameter<A[K]> };
  /** What the predicate says. It may add variables, but must constrain the operands only through its result. */
  lower(operands: A, builder: Builder): Formula;
  /** Expresses the one float operand that is still unknown by the others, and tells whether it could. */
  solve?(operands: A, builder: Builder): boolean;
  /** If it is linear in floats. */
  comparison?(operands: A, builder: Builder): FloatComparison;
  /** `implicit`: the plain name also takes a control, as in bool_and(a, b, r). `never`: there is no reified form. */
  readonly reification?: "implicit" | "never";
}

export type BuiltinTable = Readonly<Record<string, Builtin>>;

export function builtin<const A extends readonly unknown[]>(
  parameters: Builtin<A>["parameters"],
  lower: (operands: A, builder: Builder) => Formula,
  extras: Pick<Builtin<A>, "solve" | "comparison" | "reification"> = {},
): Builtin {
  return { parameters, lower, ...extras } as Builtin;
}

export function checkSameLength(
  builder: Builder,
  { length: a }: ArrayLike<unknown>,
  { length: b }: ArrayLike<unknown>,
): void {
  if (a !== b) builder.fail(`the arrays of ${builder.origin.predicate} have unequal lengths, ${a} and ${b}`);
}
