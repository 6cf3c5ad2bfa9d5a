import { rangesOf, subtract, valuesOf, type Domain } from "../../model/domain.js";
import { cached } from "../../support/collections.js";
import { combine, pairsAmong } from "../form.js";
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

  /** Each value's sum is gathered in place, since a million indicators would take most of a gigabyte as forms. */
  expand(terms: Terms): void {
    const sums = new Map<number, { takers: number; constant: number; bits: number[]; weights: number[] }>();
    for (const variable of this.variables) {
      for (const value of valuesOf(subtract(variable.domain, this.except))) {
        const sum = cached(sums, value, () => ({ takers: 0, constant: 0, bits: [], weights: [] }));
        const { constant, bits, weights } = variable.equals(value);
        sum.takers++;
        sum.constant += constant;
        bits.forEach((bit, k) => {
          sum.bits.push(bit);
          sum.weights.push(weights[k]);
        });
      }
    }
    for (const sum of sums.values()) if (sum.takers > 1) terms.triangle(combine([[1, sum]]));
  }
}
