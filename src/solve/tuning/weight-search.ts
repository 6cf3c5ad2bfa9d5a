import type { Weights } from "../../qubo/formulation.js";
import type { Random } from "../../support/random.js";
import type { Setting } from "./knobs.js";
import { meanOf, meritsOf, reliabilityOf } from "./merit.js";
import type { Outcome, Trials } from "./trials.js";

/** A trial is this long, unless the work would then allow too few reads. */
const SWEEPS = { usual: 300, fewest: 24 };
const FEWEST_READS = 120;
/** Balancing takes at most this many reads, and aims to leave some group violated in this share of them. */
const BALANCING = { reads: 150, violated: 0.4 };
/** Candidates in a generation. Each has a mirror image, which cancels the noise of the places that do not matter. */
const CANDIDATES = 16;
const GENERATIONS = 24;
const BLIND_GENERATIONS = 8;
const MOST_READS_PER_CANDIDATE = 24;
/** The spread of the candidates: of a weight's logarithm, first and last, and of a tilt as a share of that. */
const SPREAD = { first: 0.7, last: 0.35, tilt: 0.6 };
/** How far a generation moves towards its better half, if its merits are all chance and if none are. */
const RATE = { least: 0.3, most: 1.2 };
/** How far the logarithm of a weight may go from its start, unless a few dear terms need more. */
const REACH = { up: 4, down: 3 };
/** The finalists are rounded to within these shares. Small whole numbers make plateaus, which anneal well. */
const ROUNDINGS = [0.1, 0.25, 0.5];
const MOST_FINAL_READS = 500;

/** Looks for good weights of one formulation: by raising what is violated, by an evolution strategy, and by a final. */
export class WeightSearch {
  bestCost = Infinity;
  private readonly setting: Setting;
  /** Settings on the way, which stay in the running. */
  private readonly milestones: Setting[] = [];
  private sweeps = SWEEPS.fewest;
  private readWork = 1;
  private generation = 0;

  constructor(
    readonly trials: Trials,
    private readonly random: Random,
    private readonly hasObjective: boolean,
    private readonly onProgress: () => void,
  ) {
    this.setting = new Float64Array(2 * trials.knobs.groups);
  }

  /** Chooses the length of a trial for a search of `budget` work. Given an objective, it then finds the weights' scale. */
  start(budget: number): void {
    const { setting, trials } = this;
    const { groups } = trials.knobs;
    this.run(setting, 1);
    const affordable = (SWEEPS.fewest * budget) / (FEWEST_READS * this.readWork);
    this.sweeps = Math.max(SWEEPS.fewest, Math.min(SWEEPS.usual, Math.floor(affordable)));
    this.readWork *= this.sweeps / SWEEPS.fewest;
    const [first, share] = [trials.work, BALANCING.violated / groups];
    for (let read = 0, done = 0; this.hasObjective && done < 1; read++) {
      const [{ violations, excesses }] = this.run(setting, 1);
      const pace = 0.6 * (1 - done) ** 2 + 0.05;
      const most = violations.reduce((a, b) => Math.max(a, b));
      violations.forEach((count, group) => {
        setting[group] += pace * (most === 0 ? -BALANCING.violated : Math.sqrt(count / most) - share);
        setting[groups + group] += (pace * excesses[group]) / (2 * Math.max(most, 1));
      });
      this.confine();
      done = Math.max(read / BALANCING.reads, (4 * (trials.work - first)) / budget);
    }
    if (this.hasObjective) this.milestones.push(setting.slice());
  }

  /** Runs generations until this share of them is done, or the work up to `end` is. */
  evolve(share: number, end: number): void {
    const { trials, setting } = this;
    while (!this.isBlind && this.generation < share * GENERATIONS && trials.work + CANDIDATES * this.readWork <= end) {
      const left = Math.ceil(share * GENERATIONS) - this.generation;
      const reads = Math.max(
        1,
        Math.min(MOST_READS_PER_CANDIDATE, Math.floor((end - trials.work) / (left * CANDIDATES * this.readWork))),
      );
      const shifts = this.shifts(SPREAD.first * (SPREAD.last / SPREAD.first) ** (this.generation++ / GENERATIONS));
      const outcomes = shifts.map((shift) =>
        this.run(
          setting.map((value, place) => value + shift[place]),
          reads,
        ),
      );
      const lists = meritsOf(outcomes, this.bestCost);
      const middle = lists.map(meanOf).sort((a, b) => a - b)[CANDIDATES / 2 - 1];
      const leads = lists.map((list) => Math.max(meanOf(list) - middle, 0));
      const rate = Math.max(RATE.least, RATE.most * reliabilityOf(lists)) / (CANDIDATES * meanOf(leads) || 1);
      shifts.forEach((shift, k) => shift.forEach((value, place) => (setting[place] += rate * leads[k] * value)));
      this.confine();
      if (outcomes.flat().every(({ cost }) => cost === this.bestCost)) this.generation = GENERATIONS;
    }
  }

  /** Fewer violations are a poor sign of nearer solutions, so a search that meets none soon gives up. */
  private get isBlind(): boolean {
    return this.bestCost === Infinity && this.generation >= BLIND_GENERATIONS;
  }

  /** Trials of the present setting, for about this much work. */
  sample(work: number): Outcome[] {
    return this.run(this.setting, this.readsFor(work));
  }

  /** The best of a few roundings of the last setting and of the first, by halving the field for about this much work. */
  finish(work: number): Weights {
    const { trials } = this;
    const { cautious } = trials.knobs;
    if (this.bestCost === Infinity) return cautious;
    const roundings = [this.setting, ...this.milestones].flatMap((setting) =>
      ROUNDINGS.map((error) => trials.knobs.weightsOf(setting, error)),
    );
    roundings.push(cautious);
    const distinct = new Map(
      roundings.map((weights) => [`${weights.objective} ${weights.penalties} ${weights.tilts}`, weights]),
    );
    let field = Array.from(distinct.values(), (weights) => ({ weights, outcomes: [] as Outcome[] }));
    const rounds = Math.ceil(Math.log2(field.length));
    while (field.length > 1 && work >= 2 * rounds * field.length * this.readWork) {
      const reads = this.readsFor(work / rounds / field.length);
      for (const { weights, outcomes } of field)
        outcomes.push(...this.noted(() => trials.runExactly(weights, reads, this.sweeps)));
      const merits = meritsOf(
        field.map(({ outcomes }) => outcomes),
        this.bestCost,
      ).map(meanOf);
      const order = [...field.keys()].sort((a, b) => merits[b] - merits[a]);
      field = order.slice(0, Math.ceil(field.length / 2)).map((position) => field[position]);
    }
    return field[0].weights;
  }

  /** Once the objective is drowned, only the weights' ratios matter. */
  private confine(): void {
    const { setting } = this;
    const { groups, maxTilt, skew } = this.trials.knobs;
    const excess = Math.max(
      0,
      ...setting.subarray(0, groups).map((value) => value - Math.max(REACH.up, Math.log(4 * skew))),
    );
    setting.forEach((value, place) => {
      setting[place] =
        place < groups ? Math.max(value - excess, -REACH.down) : Math.max(-maxTilt, Math.min(maxTilt, value));
    });
  }

  private readsFor(work: number): number {
    return Math.max(2, Math.min(MOST_FINAL_READS, Math.floor(work / this.readWork)));
  }

  /** Given an objective, all weights also move together. */
  private shifts(spread: number): Setting[] {
    const { random } = this;
    const { groups, live } = this.trials.knobs;
    return Array.from({ length: CANDIDATES / 2 }, () => {
      const common = this.hasObjective ? normal(random) : 0;
      return this.setting.map((_, place) => {
        if (!live[place]) return 0;
        return spread * (place < groups ? Math.SQRT1_2 * (common + normal(random)) : SPREAD.tilt * normal(random));
      });
    }).flatMap((shift) => [shift, shift.map((value) => -value)]);
  }

  private run(setting: Setting, reads: number): Outcome[] {
    return this.noted(() => this.trials.run(setting, reads, this.sweeps));
  }

  private noted(run: () => Outcome[]): Outcome[] {
    const before = this.trials.work;
    const outcomes = run();
    this.readWork = (this.trials.work - before) / outcomes.length;
    for (const { cost = Infinity } of outcomes) this.bestCost = Math.min(this.bestCost, cost);
    this.onProgress();
    return outcomes;
  }
}

/** Box and Muller's transform. */
function normal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random.fraction())) * Math.cos(2 * Math.PI * random.fraction());
}
