import * as domains from "../model/domain.js";
import type { Domain } from "../model/domain.js";
import { once, type ConstraintOfKind } from "./analysis.js";

/** A Boolean, or its negation. */
export interface Literal {
  readonly variable: number;
  /** The variable's value at which the literal is true. */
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
  analysis.constraintsOf("linear").flatMap((constraint) => {
    const { coefficients, variables, allowed } = constraint;
    const isCount = variables.every(
      (variable, term) =>
        Math.abs(coefficients[term]) === 1 && domains.sameDomain(analysis.domainOf(variable), domains.BOOLEAN),
    );
    if (!isCount) return [];
    return ([1, -1] as const).map((sign) => {
      const literals = variables.map((variable, term) => ({ variable, value: Number(coefficients[term] === sign) }));
      const negated = literals.filter(({ value }) => value === 0).length;
      const counts = domains.intersect(domains.shift(allowed, negated, sign), [0, literals.length]);
      return { constraint, literals, counts };
    });
  }),
);

export function isExactlyOne({ counts }: Cardinality): boolean {
  return domains.sameDomain(counts, [1, 1]);
}

/** It may also ask for at least one. */
export function isAtMostOne({ counts }: Cardinality): boolean {
  return domains.highest(counts) === 1;
}

/** Exactly so, or else as a clause. */
export function isAtLeastOne(cardinality: Cardinality): boolean {
  return isExactlyOne(cardinality) || domains.sameDomain(cardinality.counts, [1, cardinality.literals.length]);
}
