import { appendTo } from "../../../support/collections.js";
import type { Inverter } from "../inverter.js";
import { Reordering, stretchLength } from "./stretch.js";

const ALONE = new Int32Array(0);

/** Moves within a family: the independent variables that have one domain and no neighbourhood. */
export class Families {
  /** The size of the largest. */
  readonly largest: number;
  /** By variable. */
  private readonly families: Int32Array[];
  private readonly ranks: Int32Array;
  private readonly reordering = new Reordering();

  constructor(
    private readonly inverter: Inverter,
    movable: Int32Array,
  ) {
    const { variables } = inverter.state.network;
    const byDomain = new Map<string, number[]>();
    for (const variable of movable.filter((each) => !inverter.owners[each])) {
      const key = variables[variable].domain.join();
      appendTo(byDomain, key, variable);
    }
    this.largest = [...byDomain.values()].reduce((most, { length }) => Math.max(most, length), 0);
    this.families = variables.map(() => ALONE);
    this.ranks = new Int32Array(variables.length);
    for (const members of byDomain.values()) {
      const family = Int32Array.from(members);
      family.forEach((variable, rank) => {
        this.families[variable] = family;
        this.ranks[variable] = rank;
      });
    }
  }

  hasRelatives(variable: number): boolean {
    return this.families[variable].length > 1;
  }

  /** Two variables exchange values, which keeps the count of each value. */
  exchange(variable: number): boolean {
    const { inverter } = this;
    const { random, state } = inverter;
    const family = this.families[variable];
    const rank = this.ranks[variable];
    const value = state.values[variable];
    for (let tries = 0; tries < 4; tries++) {
      const reach = random.below(2) === 0 ? family.length : stretchLength(random, family.length);
      const partner = family[(rank + family.length + random.below(2 * reach + 1) - reach) % family.length];
      if (state.values[partner] === value) continue;
      const changed = inverter.propose(variable, state.values[partner]);
      return inverter.propose(partner, value) || changed;
    }
    return false;
  }

  reorder(variable: number): boolean {
    const { inverter, reordering } = this;
    const family = this.families[variable];
    if (family.length < 3) return false;
    reordering.draw(inverter.random, family, this.ranks[variable], inverter.state.values);
    inverter.state.work += reordering.length;
    let changed = false;
    for (let k = 0; k < reordering.length; k++)
      if (inverter.propose(family[reordering.first + k], reordering.values[k])) changed = true;
    return changed;
  }
}
