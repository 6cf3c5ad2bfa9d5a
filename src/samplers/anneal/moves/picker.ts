import type { Random } from "../../../support/random.js";
import type { State } from "../network/state.js";
import { NO_VIOLATION, type Violations } from "../network/violations.js";

/** Draws the variables and violations that moves start from, and the sizes of their steps. */
export class Picker {
  constructor(
    private readonly state: State,
    private readonly violations: Violations,
    private readonly random: Random,
    /** The independent variables that do not merely follow others. */
    readonly movable: Int32Array,
  ) {}

  any(): number {
    return this.movable[this.random.below(this.movable.length)];
  }

  violation(): number {
    const { violations } = this;
    const violation = violations.pick();
    const isCollision = violation !== NO_VIOLATION && violation < 0;
    return isCollision && this.random.below(2) === 0 ? violations.rivalOf(violation) : violation;
  }

  /** An independent variable on which a random violation depends. */
  suspect(): number {
    const violation = this.violation();
    if (violation === NO_VIOLATION) return this.any();
    const { state, random } = this;
    const { definer, counters, wiring, nodes, choices } = state.network;
    const { start, items } = wiring.terms;
    let variable = violation < 0 ? counters.placeVariable[~violation] : -1;
    for (let node = violation < 0 ? definer[variable] : violation; node >= 0; node = definer[variable]) {
      const count = start[node + 1] - start[node];
      const { follower } = nodes[node];
      if (follower && (count === 0 || random.below(follower.isDerived ? 4 : 2) === 0)) break;
      if (count === 0) return this.any();
      const choice = choices[node];
      if (!choice) variable = items[start[node] + random.below(count)];
      else variable = random.below(2) === 0 ? items[start[node]] : choice.chosen(state.values);
      state.work++;
    }
    return variable;
  }

  /** 1 half of the time, and otherwise spread evenly over the orders of magnitude of a variable's range. */
  stride(variable: number): number {
    if (this.random.below(2) === 0) return 1;
    const domain = this.state.network.domains[variable];
    return Math.ceil(((domain[domain.length - 1] - domain[0]) / 4 + 1) ** this.random.fraction());
  }
}
