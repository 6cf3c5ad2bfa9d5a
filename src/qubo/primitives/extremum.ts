import { range } from "../../model/domain.js";
import { DomainWall } from "../encodings/domain-wall.js";
import type { Categorical } from "../encodings/encoding.js";
import { OneHot } from "../encodings/one-hot.js";
import { Expression } from "../expression.js";
import type { Formula } from "../formula.js";
import type { Terms } from "../terms.js";
import type { QuboVariable } from "../variable.js";
import type { Primitive } from "./primitive.js";
import { waivables, type Waivable } from "./waivable.js";

/** result = max(operands), or min if `sign` is −1: each operand has a slack, and a selector picks one that is 0. */
export class Extremum implements Primitive {
  readonly form = "slacks with one selected";
  readonly variables: readonly QuboVariable[];
  readonly ancillas: number;
  private readonly selector: Categorical;
  private readonly equations: readonly Waivable[];

  constructor(
    firstBit: number,
    private readonly sign: 1 | -1,
    private readonly operands: readonly QuboVariable[],
    private readonly result: QuboVariable,
  ) {
    this.variables = [result, ...operands];
    this.selector = new (operands.length > 2 ? OneHot : DomainWall)(firstBit, range(0, operands.length - 1));
    const gaps = operands.map((operand) => new Expression([[sign, result]]).plus(-sign, operand));
    this.equations = waivables(firstBit + this.selector.bits, gaps, 0);
    this.ancillas = this.equations.reduce((sum, { bits }) => sum + bits, this.selector.bits);
  }

  couplers(): number {
    return this.equations.reduce((sum, equation) => sum + equation.couplers(1), this.selector.couplers);
  }

  expand(terms: Terms): void {
    this.selector.expand(terms);
    this.equations.forEach((equation, k) => equation.expand(terms, this.selector.indicator([k, k])));
  }

  energy(): Formula {
    return { kind: "extremumError", sign: this.sign, operands: this.operands, result: this.result };
  }

  setAncillas(values: Float64Array, vector: Uint8Array): void {
    const gaps = this.equations.map(({ difference }) => difference.at(values));
    const selected = gaps.indexOf(gaps.reduce((a, b) => Math.min(a, b)));
    this.selector.write(selected, vector);
    this.equations.forEach((equation, k) => {
      if (k !== selected) equation.waive(values, vector);
    });
  }
}
