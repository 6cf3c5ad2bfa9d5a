import { contains } from "../../model/domain.js";
import type { Cell } from "./cells.js";
import type { Faults } from "./faults.js";
import type { State } from "./state.js";

/** Keeps a weight finite however long its constraint stays violated. */
const MAX_BOOST = 1e9;

/** The weights in force: a base that evens out coefficients, times a boost for constraints that stay violated. */
export class Weighting {
  /** By slot. */
  private readonly base: Float64Array;
  private readonly boosted: Int32Array;
  private boostedCount = 0;

  constructor(
    private readonly state: State,
    private readonly faults: Faults,
  ) {
    const { network, weights } = state;
    network.cells.forEach((cell, position) => {
      if (cell.penalty !== undefined) weights[network.output[position]] = baseWeight(cell);
    });
    network.counterSlots.forEach(({ base, first, end }, counter) => {
      for (let slot = first; slot < end; slot++)
        weights[slot] = contains(network.counters[counter].except, slot - base) ? 0 : 1;
    });
    this.base = weights.slice();
    this.boosted = new Int32Array(weights.length);
  }

  /** Raises the weight of each violated constraint by `step` times its base. */
  raise(step: number): void {
    const { state, faults, base } = this;
    const count = faults.sweep();
    state.work += count;
    for (let k = 0; k < count; k++) {
      const slot = state.slotOf(faults.at(k));
      const weight = state.weights[slot];
      if (weight === base[slot]) this.boosted[this.boostedCount++] = slot;
      state.reweigh(slot, Math.min(weight + step * base[slot], MAX_BOOST * base[slot]));
    }
  }

  /** Keeps the share `kept` of every boost. */
  relax(kept: number): void {
    const { state, base, boosted } = this;
    state.work += this.boostedCount;
    for (let k = this.boostedCount - 1; k >= 0; k--) {
      const slot = boosted[k];
      const extra = (state.weights[slot] - base[slot]) * kept;
      const negligible = extra < 0.001 * base[slot];
      state.reweigh(slot, negligible ? base[slot] : base[slot] + extra);
      if (negligible) boosted[k] = boosted[--this.boostedCount];
    }
  }

  get objective(): number {
    const { network, weights } = this.state;
    return network.objective < 0 ? 0 : weights[network.output[network.objective]];
  }

  set objective(weight: number) {
    const { network } = this.state;
    if (network.objective >= 0) this.state.reweigh(network.output[network.objective], weight);
  }
}

/** The median size of a sum's coefficients. */
export function typicalCoefficient({ formula }: Cell): number {
  if (formula.kind === "custom") return 1;
  const sizes = formula.sum.terms.map(([coefficient]) => Math.abs(coefficient)).sort((a, b) => a - b);
  return sizes[(sizes.length - 1) >> 1] ?? 1;
}

/** So that to miss a constraint by a typical step costs 1. */
function baseWeight(cell: Cell): number {
  if (cell.formula.kind !== "excess") return 1;
  const step = typicalCoefficient(cell);
  return 1 / { square: step * step, triangle: (step * (step + 1)) / 2, linear: step }[cell.formula.shape];
}
