import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import type { Random } from "../../support/random.js";
import type { Inversion } from "./invariants/invariant.js";
import { randomValue } from "./neighbourhoods/matching.js";
import type { Neighbourhood, Walk } from "./neighbourhoods/neighbourhood.js";
import { Op, type Network } from "./network/network.js";
import type { State } from "./network/state.js";
import { isTest } from "./network/wiring.js";

/** The most variables that one proposal may pass through. */
const PUSH_BUDGET = 48;
/** How many values are compared when a lookup or a counter has to be inverted. */
const SAMPLES = 6;

/** Works back from a wanted result, through the definitions, to changes of independent variables. */
export class Inverter implements Walk {
  /** By variable: its neighbourhood, and its position there. */
  readonly owners: (Neighbourhood | undefined)[];
  /** The style in which neighbourhoods that have it are pushed. */
  style: string | undefined;
  private readonly positionOf: Int32Array;
  private readonly network: Network;
  private readonly inversions: (Inversion | undefined)[];
  /** By node: the sums at which a membership test gives 0, and 1. */
  private readonly preimages: (readonly [Domain, Domain] | undefined)[];
  private readonly lowest: Float64Array;
  private readonly highest: Float64Array;
  private budget = 0;

  constructor(
    readonly state: State,
    neighbourhoods: readonly Neighbourhood[],
    readonly random: Random,
  ) {
    const { variables, nodes } = (this.network = state.network);
    this.owners = new Array<Neighbourhood | undefined>(variables.length).fill(undefined);
    this.positionOf = new Int32Array(variables.length);
    for (const neighbourhood of neighbourhoods) {
      neighbourhood.variables.forEach((variable, position) => {
        this.owners[variable] = neighbourhood;
        this.positionOf[variable] = position;
      });
    }
    this.inversions = nodes.map(({ invariant }) => ("invert" in invariant ? invariant.invert : undefined));
    this.preimages = nodes.map(({ invariant, live }) => {
      if (invariant.kind !== "member" || !live) return undefined;
      const { sum, set } = invariant;
      const reach = isTest(invariant) ? sum.terms[0][1].domain : domains.range(sum.low, sum.high);
      return [domains.subtract(reach, set), domains.intersect(reach, set)];
    });
    this.lowest = new Float64Array(variables.map(({ low }) => low));
    this.highest = new Float64Array(variables.map(({ high }) => high));
  }

  below(bound: number): number {
    return this.random.below(bound);
  }

  moved(variable: number): boolean {
    return this.state.stamps[variable] === this.state.move;
  }

  /** Proposes a value for any variable. */
  propose(variable: number, value: number): boolean {
    this.budget = PUSH_BUDGET;
    return this.push(variable, value);
  }

  /** Proposes a change that relieves a violation. */
  mend(violation: number): boolean {
    this.budget = PUSH_BUDGET;
    if (violation >= 0) return this.pushNode(violation, 0);
    const { counters, domains } = this.network;
    const variable = counters.placeVariable[~violation];
    let value = 0;
    for (let tried = 0; tried < SAMPLES; tried++) {
      value = randomValue(domains[variable], this.random);
      if (this.state.values[counters.slotAt(~violation, value)] === 0) break;
    }
    return this.push(variable, value);
  }

  /** Proposes a change that lowers the objective by about `amount`. */
  improve(amount: number): boolean {
    this.budget = PUSH_BUDGET;
    return this.pushSum(this.network.objective, -amount, false);
  }

  push(variable: number, wanted: number): boolean {
    const { state, network } = this;
    state.work += 2;
    if (state.stamps[variable] === state.move || this.budget-- <= 0) return false;
    const domain = network.domains[variable];
    const value =
      domain.length === 2 ? Math.min(Math.max(wanted, domain[0]), domain[1]) : this.towards(variable, wanted);
    if (value === state.values[variable]) return false;
    const owner = this.owners[variable];
    if (owner) {
      const styled = this.style === undefined ? undefined : owner.styles?.[this.style];
      const position = this.positionOf[variable];
      return styled ? styled(this, position, value) : owner.push(this, position, value);
    }
    if (network.definer[variable] >= 0) return this.pushNode(network.definer[variable], value);
    state.assign(variable, value);
    return true;
  }

  /** The domain's value nearest to `wanted`, stepping over a hole rather than staying put. */
  private towards(variable: number, wanted: number): number {
    const domain = this.network.domains[variable];
    const present = this.state.values[variable];
    const value = domains.nearest(domain, wanted);
    if (value !== present || wanted === present) return value;
    return (
      (wanted > present ? domain[domain.lastIndexOf(present) + 1] : domain[domain.indexOf(present) - 1]) ?? present
    );
  }

  private pushNode(node: number, wanted: number): boolean {
    const { network, state } = this;
    const invert = this.inversions[node];
    if (invert) return invert(state.values, wanted, this) || this.pushAnyInput(node);
    const preimages = this.preimages[node];
    if (preimages) return this.pushTest(node, preimages[wanted > 0 ? 1 : 0]);
    const sum = state.values[network.sumSlot[node]];
    switch (network.op[node] as Op) {
      case Op.Square:
      case Op.Triangle:
      case Op.Linear: {
        const low = network.low[node];
        return this.pushSum(node, (sum < low ? low : network.high[node]) - sum, low === network.high[node]);
      }
      case Op.Lookup:
        return this.pushLookup(node, wanted);
      default:
        return network.nodes[node].invariant.kind === "sum"
          ? this.pushSum(node, wanted - sum, true)
          : this.pushAnyInput(node);
    }
  }

  /** Brings the sum of a membership test into `set`: half of the time only just, and otherwise anywhere it can. */
  private pushTest(node: number, set: Domain): boolean {
    if (set.length === 0) return false;
    const { network, random, state } = this;
    const nearby = random.below(2) === 0;
    const { invariant } = network.nodes[node];
    if (isTest(invariant)) {
      const tested = invariant.sum.terms[0][1].index;
      return this.push(tested, nearby ? this.justInside(set, state.values[tested]) : randomValue(set, random));
    }
    if (!nearby && set.length > 2) return this.pushAnyInput(node);
    const sum = state.values[network.sumSlot[node]];
    return this.pushSum(node, this.justInside(set, sum) - sum, domains.isFixed(set));
  }

  /** The nearest member of a set, with ties broken at random. */
  private justInside(set: Domain, value: number): number {
    return domains.nearest(set, value + (this.random.below(2) === 0 ? 0.25 : -0.25));
  }

  /** Changes one term that has room to move that way: by enough to cover `amount`, or if `exact` by the nearest. */
  private pushSum(node: number, amount: number, exact: boolean): boolean {
    const { start, items, factors } = this.network.wiring.terms;
    const { values, stamps, move } = this.state;
    const first = start[node];
    const end = start[node + 1];
    let at = first + this.random.below(end - first);
    for (let left = end - first; left > 0 && this.budget > 0; left--) {
      if (++at === end) at = first;
      const variable = items[at];
      const steps = amount / factors[at];
      if (values[variable] === (steps > 0 ? this.highest : this.lowest)[variable] || stamps[variable] === move)
        continue;
      const size = exact ? Math.max(Math.round(Math.abs(steps)), 1) : Math.ceil(Math.abs(steps));
      this.state.work += (end - first - left) >> 2;
      if (this.push(variable, values[variable] + (steps > 0 ? size : -size))) return true;
    }
    return false;
  }

  /** Tries a few values of one input, and takes the one whose result is nearest to `wanted`. */
  private pushLookup(node: number, wanted: number): boolean {
    const { network, random } = this;
    const { values } = this.state;
    const { start, items, factors } = network.wiring.terms;
    const count = start[node + 1] - start[node];
    if (count === 0) return false;
    let at = start[node] + random.below(count);
    for (let left = count; left > 1 && this.moved(items[at]); left--) if (++at === start[node + 1]) at = start[node];
    const variable = items[at];
    const rest = values[network.sumSlot[node]] - factors[at] * values[variable];
    let best = values[variable];
    let least = Infinity;
    for (let tried = 0; tried < SAMPLES && least > 0; tried++) {
      const value = randomValue(network.domains[variable], random);
      const distance = Math.abs(network.tables[node][(rest + factors[at] * value) | 0] - wanted);
      if (distance >= least || value === values[variable]) continue;
      least = distance;
      best = value;
    }
    this.state.work += SAMPLES;
    return this.push(variable, best);
  }

  private pushAnyInput(node: number): boolean {
    const { start, items } = this.network.wiring.terms;
    if (start[node] === start[node + 1]) return false;
    const input = items[start[node] + this.random.below(start[node + 1] - start[node])];
    return this.push(input, randomValue(this.network.domains[input], this.random));
  }
}
