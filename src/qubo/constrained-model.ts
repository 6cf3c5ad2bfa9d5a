/** A coefficient, and the variables that it multiplies: none, one or two. */
export type Term = readonly [coefficient: number, ...variables: number[]];

/** The sum of its terms, which may repeat. */
export type Expression = readonly Term[];

export interface ConstrainedVariable {
  readonly label: string;
  readonly type: "binary" | "integer";
  readonly low: number;
  readonly high: number;
}

export interface QuadraticConstraint {
  readonly lhs: Expression;
  readonly sense: "<=" | ">=" | "==";
  readonly rhs: number;
  /** Exactly one of its binaries is 1, and none of them is in another such constraint. */
  readonly isDiscrete?: boolean;
}

/** D-Wave's constrained quadratic model: integers, constraints of degree two, and no weights. */
export interface ConstrainedModel {
  readonly variables: readonly ConstrainedVariable[];
  readonly objective: Expression;
  readonly constraints: readonly QuadraticConstraint[];
}

export function scaled(expression: Expression, factor: number): Expression {
  return expression.map(([coefficient, ...variables]) => [coefficient * factor, ...variables]);
}

export function minus(a: Expression, b: Expression): Expression {
  return [...a, ...scaled(b, -1)];
}

/** Of two linear expressions. */
export function times(a: Expression, b: Expression): Expression {
  return a.flatMap(([p, ...left]) => b.map(([q, ...right]): Term => [p * q, ...left, ...right]));
}
