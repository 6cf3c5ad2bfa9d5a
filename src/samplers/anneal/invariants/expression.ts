import type { Variable } from "./variable.js";

export type Term = readonly [coefficient: number, variable: Variable];

/** constant + Σ coefficient·variable */
export class Expression {
  constructor(
    readonly terms: readonly Term[],
    readonly constant: number = 0,
  ) {}

  static of(variable: Variable): Expression {
    return new Expression([[1, variable]]);
  }

  get low(): number {
    return this.terms.reduce((sum, [a, { low, high }]) => sum + a * (a > 0 ? low : high), this.constant);
  }

  get high(): number {
    return this.terms.reduce((sum, [a, { low, high }]) => sum + a * (a > 0 ? high : low), this.constant);
  }

  get variables(): Variable[] {
    return this.terms.map(([, variable]) => variable);
  }

  /** this + scale·variable */
  plus(scale: number, variable: Variable): Expression {
    return new Expression([...this.terms, [scale, variable]], this.constant);
  }

  /** this + scale·other */
  plusSum(scale: number, other: Expression): Expression {
    const added = other.terms.map(([a, variable]): Term => [scale * a, variable]);
    return new Expression([...this.terms, ...added], this.constant + scale * other.constant);
  }

  at(values: Float64Array): number {
    let sum = this.constant;
    for (const [a, variable] of this.terms) sum += a * values[variable.index];
    return sum;
  }
}
