import * as domains from "../../model/domain.js";
import { objectiveVariableOf } from "../../model/model.js";
import type { LocalModel } from "./local-model/local-model.js";
import type { Variable } from "./invariants/variable.js";
import type { Random } from "../../support/random.js";
import { Inverter } from "./inverter.js";
import { Memory } from "./memory.js";
import { MoveMix } from "../../search/move-mix.js";
import { extend, movesOf, type Move } from "./moves/moves.js";
import { Picker } from "./moves/picker.js";
import type { Found } from "./neighbourhoods/finders.js";
import { randomValue } from "./neighbourhoods/matching.js";
import type { Neighbourhood } from "./neighbourhoods/neighbourhood.js";
import { Network } from "./network/network.js";
import { CounterOccupancy } from "./network/occupancy.js";
import { planNetwork } from "./network/plan.js";
import { State } from "./network/state.js";
import { Violations } from "./network/violations.js";
import { Weighting } from "./weighting.js";

/** How many repairs may follow the start of a move before it is judged. */
const CHAIN_LENGTHS = [0, 2, 6];
/** What a move that leaves the energy as it is earns, where one that reaches a new state earns 1. */
const NEUTRAL_REWARD = 0.01;
/** The work that a move costs before it changes anything. */
const MOVE_OVERHEAD = 10;

/** A Metropolis walk over the independent variables. Its energy is the weighted sum of the cost and the penalties. */
export class Walker {
  readonly state: State;
  readonly violations: Violations;
  readonly weighting: Weighting;
  readonly picker: Picker;
  readonly mix: MoveMix;
  /** Whether every neighbourhood could keep its constraints in the first state. */
  readonly isFit: boolean;
  /** The movable variables that belong to no neighbourhood. */
  readonly unowned: readonly number[];
  proposed = 0;
  /** Accepted moves that changed the energy, and led to a state not seen lately. */
  explored = 0;
  /** A running mean of how much proposals would raise the energy. */
  typicalRise = 1;
  /** The fewest violations since this was last reset. */
  fewest = Infinity;
  private readonly memory: Memory;
  private readonly neighbourhoods: readonly Neighbourhood[];
  private readonly finishers: readonly Neighbourhood[];
  /** The nodes to compute again once they have finished a solution. */
  private readonly afterFinishing: readonly number[];
  private readonly objectiveVariable: Variable | undefined;
  private readonly inverter: Inverter;
  private readonly independent: readonly number[];
  /** By arm of the mix: how a move starts, and how many repairs may follow. */
  private readonly arms: readonly (Move & { readonly chain: number })[];

  constructor(
    private readonly local: LocalModel,
    { neighbourhoods, slots }: Found,
    private readonly random: Random,
    mayDefer: boolean = false,
  ) {
    const { variables, objective } = local;
    const network = new Network(variables, planNetwork(local, neighbourhoods, mayDefer), slots);
    this.neighbourhoods = neighbourhoods;
    const sole = variables[objectiveVariableOf(local.model)] as Variable | undefined;
    this.objectiveVariable = sole?.isRoot ? sole : undefined;
    this.finishers = neighbourhoods.filter(({ finish }) => finish);
    // The objective's variable may have been narrowed since, and finishing must not change it.
    this.afterFinishing = (this.finishers.length > 0 ? [...network.nodes.keys()] : []).filter(
      (node) => ![undefined, this.objectiveVariable].includes(network.nodes[node].target),
    );
    this.state = new State(network);
    this.violations = new Violations(this.state, random);
    this.weighting = new Weighting(this.state, this.violations);
    const { owners } = (this.inverter = new Inverter(this.state, neighbourhoods, random));
    const isIndependent = new Uint8Array(variables.length);
    const independent: number[] = (this.independent = []);
    variables.forEach(({ index, isRoot, domain }) => {
      if (!isRoot) return;
      this.state.values[index] = randomValue(domain, random);
      const definer = network.definer[index];
      if (domains.isFixed(domain) || (definer >= 0 && network.nodes[definer].target)) return;
      isIndependent[index] = 1;
      independent.push(index);
    });
    this.memory = new Memory(isIndependent);
    // Given an objective, one solution is as good as another that differs only in what nothing reads.
    const isRead = (variable: number): boolean => !objective || this.state.isRead(variable);
    const useful = new Set(neighbourhoods.filter((each) => !each.isDerived && each.variables.some(isRead)));
    const leading = this.independent.filter((variable) =>
      owners[variable] ? useful.has(owners[variable]) : isRead(variable),
    );
    const movable = Int32Array.from(leading.length > 0 ? leading : this.independent);
    this.unowned = Array.from(movable).filter((variable) => !owners[variable]);
    this.picker = new Picker(this.state, this.violations, random, movable);
    this.arms = movesOf(this.inverter, this.picker).flatMap((move) =>
      CHAIN_LENGTHS.map((chain) => ({ ...move, chain })),
    );
    this.mix = new MoveMix(this.arms.length, random);
    if (network.counters.list.length > 0) {
      const occupancy = new CounterOccupancy(network.counters);
      for (const neighbourhood of neighbourhoods) neighbourhood.spread?.(occupancy, random);
    }
    this.isFit = this.settle(false);
  }

  /** Whether the objective was left out. */
  get defers(): boolean {
    return this.local.objective !== undefined && this.state.network.objective < 0;
  }

  /** The objective's value, or 0. */
  get cost(): number {
    const { network, values } = this.state;
    return network.objective < 0 ? 0 : values[network.output[network.objective]];
  }

  /** Makes up to `count` moves. Stops early, returning true, at a state without violations that costs below `bound`. */
  walk(count: number, temperature: number, bound: number): boolean {
    const { state, mix, random, arms, inverter, violations } = this;
    if (this.independent.length === 0) {
      state.work += count * MOVE_OVERHEAD;
      return false;
    }
    for (; count > 0; count--) {
      const arm = mix.pick();
      const { propose, style, chain } = arms[arm];
      const before = state.work;
      state.work += MOVE_OVERHEAD;
      inverter.style = style;
      if (!propose()) {
        mix.record(arm, state.work - before, 0);
        continue;
      }
      this.proposed++;
      state.price();
      let accepted = state.change <= 0;
      if (!accepted && state.change < Infinity) {
        this.typicalRise += (state.change - this.typicalRise) / 256;
        const allowance = -temperature * Math.log(random.fraction() + Number.MIN_VALUE);
        for (let left = chain; left > 0 && state.change > allowance && state.change < Infinity; left--) {
          state.apply();
          if (!state.hasRoom || !extend(inverter, violations)) break;
          state.price();
        }
        accepted = state.change <= allowance;
      }
      if (!accepted) {
        mix.record(arm, state.work - before, 0);
        state.undo();
        continue;
      }
      const neutral = state.change === 0;
      const explores = !neutral && this.memory.isNew(state);
      const reward = explores ? 1 : neutral && state.trailSize > 0 ? NEUTRAL_REWARD : 0;
      if (explores) this.explored++;
      this.accept();
      mix.record(arm, state.work - before, reward);
      if (state.violations < this.fewest) this.fewest = state.violations;
      if (state.violations === 0 && this.cost < bound) return true;
    }
    return false;
  }

  /** The value of every variable that the energy depends on. */
  snapshot(): Float64Array {
    const { length } = this.local.variables;
    this.state.work += length >> 3;
    return this.state.values.slice(0, length);
  }

  /** A snapshot with the other variables filled in. */
  filled(snapshot: Float64Array): Float64Array {
    const { network } = this.state;
    const values = snapshot.slice();
    network.derive(network.idle, values);
    this.state.work += 4 * network.idle.length;
    return values;
  }

  /** The model's variables in a snapshot, after the neighbourhoods have finished it. */
  solutionOf(snapshot: Float64Array): Float64Array {
    const { network } = this.state;
    const values = this.filled(snapshot);
    if (this.finishers.length > 0) {
      for (const neighbourhood of this.finishers) neighbourhood.finish?.(values);
      network.derive(this.afterFinishing, values);
      this.state.work += 4 * this.afterFinishing.length;
    }
    return values.slice(0, this.local.presolvedVariables);
  }

  /** Moves to the given values of the model's variables, as far as they are independent and fit. Fractions are rounded. */
  load(assignment: Float64Array): void {
    const { values, network } = this.state;
    const before = this.snapshot();
    for (const variable of this.independent) {
      if (variable < assignment.length)
        values[variable] = domains.nearest(network.domains[variable], Math.round(assignment[variable]) + 0);
    }
    if (this.settle(true)) return;
    values.set(before);
    this.settle(true);
  }

  /** If one variable is the whole objective, keeps it where the cost is below `bound`. Its definition then pays. */
  narrow(bound: number): void {
    const variable = this.objectiveVariable;
    const { objective } = this.local;
    if (!variable || !objective) return;
    const [[coefficient]] = objective.terms;
    const limit = (bound - 1 - objective.constant) / coefficient;
    const better = coefficient > 0 ? [-Infinity, Math.floor(limit)] : [Math.ceil(limit), Infinity];
    const domain = domains.intersect(variable.domain, better);
    if (domain.length === 0) return;
    const { state } = this;
    const { index } = variable;
    state.network.domains[index] = domain;
    const node = state.network.definer[index];
    const value = domains.nearest(domain, state.values[index]);
    if (node >= 0) {
      state.network.encode(node);
      state.wake(index);
    } else if (value !== state.values[index]) state.assign(index, value);
    state.price();
    if (state.change < Infinity) return this.accept();
    state.undo();
  }

  private accept(): void {
    this.state.apply();
    this.violations.noteMove();
    this.state.commit();
  }

  private settle(keepValues: boolean): boolean {
    for (const neighbourhood of this.neighbourhoods) neighbourhood.reset?.(this.state.values, keepValues);
    const isFit = this.state.refresh();
    this.violations.rebuild();
    return isFit;
  }
}
