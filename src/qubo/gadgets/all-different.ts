import { contains, rangesOf, valuesOf, type Domain } from "../../model/domain.js";
import { appendTo } from "../../support/collections.js";
import { pairsAmong, sumOfForms, type Form } from "../form.js";
import type { Terms } from "../terms.js";
import type { QuboVariable } from "../variable.js";
import type { Gadget } from "./gadget.js";

/** At most one variable takes each value: Σ n·(n − 1)/2, where n adds up the indicators of one value. */
export class AllDifferent implements Gadget {
  readonly form = "at-most-one for each value";
  readonly ancillas = 0;

  constructor(
    private readonly variables: readonly QuboVariable[],
    private readonly except: Domain,
  ) {}

  /** Sweeps over the ends of the domains' ranges, so that no domain is enumerated. */
  couplers(): number {
    const changes = this.variables.flatMap(({ domain, indicatorBits }) =>
      rangesOf(domain).flatMap(([low, high]) => [
        [low, indicatorBits],
        [high + 1, -indicatorBits],
      ]),
    );
    let [couplers, bits, from] = [0, 0, 0];
    for (const [value, change] of changes.sort(([a], [b]) => a - b)) {
      couplers += (value - from) * pairsAmong(bits);
      bits += change;
      from = value;
    }
    return couplers;
  }

  expand(terms: Terms): void {
    const takers = new Map<number, Form[]>();
    for (const variable of this.variables) {
      for (const value of valuesOf(variable.domain)) {
        if (!contains(this.except, value)) appendTo(takers, value, variable.equals(value));
      }
    }
    for (const indicators of takers.values()) if (indicators.length > 1) terms.triangle(sumOfForms(indicators));
  }
}
