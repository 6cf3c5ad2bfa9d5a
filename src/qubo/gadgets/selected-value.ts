import { valuesOf } from "../../model/domain.js";
import { ceilingOf, floorOf, type Form } from "../form.js";
import type { Terms } from "../terms.js";
import type { QuboVariable } from "../variable.js";
import type { Deficit, Gadget } from "./gadget.js";

/** entries[index − base] = wanted, a constant: Σ [index = p]·[entry p ≠ wanted], without ancillas. */
export class SelectedValue implements Gadget {
  readonly form = "selected value";
  readonly ancillas = 0;
  private readonly variables: readonly QuboVariable[];

  constructor(
    private readonly index: QuboVariable,
    private readonly entries: readonly QuboVariable[],
    private readonly base: number,
    private readonly wanted: number,
  ) {
    this.variables = [index, ...valuesOf(index.domain).map((position) => entries[position - base])];
  }

  couplers(): number {
    return this.products().reduce((sum, { guard, miss }) => sum + guard.bits.length * miss.bits.length, 0);
  }

  expand(terms: Terms): void {
    for (const { guard, miss } of this.products()) terms.product(guard, miss);
  }

  deficits(): Deficit[] {
    if (!this.variables.some((variable) => variable.categorical.signed)) return [];
    const products = this.products();
    const dearest = products.reduce((most, { miss }) => Math.max(most, ceilingOf(miss)), 0);
    return [
      [this.index, this.index.categorical.signed ? dearest : 0],
      ...products.map(({ entry, guard, miss }): Deficit => [entry, floorOf(miss) < 0 ? ceilingOf(guard) : 0]),
    ];
  }

  private products(): { entry: QuboVariable; guard: Form; miss: Form }[] {
    return valuesOf(this.index.domain).map((position) => {
      const entry = this.entries[position - this.base];
      return { entry, guard: this.index.equals(position), miss: entry.misses([this.wanted, this.wanted]) };
    });
  }
}
