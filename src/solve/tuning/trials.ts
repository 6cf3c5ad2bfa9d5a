import { firstViolation } from "../../model/holds.js";
import { costAt, type Model } from "../../model/model.js";
import { decoderOf, type Decoder } from "../../qubo/decoding.js";
import type { Formulation, Weights } from "../../qubo/formulation.js";
import type { Matrix } from "../../qubo/matrix.js";
import { Metropolis } from "../../samplers/flip/metropolis.js";
import { scheduleFor, temperatureAt, type Schedule } from "../../samplers/flip/schedule.js";
import type { Random } from "../../support/random.js";
import { groundStatesOf } from "./ground-states.js";
import { energyUnder, TermTable, type Breakdown, type Charge } from "./term-table.js";

/** Work beside the sweeps, in field updates: for each term, each penalty, or each item of the model. */
const WORK = { tabling: 400, reweighing: 40, judging: 4, weighing: 100, checking: 100 };

/** The trials agree on the best cost once so many have reached it. */
export const ENOUGH_HITS = 4;
/** D-Wave's default schedule ends at about this share of the weakest coupler. */
const WARM_END = 1 / 12;
const MAX_BEST_ENDS = 64;
/** Ground states are found exactly where that takes at most this share of the work, and so many of them are judged. */
const ENUMERATED = { share: 0.05, bits: 30, states: 4096 };

/** How one trial anneal ended. */
export interface Outcome extends Breakdown {
  /** Undefined if it is no solution. */
  readonly cost: number | undefined;
  /** A band with cut slack counts only where it is overfull in no solution. */
  readonly violations: readonly Charge[];
  /** It is no best solution, and yet has as low an energy as the best known. */
  readonly undercuts: boolean;
}

/** Short single-flip anneals of one formulation under changing weights. */
export class Trials {
  /** How the anneals ended, each distinct end once. */
  readonly archive = new Map<string, Outcome>();
  /** The least cost among them. */
  bestCost = Infinity;
  /** The mean work of a sweep in the last read. */
  sweepWork = 1;
  readonly hasCutSlack: boolean;
  /** The ends that have the best cost, and the number of reads that did. */
  private bestEnds: Outcome[] = [];
  private hits = 0;
  private readonly table: TermTable;
  private readonly chain: Metropolis;
  private readonly decode: Decoder;
  /** About the least difference in the objective that an anneal should resolve. */
  private readonly costStep: number;
  private otherWork: number;

  constructor(
    private readonly model: Model,
    readonly formulation: Formulation,
    random: Random,
    /** Of the whole tuning. */
    readonly totalWork: number,
    private readonly onWork: () => void,
  ) {
    const table = (this.table = new TermTable(formulation));
    this.costStep = Math.max(1, table.costs.reduce((least, cost) => Math.min(least, Math.abs(cost)), Infinity) / 8);
    this.hasCutSlack = formulation.penalties.some(({ isCut }) => isCut);
    this.chain = new Metropolis(table.pattern, random);
    this.decode = decoderOf(formulation.decoding);
    this.otherWork = WORK.tabling * table.terms;
  }

  /** Counted, so that a seed fixes it. */
  get work(): number {
    return this.chain.work + this.otherWork;
  }

  get isEnumerable(): boolean {
    const { bits } = this.formulation;
    return bits <= ENUMERATED.bits && bits * 2 ** bits <= ENUMERATED.share * this.totalWork;
  }

  /** Whether the best cost is likely to be the least that annealing can reach. */
  get isSettled(): boolean {
    return this.hits >= ENOUGH_HITS || this.isEnumerable;
  }

  /** Adds the ground states to the archive. */
  enumerate(weights: Weights): void {
    for (const bits of groundStatesOf(this.table.matrixUnder(weights), ENUMERATED.states)) this.judge(bits, weights, 1);
  }

  run(weights: Weights, reads: number, sweeps: number): Outcome[] {
    const { chain, model, table } = this;
    const matrix = table.matrixUnder(weights);
    let step = weights.objective * this.costStep;
    this.formulation.penalties.forEach(({ impliedBy }, penalty) => {
      if (impliedBy === undefined) step = Math.min(step, weights.penalties[penalty]);
    });
    const schedule = endingWarm(scheduleFor(matrix, step), matrix);
    const temperatures = Array.from({ length: sweeps }, (_, sweep) => temperatureAt(schedule, sweep, sweeps));
    chain.reweigh(matrix);
    const items = model.variables.length + model.constraints.length;
    this.otherWork += WORK.reweighing * table.terms + WORK.weighing * weights.penalties.length;
    this.otherWork += reads * (WORK.judging * table.terms + WORK.checking * items);
    const outcomes = Array.from({ length: reads }, () => {
      chain.randomise();
      const before = chain.work;
      for (const temperature of temperatures) chain.sweep(temperature);
      this.sweepWork = (chain.work - before) / temperatures.length;
      return this.judge(chain.sample(), weights, step);
    });
    this.onWork();
    return outcomes;
  }

  /** The least energy with which a solution of the best cost was seen. */
  private bestEnergyUnder(weights: Weights): number {
    return this.bestEnds.reduce((least, end) => Math.min(least, energyUnder(weights, end)), Infinity);
  }

  private judge(bits: Uint8Array, weights: Weights, step: number): Outcome {
    const { model, formulation } = this;
    const { values, invalid } = this.decode(bits);
    const isSolution = invalid.length === 0 && firstViolation(model, values) === undefined;
    const cost = isSolution ? costAt(model, values) : undefined;
    const breakdown = this.table.breakdownAt(bits);
    const violations = breakdown.charges.filter(({ penalty, value, residue }) => {
      const { isCut, isSoft } = formulation.penalties[penalty];
      return isCut ? !isSolution && !isSoft && value > 0 && residue > 0 : value > 0;
    });
    const isWorse = this.bestCost < (cost ?? Infinity);
    const undercuts = isWorse && energyUnder(weights, breakdown) < this.bestEnergyUnder(weights) + step / 100;
    const outcome = { ...breakdown, cost, violations, undercuts };
    if (cost !== undefined && cost < this.bestCost) [this.bestCost, this.bestEnds, this.hits] = [cost, [], 0];
    if (cost === this.bestCost) this.hits++;
    if (formulation.objective) this.record(outcome);
    return outcome;
  }

  private record(outcome: Outcome): void {
    const { cost, objective, charges } = outcome;
    const key = `${cost} ${objective} ${charges.map(({ penalty, value, residue }) => `${penalty}:${value}:${residue}`)}`;
    if (this.archive.has(key)) return;
    this.archive.set(key, outcome);
    if (cost === this.bestCost && this.bestEnds.length < MAX_BEST_ENDS) this.bestEnds.push(outcome);
  }
}

/** An outside sampler sees only coefficients, and may never resolve a violation that costs far less than any of them. */
function endingWarm({ hot, cold }: Schedule, { values }: Matrix): Schedule {
  let weakest = 2 * hot;
  for (const value of values) if (value !== 0) weakest = Math.min(weakest, Math.abs(value));
  return { hot, cold: Math.max(cold, WARM_END * weakest) };
}
