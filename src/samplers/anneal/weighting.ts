import { contains } from "../../model/domain.js";
import type { Node } from "./network/plan.js";
import type { Violations } from "./network/violations.js";
import type { State } from "./network/state.js";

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
    private readonly violations: Violations,
  ) {
    const { network, weights } = state;
    network.nodes.forEach((node, position) => {
      if (node.penalty !== undefined) weights[network.output[position]] = baseWeight(node);
    });
    network.counters.slots.forEach(({ base, first, end }, counter) => {
      for (let slot = first; slot < end; slot++)
        weights[slot] = contains(network.counters.list[counter].except, slot - base) ? 0 : 1;
    });
    this.base = weights.slice();
    this.boosted = new Int32Array(weights.length);
  }

  /** Raises the weight of each violated constraint by `step` times its base. */
  raise(step: number): void {
    const { state, violations, base } = this;
    const count = violations.sweep();
    state.work += count;
    for (let k = 0; k < count; k++) {
      const slot = state.slotOf(violations.at(k));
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
export function typicalCoefficient({ invariant }: Node): number {
  if (invariant.kind === "custom") return 1;
  const sizes = invariant.sum.terms.map(([coefficient]) => Math.abs(coefficient)).sort((a, b) => a - b);
  return sizes[(sizes.length - 1) >> 1] ?? 1;
}

/** So that to miss a constraint by a typical step costs 1. */
function baseWeight(node: Node): number {
  if (node.invariant.kind !== "excess") return 1;
  const step = typicalCoefficient(node);
  return 1 / { square: step * step, triangle: (step * (step + 1)) / 2, linear: step }[node.invariant.shape];
}
