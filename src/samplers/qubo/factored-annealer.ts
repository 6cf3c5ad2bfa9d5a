import type { Random } from "../../support/random.js";
import type { BitSearch } from "./bit-search.js";
import { OBJECTIVE, type FactoredQubo } from "./factored-qubo.js";
import { Multipliers } from "./multipliers.js";
import { State } from "./state.js";
import { Walk } from "./walk.js";
import { Wiring } from "./wiring.js";

/** About five milliseconds. */
const WORK_PER_STEP = 1_000_000;
/** The multipliers are updated after one move for each variable, within these limits. */
const LEAST_MOVES = 20;
const MOST_MOVES = 200;
const FIRST_RUN_UPDATES = 200;
const RUN_GROWTH = 1.3;
const CLIMB_HOT = 0.02;
const CLIMB_COLD = 0.001;
const GAIN = 0.03;
const LOOSEN = 0.02;
const TIGHTEN = 0.02;
const MAX_T = 0.5;
const COST_PROBES = 200;
/** As shares of the median and of the least change of the objective by a random move. */
const HOT = 0.2;
const COLD = 0.15;

/** Anneals a factored QUBO. The objective's multiplier is the inverse temperature, and the others adapt to it. */
export class FactoredAnnealer implements BitSearch {
  violated = Infinity;
  private readonly state: State;
  private readonly walk: Walk;
  private readonly multipliers: Multipliers;
  private readonly movesPerUpdate: number;
  private best: { cost: number; values: Float64Array } | undefined;
  private schedule = { hot: Infinity, cold: Infinity };
  private runs = 0;
  private runLength = FIRST_RUN_UPDATES;
  private updates = 0;
  private wasFeasible = false;

  constructor(
    qubo: FactoredQubo,
    private readonly hasObjective: boolean,
    private readonly random: Random,
  ) {
    this.state = new State(new Wiring(qubo));
    this.walk = new Walk(this.state, random);
    this.multipliers = new Multipliers(this.state);
    this.movesPerUpdate = Math.min(Math.max(this.walk.moves.free.length, LEAST_MOVES), MOST_MOVES);
    this.state.multipliers[OBJECTIVE] = 0;
    this.walk.temperature = 0.3;
    this.randomise();
  }

  get moves(): number {
    return this.walk.proposed;
  }

  step(): Uint8Array | undefined {
    const { state, walk } = this;
    const end = state.work + WORK_PER_STEP;
    let found: Uint8Array | undefined;
    this.violated = Infinity;
    do {
      this.violated = Math.min(this.violated, state.violated.length);
      if (state.violated.length === 0) {
        this.wasFeasible = true;
        if (!this.hasObjective) return this.takeSolution();
        if (!this.best || state.cost < this.best.cost) found = this.takeBest();
      }
      if (walk.moves.free.length === 0) break;
      walk.step();
      if (walk.proposed % this.movesPerUpdate === 0) this.update();
    } while (state.work < end);
    return found;
  }

  sample(): Uint8Array {
    return this.state.sample();
  }

  private takeSolution(): Uint8Array {
    const sample = this.state.sample();
    this.multipliers.reset();
    this.randomise();
    return sample;
  }

  private takeBest(): Uint8Array {
    const { state } = this;
    const isFirst = !this.best;
    this.best = { cost: state.cost, values: state.values.slice() };
    state.work += state.qubo.bits >> 2;
    if (isFirst && this.walk.moves.free.length > 0) this.startRun();
    return state.sample();
  }

  private update(): void {
    const { walk, wasFeasible } = this;
    this.multipliers.update(wasFeasible);
    this.wasFeasible = false;
    if (++this.updates >= this.runLength) this.startRun();
    const progress = this.updates / this.runLength;
    const target = CLIMB_HOT * (CLIMB_COLD / CLIMB_HOT) ** progress * this.movesPerUpdate;
    const excess = Math.min((walk.climbed - target) / Math.max(target, 1), 2);
    walk.climbed = 0;
    if (!this.best) {
      walk.temperature *= Math.exp(-GAIN * excess);
      return;
    }
    walk.temperature *= wasFeasible ? 1 + LOOSEN : 1 - TIGHTEN;
    walk.temperature = Math.min(Math.max(walk.temperature, 1e-9), MAX_T);
    const { hot, cold } = this.schedule;
    this.state.multipliers[OBJECTIVE] = walk.temperature / (hot * (cold / hot) ** progress);
  }

  private startRun(): void {
    const { best } = this;
    this.updates = 0;
    this.runs++;
    this.runLength *= RUN_GROWTH;
    if (!best) return;
    this.walk.jumpTo((variable) => best.values[variable]);
    const changes = Float64Array.from({ length: COST_PROBES }, () => Math.abs(this.walk.probeCost()));
    const sizes = changes.filter((change) => change > 0).sort();
    const hot = HOT * (sizes[sizes.length >> 1] ?? 1);
    const cold = COLD * (sizes[0] ?? 1);
    this.schedule = { hot: this.runs % 2 ? hot : Math.sqrt(hot * cold), cold };
    this.multipliers.reset();
  }

  private randomise(): void {
    const { sizes } = this.state.wiring;
    this.walk.jumpTo((variable) => Math.floor(this.random.fraction() * sizes[variable]));
  }
}
