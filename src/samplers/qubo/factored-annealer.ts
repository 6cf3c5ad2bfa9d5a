import type { Random } from "../../support/random.js";
import type { BitSearch } from "./bit-search.js";
import { OBJECTIVE, type FactoredQubo } from "./factored-qubo.js";
import { Multipliers, type Adaptation } from "./multipliers.js";
import { State } from "./state.js";
import { Walk } from "./walk.js";
import { Wiring } from "./wiring.js";

/** About five milliseconds. */
const WORK_PER_STEP = 1_000_000;
/** The multipliers and the temperature are updated after one move for each variable, within these limits. */
const LEAST_MOVES = 20;
const MOST_MOVES = 200;
const FIRST_RUN_UPDATES = 200;
const RUN_GROWTH = 1.15;
/** Runs take these in turn, since none suits every QUBO: a short memory, a long one, and hardly any weighting. */
const ADAPTATIONS: readonly Adaptation[] = [
  { growth: 0.005, step: 0.2, decay: 0.02 },
  { growth: 0.01, step: 0.1, decay: 0.002 },
  { growth: 0, step: 0.01, decay: 0.005 },
];
/** Until a solution, the temperature is regulated so that this share of the moves goes uphill, early and late in a run. */
const CLIMB_HOT = 0.02;
const CLIMB_COLD = 0.001;
const REGULATOR_GAIN = 0.03;
/** After that it rises by this share in each update that has met a solution, and falls in each other. */
const FEASIBILITY_GAIN = 0.02;
const MAX_TEMPERATURE = 0.5;
const MIN_TEMPERATURE = 1e-6;
/** The objective is annealed between these shares of its median and of its least change by a random move. */
const HOT = 0.2;
const COLD = 0.15;
const COST_PROBES = 200;

/**
 * Anneals a factored QUBO in runs that grow. The objective counts only from the first solution on. It then has a
 * schedule of its own, and the temperature of the penalties keeps the walk at the border of the solutions.
 */
export class FactoredAnnealer implements BitSearch {
  violated = Infinity;
  private readonly state: State;
  private readonly walk: Walk;
  private readonly multipliers: Multipliers;
  private readonly movesPerUpdate: number;
  private best: { cost: number; values: Float64Array } | undefined;
  private adopted: Float64Array | undefined;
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
    this.restart();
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

  /** The next run starts from these decisions. */
  adopt(bits: Uint8Array): void {
    const { wiring, values } = this.state;
    const { isDecision } = wiring.qubo.variables;
    const own = this.best?.values ?? values;
    this.adopted = own.map((value, variable) => (isDecision[variable] ? wiring.valueIn(bits, variable) : value));
    if (!this.best) this.startRun();
  }

  private takeSolution(): Uint8Array {
    const sample = this.state.sample();
    this.restart();
    return sample;
  }

  private takeBest(): Uint8Array {
    const { state } = this;
    const sample = state.sample();
    const isFirst = !this.best;
    this.best = { cost: state.cost, values: state.values.slice() };
    state.work += state.qubo.bits;
    if (isFirst) {
      this.runLength = FIRST_RUN_UPDATES;
      this.startRun();
    }
    return sample;
  }

  private update(): void {
    const { walk, wasFeasible, schedule } = this;
    const progress = ++this.updates / this.runLength;
    this.multipliers.update(ADAPTATIONS[this.runs % ADAPTATIONS.length], wasFeasible);
    if (this.best) {
      const temperature = walk.temperature * (1 + (wasFeasible ? FEASIBILITY_GAIN : -FEASIBILITY_GAIN));
      walk.temperature = Math.min(Math.max(temperature, MIN_TEMPERATURE), MAX_TEMPERATURE);
      this.state.multipliers[OBJECTIVE] = walk.temperature / between(schedule.hot, schedule.cold, progress);
    } else {
      const wanted = between(CLIMB_HOT, CLIMB_COLD, progress) * this.movesPerUpdate;
      const excess = Math.min((walk.climbed - wanted) / Math.max(wanted, 1), 2);
      walk.temperature = Math.min(walk.temperature * Math.exp(-REGULATOR_GAIN * excess), 1 / MIN_TEMPERATURE ** 2);
    }
    walk.climbed = 0;
    this.wasFeasible = false;
    if (progress >= 1) this.startRun();
  }

  /** Given a solution, a run starts from the best one, and every other run only half as hot. */
  private startRun(): void {
    const { walk } = this;
    const start = this.adopted ?? this.best?.values;
    this.adopted = undefined;
    this.updates = 0;
    this.runs++;
    this.runLength *= RUN_GROWTH;
    this.multipliers.reset();
    walk.temperature = Math.min(walk.temperature, MAX_TEMPERATURE);
    if (!start || walk.moves.free.length === 0) return;
    walk.jumpTo((variable) => start[variable]);
    const changes = Float64Array.from({ length: COST_PROBES }, () => Math.abs(walk.probeCost()));
    const sizes = changes.filter((change) => change > 0).sort();
    const hot = HOT * (sizes[sizes.length >> 1] ?? 1);
    const cold = COLD * (sizes[0] ?? 1);
    this.schedule = { hot: this.runs % 2 ? hot : between(hot, cold, 0.5), cold };
  }

  private restart(): void {
    const { sizes } = this.state.wiring;
    this.multipliers.reset();
    this.walk.temperature = MAX_TEMPERATURE / 2;
    this.walk.jumpTo((variable) => Math.floor(this.random.fraction() * sizes[variable]));
  }
}

/** Geometrically. */
function between(from: number, to: number, progress: number): number {
  return from * (to / from) ** progress;
}
