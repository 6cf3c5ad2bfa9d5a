import { highest, intersect, lowest } from "../model/domain.js";
import { sumAt, type Assignment, type Objective, type Sum } from "../model/model.js";
import { preimage } from "../presolve/affine.js";
import { commonFactor } from "../presolve/sums.js";
import { isExactSum } from "./encode/encode.js";
import type { Encoder } from "./encode/encoder.js";
import { postAtMost } from "./encode/inequalities.js";
import { rangeOfSum } from "./encode/linear.js";

/** The objective, as a side that is at least its sum divided by the gcd. Better solutions lower its upper bound. */
export class CostBound {
  /** Undefined if the sum is too large to propagate exactly. */
  readonly side: number | undefined;
  private readonly sum: Sum;

  constructor(
    { coefficients, variables }: Objective,
    private readonly encoder: Encoder,
  ) {
    const { engine, model } = encoder;
    const factor = Math.abs(commonFactor(coefficients));
    const sum = (this.sum = { coefficients: coefficients.map((coefficient) => coefficient / factor), variables });
    const sides = variables.map((variable) => encoder.side(variable));
    sides.forEach((side, term) => {
      if (coefficients[term] < 0) engine.phase[side >> 1] = engine.trail.high(side);
    });
    if (variables.length === 1) this.side = sides[0] ^ Number(coefficients[0] < 0);
    if (variables.length === 1 || !isExactSum(sum, encoder)) return;

    // Two sums with the same terms do not see each other's bounds, so those of a constraint are taken over.
    let values = rangeOfSum(sum, encoder);
    const sign = Math.sign(coefficients[0]);
    for (const other of model.constraints) {
      if (other.kind !== "linear" || other.variables.length !== variables.length) continue;
      const isSame = (variable: number, term: number): boolean =>
        other.variables[term] === variable && other.coefficients[term] === sign * sum.coefficients[term];
      if (variables.every(isSame)) values = intersect(values, preimage(other.allowed, sign, 0, other.origin));
    }
    this.side = engine.addVariable(lowest(values), highest(values), false);
    engine.phase[this.side >> 1] = highest(values);
    postAtMost(encoder, [...sum.coefficients, -1], [...sides, this.side], 0);
  }

  /** In the units of `side`. */
  valueAt(solution: Assignment): number {
    return sumAt(this.sum, solution);
  }

  /** Demands a value below the given one. No decision may be in force. */
  demandBelow(value: number): void {
    if (this.side !== undefined) this.encoder.engine.trail.imply(this.side ^ 1, 1 - value);
  }
}
