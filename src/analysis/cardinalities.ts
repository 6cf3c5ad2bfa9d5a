import * as domains from "../model/domain.js";
import type { Domain } from "../model/domain.js";
import type { Affine, Sum } from "../model/model.js";
import { once, type Analysis, type ConstraintOfKind } from "./analysis.js";

/** "variable = value". Of a Boolean, that is itself or its negation. */
export interface Literal {
  readonly variable: number;
  readonly value: number;
}

/** A linear constraint read as: the number of true literals lies in `counts`. */
export interface Cardinality {
  readonly constraint: ConstraintOfKind<"linear">;
  readonly literals: readonly Literal[];
  readonly counts: Domain;
}

/** Each sum of Booleans with unit coefficients, in both of its readings: by its literals, and by their negations. */
export const cardinalitiesOf = once((analysis): Cardinality[] =>
  analysis.constraintsOf("linear").flatMap((constraint) => readingsOf(constraint, analysis)),
);

function readingsOf(constraint: ConstraintOfKind<"linear">, analysis: Analysis): Cardinality[] {
  const count = literalCountOf(constraint, constraint.allowed, analysis);
  if (!count) return [];
  const literals = count.literals.map(({ variable, value }) => ({ variable, value: 1 - value }));
  return [
    { constraint, ...count },
    { constraint, literals, counts: domains.shift(count.counts, literals.length, -1) },
  ];
}

/** sum ∈ allowed as a count of literals, if it is one. A negative term stands for a negation. */
export function literalCountOf(
  { coefficients, variables }: Sum,
  allowed: Domain,
  analysis: Analysis,
): Omit<Cardinality, "constraint"> | undefined {
  const isLiteral = (variable: number, term: number): boolean =>
    Math.abs(coefficients[term]) === 1 && domains.sameDomain(analysis.domainOf(variable), domains.BOOLEAN);
  if (!variables.every(isLiteral)) return undefined;
  const literals = variables.map((variable, term) => ({ variable, value: Number(coefficients[term] === 1) }));
  const negated = literals.filter(({ value }) => value === 0).length;
  return { literals, counts: domains.intersect(domains.shift(allowed, negated), [0, literals.length]) };
}

export function isExactlyOne({ counts }: Cardinality): boolean {
  return domains.sameDomain(counts, [1, 1]);
}

/** It may also ask for at least one. */
export function isAtMostOne({ counts }: Cardinality): boolean {
  return domains.highest(counts) === 1;
}

export function isClause({ counts, literals }: Cardinality): boolean {
  return domains.sameDomain(counts, [1, literals.length]);
}

export function isAtLeastOne(cardinality: Cardinality): boolean {
  return isExactlyOne(cardinality) || isClause(cardinality);
}

/** The literal as "variable = value", if it is a test of that. */
export function equalityOf({ variable: control, value }: Literal, analysis: Analysis): Literal | undefined {
  const test = analysis.definitionOf(control)?.constraint;
  if (test?.kind !== "reifiedLinear" || test.variables.length !== 1) return undefined;
  const [variable] = test.variables;
  const passing = domains.affinePreimage(test.allowed, test.coefficients[0], 0);
  const values = domains.intersect(analysis.domainOf(variable), value === 1 ? passing : domains.complement(passing));
  return domains.isFixed(values) ? { variable, value: values[0] } : undefined;
}

export function keyOfLiteral({ variable, value }: Literal): number {
  return 2 * variable + value;
}

/** Σ literals, as a sum of their variables. */
export function countOf(literals: readonly Literal[]): Affine {
  return {
    coefficients: literals.map(({ value }) => (value === 1 ? 1 : -1)),
    variables: literals.map(({ variable }) => variable),
    constant: literals.filter(({ value }) => value === 0).length,
  };
}

/** Each clause, with the disjunctions among its literals written out. */
export const flatClausesOf = once((analysis): Cardinality[] =>
  cardinalitiesOf(analysis)
    .filter(isClause)
    .map(({ constraint, literals }) => {
      const flat = new Map<number, Literal>();
      const pending = new Map(literals.map((literal) => [keyOfLiteral(literal), literal]));
      for (const [key, literal] of pending) {
        const disjuncts = disjunctsOf(literal, analysis);
        if (!disjuncts) flat.set(key, literal);
        for (const disjunct of disjuncts ?? []) pending.set(keyOfLiteral(disjunct), disjunct);
      }
      return { constraint, literals: [...flat.values()], counts: [1, flat.size] };
    }),
);

function disjunctsOf({ variable, value }: Literal, analysis: Analysis): readonly Literal[] | undefined {
  const test = analysis.definitionOf(variable)?.constraint;
  if (test?.kind !== "reifiedLinear") return undefined;
  const allowed = value === 1 ? test.allowed : domains.complement(test.allowed);
  return readingsOf({ ...test, kind: "linear", allowed }, analysis).find(isClause)?.literals;
}
