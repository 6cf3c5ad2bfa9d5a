/** Far more than fit in memory. Two numbers below it make one exact key. */
const MAX_VARIABLES = 2 ** 26;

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

export const ONE: Expression = [[1]];

/** With like terms added up, and without those that are zero. */
export function simplified(expression: Expression): Expression {
  const sums = new Map<number, [number, ...number[]]>();
  for (const term of expression) {
    const [coefficient, u = -1, v = -1] = term;
    const key = (Math.max(u, v) + 1) * MAX_VARIABLES + Math.min(u, v) + 1;
    const sum = sums.get(key);
    if (sum) sum[0] += coefficient;
    else sums.set(key, [...term]);
  }
  return [...sums.values()].filter(([coefficient]) => coefficient !== 0);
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
