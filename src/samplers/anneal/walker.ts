import * as domains from "../../model/domain.js";
import type { FactoredQubo, WeightsInForce } from "../../qubo/factored.js";
import type { Weight } from "../../qubo/terms.js";
import type { QuboVariable } from "../../qubo/variable.js";
import type { Random } from "../../support/random.js";
import { planCells } from "./cells.js";
import { Faults } from "./faults.js";
import { randomValue } from "./matching.js";
import { Memory } from "./memory.js";
import { MoveMix } from "./move-mix.js";
import { MOVE_KINDS, Moves, type Move } from "./moves.js";
import { Network } from "./network.js";
import { findPermutations, type Permutation } from "./permutation.js";
import { State } from "./state.js";
import { Steerer } from "./steerer.js";
import { Weighting } from "./weighting.js";

/** How many repairs may follow the start of a move before it is judged. */
const CHAIN_LENGTHS = [0, 2, 6];
/** What a move that leaves the energy as it is earns, where one that reaches a new state earns 1. */
const NEUTRAL_REWARD = 0.01;
/** The work that a move costs before it changes anything. */
const MOVE_OVERHEAD = 10;

/** A Metropolis walk over the valid encodings of a factored QUBO. */
export class Walker {
  readonly state: State;
  readonly faults: Faults;
  readonly weighting: Weighting;
  readonly moves: Moves;
  readonly mix: MoveMix;
  proposed = 0;
  /** Accepted moves that changed the energy, and led to a state not seen lately. */
  explored = 0;
  /** A running mean of how much proposals would raise the energy. */
  typicalRise = 1;
  private readonly memory = new Memory();
  /** The fewest violations since this was last reset. */
  fewest = Infinity;
  private readonly permutations: readonly Permutation[];
  private readonly steerer: Steerer;
  /** By arm of the mix: how a move starts, and how many repairs may follow. */
  private readonly armMoves: Move[] = [];
  private readonly armChains: number[] = [];

  constructor(
    private readonly qubo: FactoredQubo,
    private readonly random: Random,
  ) {
    const { factors } = qubo;
    const defined = new Set(factors.definitions.map(({ target }) => target));
    const independent = (variable: QuboVariable): boolean => variable.isRoot && !defined.has(variable);
    const narrowed = this.objectiveVariable();
    this.permutations = findPermutations(factors, (each) => independent(each) && each !== narrowed, random);
    const kept = new Set(this.permutations.flatMap((permutation) => permutation.kept));
    const network = new Network(factors.variables, planCells(factors, kept));
    let extraSlots = 0;
    for (const permutation of this.permutations) {
      permutation.holderBase = network.slots + extraSlots - permutation.low;
      extraSlots += permutation.span;
    }
    this.state = new State(network, extraSlots);
    this.faults = new Faults(this.state, random);
    this.weighting = new Weighting(this.state, this.faults);
    this.steerer = new Steerer(this.state, this.permutations, random);
    const movable = factors.variables.filter((each) => independent(each) && each.low < each.high);
    this.moves = new Moves(
      this.state,
      this.steerer,
      this.faults,
      random,
      movable.map(({ index }) => index),
    );
    for (let move = 0; move < MOVE_KINDS; move++) {
      for (const length of this.moves.applies(move) ? CHAIN_LENGTHS : []) {
        this.armMoves.push(move);
        this.armChains.push(length);
      }
    }
    this.mix = new MoveMix(this.armMoves.length, random);
    for (const { index, domain } of factors.variables) this.state.values[index] = randomValue(domain, random);
    this.settle(false);
  }

  /** The objective's value, or 0. */
  get cost(): number {
    const { network, values } = this.state;
    return network.objective < 0 ? 0 : values[network.output[network.objective]];
  }

  /** Makes up to `count` moves. Stops early, returning true, at a state without violations that costs below `bound`. */
  walk(count: number, temperature: number, bound: number): boolean {
    const { state, moves, mix, random, armMoves, armChains } = this;
    if (moves.movable.length === 0) {
      state.work += count * MOVE_OVERHEAD;
      return false;
    }
    for (; count > 0; count--) {
      const arm = mix.pick();
      const before = state.work;
      state.work += MOVE_OVERHEAD;
      if (!moves.propose(armMoves[arm])) {
        mix.record(arm, state.work - before, 0);
        continue;
      }
      this.proposed++;
      state.propagate();
      let accepted = state.change <= 0;
      if (!accepted) {
        this.typicalRise += (state.change - this.typicalRise) / 256;
        const allowance = -temperature * Math.log(random.fraction());
        for (
          let left = armChains[arm];
          left > 0 && state.change > allowance && state.hasRoom && moves.follow();
          left--
        ) {
          state.propagate();
        }
        accepted = state.change <= allowance;
      }
      const neutral = state.change === 0;
      const explores = accepted && !neutral && this.memory.isNew(state);
      mix.record(arm, state.work - before, explores ? 1 : accepted && neutral ? NEUTRAL_REWARD : 0);
      if (explores) this.explored++;
      if (!accepted) {
        state.undo();
        continue;
      }
      this.faults.noteMove();
      state.commit();
      if (state.violations < this.fewest) this.fewest = state.violations;
      if (state.violations === 0 && this.cost < bound) return true;
    }
    return false;
  }

  /** Moves to the given values of the model's variables, as far as they are independent and fit. */
  load(assignment: Float64Array): void {
    const { values, network } = this.state;
    for (const variable of this.moves.movable) {
      if (variable < assignment.length)
        values[variable] = domains.nearest(network.domains[variable], assignment[variable]);
    }
    this.settle(true);
  }

  /** If one variable is the whole objective, keeps it where the cost is below `bound`. Its definition then pays. */
  narrow(bound: number): void {
    const variable = this.objectiveVariable();
    const { objective } = this.qubo.factors;
    if (!variable || !objective) return;
    const [[coefficient]] = objective.terms;
    const limit = (bound - 1 - objective.constant) / coefficient;
    const better = coefficient > 0 ? [-Infinity, Math.floor(limit)] : [Math.ceil(limit), Infinity];
    const domain = domains.intersect(variable.domain, better);
    if (domain.length === 0) return;
    const { state } = this;
    state.network.domains[variable.index] = domain;
    const cell = state.network.definer[variable.index];
    const value = domains.nearest(domain, state.values[variable.index]);
    if (cell >= 0) {
      state.network.encode(cell);
      state.enqueue(cell, state.values[state.network.firstSum + cell]);
    } else if (value !== state.values[variable.index]) state.assign(variable.index, value);
    state.propagate();
    this.faults.noteMove();
    state.commit();
  }

  /** The weights under which `state.energy` is the matrix's value at `qubo.encode(state.snapshot())`. */
  weightsInForce(): WeightsInForce {
    const { network, weights } = this.state;
    const penalties: Weight[] = this.qubo.factors.penalties.map(() => 1);
    network.cells.forEach(({ penalty }, cell) => {
      if (penalty !== undefined) penalties[penalty] = weights[network.output[cell]];
    });
    network.counters.forEach(({ penalty }, counter) => {
      penalties[penalty] = (value) => weights[network.counterSlots[counter].base + value];
    });
    const objective = network.objective < 0 ? 0 : weights[network.output[network.objective]];
    return { penalties, variables: network.variables.map(() => 1), objective };
  }

  private objectiveVariable(): QuboVariable | undefined {
    const terms = this.qubo.factors.objective?.terms;
    return terms?.length === 1 && terms[0][1].isRoot ? terms[0][1] : undefined;
  }

  private settle(keepValues: boolean): void {
    for (const permutation of this.permutations) permutation.reset(this.state, keepValues);
    this.state.refresh();
    this.faults.rebuild();
  }
}
