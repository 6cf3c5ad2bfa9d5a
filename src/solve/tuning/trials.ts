import { firstViolation } from "../../model/holds.js";
import { costAt, type Model } from "../../model/model.js";
import { decoderOf, type Decoder } from "../../qubo/decoding.js";
import type { Formulation, Weights } from "../../qubo/formulation.js";
import { energyOf, type Matrix } from "../../qubo/matrix.js";
import { Metropolis } from "../../samplers/flip/metropolis.js";
import { scheduleFor, temperatureAt } from "../../samplers/flip/schedule.js";
import type { Random } from "../../support/random.js";
import type { Knobs, Setting } from "./knobs.js";
import { TermTable, type TermList } from "./term-table.js";

/** Work beside the sweeps, in field updates: for each term or item of the model, in each of these steps. */
const WORK = { tabling: 500, reweighing: 50, judging: 10, checking: 100 };

/** How one trial anneal ended. */
export interface Outcome {
  /** Undefined if it is no solution. */
  readonly cost: number | undefined;
  /** By group: how many penalties are violated. Those with cut slack count only where it is no solution. */
  readonly violations: Int32Array;
  /** By group: how many more of its violated bands lie above than below, unless its slack is cut. */
  readonly excesses: Int32Array;
  /** It is no best solution, and yet has as low an energy as the best known. */
  readonly undercuts: boolean;
}

/** Short single-flip anneals of one formulation under changing weights. */
export class Trials {
  private readonly table: TermTable;
  /** One for each place of a setting. */
  private readonly layers: readonly TermList[];
  private readonly chain: Metropolis;
  private readonly decode: Decoder;
  private readonly terms: number;
  /** By group. */
  private readonly leastBases: Float64Array;
  /** About the least difference in the objective that an anneal should resolve. */
  private readonly costStep: number;
  private best: { cost: number; bits: Uint8Array } | undefined;
  private otherWork: number;

  constructor(
    private readonly model: Model,
    formulation: Formulation,
    readonly knobs: Knobs,
    random: Random,
  ) {
    const table = (this.table = new TermTable(formulation));
    const { groups, groupOf, bases, leans } = knobs;
    const mixtures = Array.from({ length: 2 * groups }, (): [number, TermList][] => []);
    this.leastBases = new Float64Array(groups).fill(Infinity);
    groupOf.forEach((group, penalty) => {
      this.leastBases[group] = Math.min(this.leastBases[group], bases[penalty]);
      mixtures[group].push([bases[penalty], table.penalties[penalty]]);
      if (leans[penalty] > 0) mixtures[groups + group].push([bases[penalty] * leans[penalty], table.residues[penalty]]);
    });
    this.layers = mixtures.map((mixture) => table.merged(mixture));
    this.costStep = table.objective.values.reduce(
      (least, value) => Math.min(least, Math.max(1, Math.abs(value) / 8)),
      Infinity,
    );
    this.chain = new Metropolis(table.pattern, random);
    this.decode = decoderOf(formulation.decoding);
    this.terms = table.penalties.reduce((sum, { slots }) => sum + slots.length, table.slots);
    this.otherWork = (WORK.tabling * this.terms) / 2;
  }

  /** Counted, so that a seed fixes it. */
  get work(): number {
    return this.chain.work + this.otherWork;
  }

  run(setting: Setting, reads: number, sweeps: number): Outcome[] {
    const factors = this.knobs.factorsOf(setting);
    const matrix = this.table.matrixOf([
      [1, this.table.objective],
      ...this.layers.map((layer, place) => [factors[place], layer] as const),
    ]);
    const step = this.leastBases.reduce((least, base, group) => Math.min(least, base * factors[group]), this.costStep);
    return this.anneal(matrix, step, reads, sweeps);
  }

  /** The same, under the whole numbers that would be exported. */
  runExactly(weights: Weights, reads: number, sweeps: number): Outcome[] {
    const step = Array.from(weights.penalties).reduce((a, b) => Math.min(a, b), weights.objective * this.costStep);
    return this.anneal(this.table.matrixUnder(weights), step, reads, sweeps);
  }

  private anneal(matrix: Matrix, step: number, reads: number, sweeps: number): Outcome[] {
    const { chain, model } = this;
    const schedule = scheduleFor(matrix, step);
    const temperatures = [...Array.from({ length: sweeps }, (_, sweep) => temperatureAt(schedule, sweep, sweeps)), 0];
    chain.reweigh(matrix);
    const items = model.variables.length + model.constraints.length;
    this.otherWork += WORK.reweighing * this.table.slots + reads * (WORK.judging * this.terms + WORK.checking * items);
    return Array.from({ length: reads }, () => {
      chain.randomise();
      for (const temperature of temperatures) chain.sweep(temperature);
      return this.judge(chain.sample(), matrix, step);
    });
  }

  private judge(bits: Uint8Array, matrix: Matrix, step: number): Outcome {
    const { best, table, knobs } = this;
    const { values, invalid } = this.decode(bits);
    const cost =
      invalid.length === 0 && firstViolation(this.model, values) === undefined ? costAt(this.model, values) : undefined;
    const isAsLow = best !== undefined && this.chain.energy < energyOf(matrix, best.bits) + step / 100;
    if (cost !== undefined && (!best || cost < best.cost || (cost === best.cost && isAsLow)))
      this.best = { cost, bits };
    const valueOf = table.evaluatorAt(bits);
    const [violations, excesses] = [new Int32Array(knobs.groups), new Int32Array(knobs.groups)];
    knobs.groupOf.forEach((group, penalty) => {
      if (valueOf(table.penalties[penalty]) <= 0) return;
      const side = Math.sign(valueOf(table.residues[penalty]));
      if (knobs.isCut[group] && (cost !== undefined || side < 0)) return;
      violations[group]++;
      if (!knobs.isCut[group]) excesses[group] += side;
    });
    return { cost, violations, excesses, undercuts: isAsLow && cost !== this.best?.cost };
  }
}
