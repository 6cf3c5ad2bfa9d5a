import { combine, type Form } from "./form.js";
import type { QuboVariable } from "./variable.js";

export type Term = readonly [coefficient: number, variable: QuboVariable];

/** constant + Σ coefficient·variable */
export class Expression {
  constructor(
    readonly terms: readonly Term[],
    readonly constant: number = 0,
  ) {}

  static of(variable: QuboVariable): Expression {
    return new Expression([[1, variable]]);
  }

  get low(): number {
    return this.terms.reduce((sum, [a, { low, high }]) => sum + a * (a > 0 ? low : high), this.constant);
  }

  get high(): number {
    return this.terms.reduce((sum, [a, { low, high }]) => sum + a * (a > 0 ? high : low), this.constant);
  }

  /** The most bits in `form()`. */
  get bits(): number {
    const byRoot = new Map<QuboVariable, number>();
    for (const [, { root, valueBits }] of this.terms) byRoot.set(root, (byRoot.get(root) ?? 0) + valueBits);
    return [...byRoot].reduce((sum, [root, bits]) => sum + Math.min(bits, root.encoding.bits), 0);
  }

  get variables(): QuboVariable[] {
    return this.terms.map(([, variable]) => variable);
  }

  /** this + scale·other */
  plus(scale: number, other: Expression | QuboVariable): Expression {
    if (!(other instanceof Expression)) return new Expression([...this.terms, [scale, other]], this.constant);
    const added = other.terms.map(([a, variable]): Term => [scale * a, variable]);
    return new Expression([...this.terms, ...added], this.constant + scale * other.constant);
  }

  at(values: Float64Array): number {
    let sum = this.constant;
    for (const [a, variable] of this.terms) sum += a * values[variable.index];
    return sum;
  }

  form(): Form {
    return combine(
      this.terms.map(([a, variable]) => [a, variable.value()]),
      this.constant,
    );
  }
}
