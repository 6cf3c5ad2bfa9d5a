import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import type { Steer, Steering } from "../../qubo/formula.js";
import type { Random } from "../../support/random.js";
import { randomValue } from "./matching.js";
import { Op, type Network } from "./network.js";
import type { Permutation } from "./permutation.js";
import type { State } from "./state.js";

/** The most variables that one proposal may pass through. */
const PUSH_BUDGET = 48;
/** How many values are compared when a lookup or a counter has to be inverted. */
const SAMPLES = 6;

/** Works back from a wanted result, through the definitions, to changes of independent variables. */
export class Steerer implements Steering {
  /** By variable: its permutation and its position there. A position ~k is place k of the inverse. */
  readonly permutationOf: (Permutation | undefined)[];
  readonly positionOf: Int32Array;
  private readonly network: Network;
  private readonly steers: (Steer | undefined)[];
  /** By cell: the sums at which a membership test gives 0, and 1. */
  private readonly sides: (readonly [Domain, Domain] | undefined)[];
  private readonly lowest: Float64Array;
  private readonly highest: Float64Array;
  private budget = 0;

  constructor(
    private readonly state: State,
    permutations: readonly Permutation[],
    private readonly random: Random,
  ) {
    const { variables, cells } = (this.network = state.network);
    this.permutationOf = variables.map(() => undefined);
    this.positionOf = new Int32Array(variables.length);
    for (const permutation of permutations) {
      const enrol = (variable: number, position: number): void => {
        this.permutationOf[variable] = permutation;
        this.positionOf[variable] = position;
      };
      permutation.members.forEach(enrol);
      permutation.mirror?.forEach((variable, position) => enrol(variable, ~position));
    }
    this.steers = cells.map(({ formula }) => ("steer" in formula ? formula.steer : undefined));
    this.sides = cells.map(({ formula, target, live }) => {
      if (formula.kind !== "member" || !live) return undefined;
      const reach = target && !target.isRoot ? target.root.domain : domains.range(formula.sum.low, formula.sum.high);
      return [domains.subtract(reach, formula.set), domains.intersect(reach, formula.set)];
    });
    this.lowest = Float64Array.from(variables, ({ low }) => low);
    this.highest = Float64Array.from(variables, ({ high }) => high);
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

  /** Proposes a change that relieves a fault. */
  mend(fault: number): boolean {
    this.budget = PUSH_BUDGET;
    if (fault >= 0) return this.pushCell(fault, 0);
    const { placeVariable, placeBase, placeScale, domains } = this.network;
    const variable = placeVariable[~fault];
    let value = 0;
    for (let tried = 0; tried < SAMPLES; tried++) {
      value = randomValue(domains[variable], this.random);
      if (this.state.values[(placeBase[~fault] + placeScale[~fault] * value) | 0] === 0) break;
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
    const cell = network.definer[variable];
    if (value === state.values[variable]) return false;
    if (cell >= 0) return this.pushCell(cell, value);
    const permutation = this.permutationOf[variable];
    if (!permutation) {
      state.assign(variable, value);
      return true;
    }
    const position = this.positionOf[variable];
    if (position >= 0) return permutation.place(state, this.random, position, value);
    return permutation.place(state, this.random, (value - permutation.mirrorBase) | 0, permutation.base + ~position);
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

  private pushCell(cell: number, wanted: number): boolean {
    const { network, state } = this;
    const steer = this.steers[cell];
    if (steer) return steer(state.values, wanted, this) || this.pushAnyInput(cell);
    const sides = this.sides[cell];
    if (sides) return this.pushTest(cell, sides[wanted > 0 ? 1 : 0]);
    const sum = state.values[network.firstSum + cell];
    switch (network.op[cell] as Op) {
      case Op.Square:
      case Op.Triangle:
      case Op.Linear: {
        const low = network.low[cell];
        return this.pushSum(cell, (sum < low ? low : network.high[cell]) - sum, low === network.high[cell]);
      }
      case Op.Lookup:
        return this.pushLookup(cell, wanted);
      default:
        return network.cells[cell].formula.kind === "sum"
          ? this.pushSum(cell, wanted - sum, true)
          : this.pushAnyInput(cell);
    }
  }

  /** Brings the sum of a membership test into `side`: half of the time only just, and otherwise anywhere it can. */
  private pushTest(cell: number, side: Domain): boolean {
    if (side.length === 0) return false;
    const { network, random, state } = this;
    const nearby = random.below(2) === 0;
    // The sum of a view that is listed by value may be stale, so its root is read instead.
    const target = network.cells[cell].target;
    if (target && !target.isRoot) {
      const root = target.root.index;
      return this.push(root, nearby ? this.justInside(side, state.values[root]) : randomValue(side, random));
    }
    if (!nearby && side.length > 2) return this.pushAnyInput(cell);
    const sum = state.values[network.firstSum + cell];
    return this.pushSum(cell, this.justInside(side, sum) - sum, domains.isFixed(side));
  }

  /** The nearest member of a set, with ties broken at random. */
  private justInside(set: Domain, value: number): number {
    return domains.nearest(set, value + (this.random.below(2) === 0 ? 0.25 : -0.25));
  }

  /** Changes one term that has room to move that way: by enough to cover `amount`, or if `exact` by the nearest. */
  private pushSum(cell: number, amount: number, exact: boolean): boolean {
    const { start, items, factors } = this.network.terms;
    const { values, stamps, move } = this.state;
    const first = start[cell];
    const end = start[cell + 1];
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
  private pushLookup(cell: number, wanted: number): boolean {
    const { network, random } = this;
    const { values } = this.state;
    const { start, items, factors } = network.terms;
    const count = start[cell + 1] - start[cell];
    if (count === 0) return false;
    let at = start[cell] + random.below(count);
    for (let left = count; left > 1 && this.moved(items[at]); left--) if (++at === start[cell + 1]) at = start[cell];
    const variable = items[at];
    const rest = values[network.firstSum + cell] - factors[at] * values[variable];
    let best = values[variable];
    let least = Infinity;
    for (let tried = 0; tried < SAMPLES && least > 0; tried++) {
      const value = randomValue(network.domains[variable], random);
      const distance = Math.abs(network.tables[cell][(rest + factors[at] * value) | 0] - wanted);
      if (distance >= least || value === values[variable]) continue;
      least = distance;
      best = value;
    }
    this.state.work += SAMPLES;
    return this.push(variable, best);
  }

  private pushAnyInput(cell: number): boolean {
    const { start, items } = this.network.terms;
    if (start[cell] === start[cell + 1]) return false;
    const input = items[start[cell] + this.random.below(start[cell + 1] - start[cell])];
    return this.push(input, randomValue(this.network.domains[input], this.random));
  }
}
