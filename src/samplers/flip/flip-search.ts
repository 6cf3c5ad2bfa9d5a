import { firstViolation } from "../../model/holds.js";
import { costAt, scopeOf, type Assignment, type Model } from "../../model/model.js";
import { decoderOf, type Decoder, type Decoding } from "../../qubo/decoding.js";
import type { Matrix } from "../../qubo/matrix.js";
import { Random } from "../../support/random.js";
import type { Statistics } from "../../search/sampler.js";
import type { Accepts, Search } from "../../search/search.js";
import { Metropolis } from "./metropolis.js";
import { scheduleFor, temperatureAt, type Schedule } from "./schedule.js";

const WORK_PER_STEP = 2_000_000;
const FIRST_RUN_SWEEPS = 32;
const RUN_GROWTH = 1.25;
/** Work between two looks at a state, for each bit and each mention of a variable that the look has to read. */
const WORK_PER_CHECKED_ITEM = 64;

/** Plain data, so that threads share one choice of weights. */
export interface ExpandedQubo {
  readonly matrix: Matrix;
  readonly decoding: Decoding;
}

interface State {
  readonly energy: number;
  readonly bits: Uint8Array;
}

/**
 * Anneals the expanded matrix one bit at a time, as hardware would, in runs that grow while they find nothing.
 * The lowest energy need not be a solution, and a solution may have its ancillas wrong, so states met on the way are
 * decoded as well as each run's lowest.
 */
export class FlipSearch implements Search {
  readonly name = "flip";
  readonly exhausted = false;
  private readonly bits: number;
  private readonly decode: Decoder;
  private readonly chain: Metropolis;
  private readonly schedule: Schedule;
  private readonly checkInterval: number;
  private readonly accepts: Accepts | undefined;
  private nextCheck = 0;
  private bestCost = Infinity;
  private runs = 1;
  private runLength = FIRST_RUN_SWEEPS;
  private runSweeps = 0;
  private totalSweeps = 0;
  private runLowest: State | undefined;
  private lowest: State | undefined;

  constructor(
    private readonly model: Model,
    { matrix, decoding }: ExpandedQubo,
    { seed, stream, accepts }: { seed: number; stream: number; accepts?: Accepts },
  ) {
    this.accepts = accepts;
    this.bits = matrix.bits;
    this.decode = decoderOf(decoding);
    this.chain = new Metropolis(matrix, new Random(seed, stream));
    this.schedule = scheduleFor(matrix);
    const items = model.constraints.reduce((sum, constraint) => sum + scopeOf(constraint).length, matrix.bits);
    this.checkInterval = WORK_PER_CHECKED_ITEM * items;
  }

  step(): Assignment | undefined {
    const end = this.chain.work + WORK_PER_STEP;
    while (this.chain.work < end) {
      const solution = this.runSweeps <= this.runLength ? this.sweep() : this.finishRun();
      if (solution) return solution;
    }
    return undefined;
  }

  adopt(solution: Assignment): void {
    this.bestCost = Math.min(this.bestCost, costAt(this.model, solution));
  }

  diagnose(): string[] {
    if (!this.lowest) return [];
    const { values, invalid } = this.decode(this.lowest.bits);
    const fault =
      invalid.length > 0
        ? `the bits of ${this.model.variables[invalid[0]]?.name ?? "an auxiliary variable"} encode no value`
        : firstViolation(this.model, values);
    return fault === undefined ? [] : [`at the lowest energy reached, ${this.lowest.energy}: ${fault}`];
  }

  statistics(): Statistics {
    const counts = { moves: this.totalSweeps * this.bits, sweeps: this.totalSweeps, restarts: this.runs - 1 };
    return this.lowest ? { ...counts, energy: this.lowest.energy } : counts;
  }

  /** One more sweep than the schedule has, at temperature 0, settles the last state. */
  private sweep(): Assignment | undefined {
    const { chain, model } = this;
    chain.sweep(this.runSweeps < this.runLength ? temperatureAt(this.schedule, this.runSweeps, this.runLength) : 0);
    this.runSweeps++;
    this.totalSweeps++;

    const isLowest = chain.energy < (this.runLowest?.energy ?? Infinity);
    if (isLowest) this.runLowest = { energy: chain.energy, bits: chain.sample() };
    if (chain.energy < (this.lowest?.energy ?? Infinity)) this.lowest = this.runLowest;

    const isGround = isLowest && !model.objective && chain.energy <= 0;
    if (!isGround && chain.work < this.nextCheck) return undefined;
    this.nextCheck = chain.work + this.checkInterval;
    const solution = this.solutionIn(chain.sample());
    if (solution && !model.objective) this.restart();
    return solution;
  }

  private finishRun(): Assignment | undefined {
    const solution = this.runLowest && this.solutionIn(this.runLowest.bits);
    if (!solution) this.runLength = Math.ceil(this.runLength * RUN_GROWTH);
    this.restart();
    return solution;
  }

  private restart(): void {
    this.chain.randomise();
    this.runs++;
    this.runSweeps = 0;
    this.runLowest = undefined;
  }

  private solutionIn(bits: Uint8Array): Assignment | undefined {
    const { values, invalid } = this.decode(bits);
    if (invalid.length > 0) return undefined;
    if (costAt(this.model, values) >= this.bestCost || firstViolation(this.model, values) !== undefined)
      return undefined;
    if (this.accepts?.(values) === false) return undefined;
    if (this.model.objective) this.adopt(values);
    return values;
  }
}
