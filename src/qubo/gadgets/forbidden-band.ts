import { valuesOf, type Domain } from "../../model/domain.js";
import type { Form } from "../form.js";
import type { Terms } from "../terms.js";
import type { QuboVariable } from "../variable.js";
import type { Deficit, Gadget } from "./gadget.js";

/**
 * Σ [x = u]·[y ∈ window(u)], for a domain wall y and a window of consecutive values whose two ends move one way as u
 * rises. The second factor is a difference of two bits, so the terms are linear in the domains, however wide the window.
 */
export class ForbiddenBand implements Gadget {
  readonly form = "forbidden band";
  readonly ancillas = 0;
  readonly hasTightDeficits = true;
  private readonly products: readonly (readonly [Form, Form])[];

  constructor(
    private readonly x: QuboVariable,
    private readonly y: QuboVariable,
    window: (u: number) => Domain,
  ) {
    this.products = valuesOf(x.domain).flatMap((u) => {
      const values = window(u);
      return values.length > 0 ? [[x.equals(u), y.indicator(values)] as const] : [];
    });
  }

  couplers(): number {
    return this.products.reduce((sum, [a, b]) => sum + a.bits.length * b.bits.length, 0);
  }

  expand(terms: Terms): void {
    for (const [a, b] of this.products) terms.product(a, b);
  }

  /**
   * A one-hot x with k bits set gives at least −k ≥ −1 − (k − 1)², and nothing negative unless y has a fault.
   * Two walls with m and m′ faults give at least −(m + m′). For the sum is S − S′, where each counts with signs how
   * often x steps while y is beyond one end of the window. Each lies in −μ..μ + 1 for μ = min(m, m′), and if m = m′
   * the two extremes need the walls' first steps in opposite orders.
   */
  deficits(): Deficit[] {
    return [
      [this.x, 1],
      [this.y, 1],
    ];
  }
}
