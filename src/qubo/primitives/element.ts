import { valuesOf } from "../../model/domain.js";
import { Expression } from "../expression.js";
import type { Formula } from "../formula.js";
import type { Terms } from "../terms.js";
import type { QuboVariable } from "../variable.js";
import type { Deficit, Primitive } from "./primitive.js";
import { waivables, type Waivable } from "./waivable.js";

/** result = entries[index − 1]: for each position an equation, which binds when the index names it. */
export class Element implements Primitive {
  readonly form = "guarded equations";
  readonly variables: readonly QuboVariable[];
  readonly ancillas: number;
  private readonly positions: readonly number[];
  private readonly equations: readonly Waivable[];

  constructor(
    firstBit: number,
    private readonly index: QuboVariable,
    private readonly entries: readonly QuboVariable[],
    private readonly result: QuboVariable,
  ) {
    this.positions = valuesOf(index.domain);
    const reachable = this.positions.map((position) => entries[position - 1]);
    this.variables = [index, result, ...reachable];
    this.equations = waivables(
      firstBit,
      reachable.map((entry) => Expression.of(result).plus(-1, entry)),
    );
    this.ancillas = this.equations.reduce((sum, { bits }) => sum + bits, 0);
  }

  couplers(): number {
    const guardBits = this.index.indicatorBits;
    return this.equations.reduce((sum, equation) => sum + equation.couplers(guardBits), 0);
  }

  expand(terms: Terms): void {
    this.equations.forEach((equation, k) => equation.expand(terms, this.index.equals(this.positions[k])));
  }

  energy(): Formula {
    return { kind: "elementError", index: this.index, entries: this.entries, base: 1, result: this.result };
  }

  setAncillas(values: Float64Array, vector: Uint8Array): void {
    this.equations.forEach((equation, k) => {
      if (this.positions[k] !== values[this.index.index]) equation.waive(values, vector);
    });
  }

  deficits(): Deficit[] {
    if (!this.index.categorical.signed) return [];
    return [[this.index, this.equations.reduce((most, { bits }) => Math.max(most, bits), 0)]];
  }
}
