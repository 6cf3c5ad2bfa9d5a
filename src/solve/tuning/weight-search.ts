import type { Weights } from "../../qubo/formulation.js";
import type { Random } from "../../support/random.js";
import { meanOf, meritsOf, reliabilityOf } from "./merit.js";
import { adjustGroups, adjustOwn } from "./multipliers.js";
import type { Outcome, Trials } from "./trials.js";
import { copyOf, WeightSpace, zeroMultipliers, type Multipliers, type Setting } from "./weight-space.js";

/** Trials are shortened to allow so many reads, but not below so many sweeps. */
const FEWEST_SWEEPS = 24;
const FEWEST_READS = 120;
/** The most reads between which the multipliers are adjusted, of the groups and of single penalties. */
const ADJUSTED_READS = { groups: 150, own: 500 };
/** Candidates in a generation. Each has a mirror image, which cancels the noise of the places that do not matter. */
const CANDIDATES = 16;
const GENERATIONS = 24;
/** Fewer violations are a poor sign of nearer solutions, so a search that meets none gives up after so many. */
const BLIND_GENERATIONS = 8;
const MOST_READS_PER_CANDIDATE = 24;
/** The spread of the candidates: of a weight's logarithm, first and last, and of a tilt as a share of that. */
const SPREAD = { first: 0.7, last: 0.35, tilt: 0.6 };
/** How far a generation moves towards its better half, if its merits are all chance and if none are. */
const RATE = { least: 0.3, most: 1.2 };
/** With fewer reads than this, evolution is mostly noise, unless they often reach the best cost. */
const FEWEST_EVOLVED_READS = 1000;
/** The share of the reads that may be no solution. Lower weights pay most where no read reaches the optimum. */
const TOLERATED = { settled: 0.15, unsettled: 0.4 };

const MILESTONES = 3;

/** Looks for good weights of one formulation: by adjusting multipliers between reads, and by an evolution strategy. */
export class WeightSearch {
  readonly space: WeightSpace;
  /** Where the last stages ended, the latest first. All stay in the running. */
  readonly milestones: Setting[] = [];
  /** The work of one read under new weights, as last measured. */
  readWork = 1;
  private readonly groups: Multipliers;
  private readonly own: Multipliers;
  private sweeps = FEWEST_SWEEPS;
  private generation = 0;

  constructor(
    readonly trials: Trials,
    private readonly random: Random,
    /** The length of a trial, if the work allows. */
    private readonly usualSweeps: number,
  ) {
    this.space = new WeightSpace(trials.formulation);
    this.groups = zeroMultipliers(this.space.groups);
    this.own = zeroMultipliers(this.space.groupOf.length);
  }

  private get hasObjective(): boolean {
    return this.trials.formulation.objective !== undefined;
  }

  /** Searches for about so much work, and up to this share of the generations. */
  advance(share: number, work: number): void {
    const end = this.trials.work + work;
    const left = (): number => end - this.trials.work;
    if (this.milestones.length === 0) {
      this.calibrate();
      this.balance(work / 4);
      this.markMilestone();
    }
    if (this.affordsEvolution) {
      this.evolve((this.generation / GENERATIONS + share) / 2, 0.4 * left());
      this.markMilestone();
    }
    this.refine(this.affordsEvolution ? left() / 3 : left());
    this.markMilestone();
    if (this.affordsEvolution) {
      this.evolve(share, left());
      this.markMilestone();
    }
  }

  /** Trials of the present setting. */
  sample(reads: number): Outcome[] {
    return this.runAt(this.groups, reads);
  }

  run(weights: Weights, reads: number): Outcome[] {
    const before = this.trials.work;
    const outcomes = this.trials.run(weights, reads, this.sweeps);
    this.readWork = (this.trials.work - before) / reads;
    return outcomes;
  }

  private runAt(groups: Multipliers, reads: number): Outcome[] {
    return this.run(this.space.weightsAt({ groups, own: this.own }), reads);
  }

  private markMilestone(): void {
    this.milestones.unshift({ groups: copyOf(this.groups), own: copyOf(this.own) });
    this.milestones.splice(MILESTONES);
  }

  /** Chooses the length of a trial. Sweeps may always take as long as the rest of a read does. */
  private calibrate(): void {
    this.sample(1);
    const { sweepWork } = this.trials;
    const overhead = this.readWork - this.sweeps * sweepWork;
    const affordable = Math.max(this.trials.totalWork / FEWEST_READS - overhead, overhead) / sweepWork;
    this.sweeps = Math.max(FEWEST_SWEEPS, Math.min(this.usualSweeps, Math.floor(affordable)));
    this.readWork = overhead + this.sweeps * sweepWork;
  }

  private get affordsEvolution(): boolean {
    return !this.hasObjective || this.trials.isSettled || this.trials.totalWork >= FEWEST_EVOLVED_READS * this.readWork;
  }

  /** Finds the scale of each group's weights against the objective, in ever smaller steps. */
  private balance(work: number): void {
    const { groups, space } = this;
    for (const done of this.hasObjective ? this.progress(ADJUSTED_READS.groups, work) : []) {
      const pace = 0.6 * (1 - done) ** 2 + 0.05;
      adjustGroups(groups, this.sample(1)[0], { pace, tolerated: TOLERATED.unsettled }, space);
      space.confine(groups);
    }
  }

  /** Runs generations until this share of them is done, or the work is. */
  private evolve(share: number, work: number): void {
    const end = this.trials.work + work;
    const last = Math.ceil(share * GENERATIONS);
    while (this.generation < last && !this.isBlind) {
      const affordable = (end - this.trials.work) / (CANDIDATES * this.readWork);
      if (affordable < 1) break;
      const reads = Math.floor(affordable / (last - this.generation));
      this.runGeneration(Math.max(1, Math.min(MOST_READS_PER_CANDIDATE, reads)));
    }
  }

  /** Lets each penalty find its own weight within its group. */
  private refine(work: number): void {
    const { groups, own, space, trials } = this;
    for (const done of this.progress(ADJUSTED_READS.own, work)) {
      const [outcome] = this.sample(1);
      adjustOwn(own, outcome, 0.15 * (1 - done) + 0.02, space);
      const tolerated = trials.isSettled ? TOLERATED.settled : TOLERATED.unsettled;
      if (this.hasObjective) adjustGroups(groups, outcome, { pace: 0.1 * (1 - done) + 0.02, tolerated }, space);
      space.confine(groups);
    }
  }

  /** Before each read, the share that is done of these reads or of this work, whichever ends first. */
  private *progress(reads: number, work: number): Generator<number> {
    const first = this.trials.work;
    for (
      let read = 0, done = work > 0 ? 0 : 1;
      done < 1;
      done = Math.max(++read / reads, (this.trials.work - first) / work)
    ) {
      yield done;
    }
  }

  private get isBlind(): boolean {
    return this.trials.bestCost === Infinity && this.generation >= BLIND_GENERATIONS;
  }

  private runGeneration(reads: number): void {
    const { groups, trials } = this;
    const spread = SPREAD.first * (SPREAD.last / SPREAD.first) ** (this.generation++ / GENERATIONS);
    const shifts = Array.from({ length: CANDIDATES / 2 }, () => this.randomShift(spread));
    const moves = shifts.flatMap((shift) => [1, -1].map((sign) => ({ shift, sign })));
    const outcomes = moves.map(({ shift, sign }) => this.runAt(shifted(copyOf(groups), sign, shift), reads));
    const merits = meritsOf(outcomes, trials.bestCost);
    const means = merits.map(meanOf);
    const median = means.toSorted((a, b) => a - b)[CANDIDATES / 2 - 1];
    const leads = means.map((mean) => Math.max(mean - median, 0));
    const rate = Math.max(RATE.least, RATE.most * reliabilityOf(merits)) / (CANDIDATES * meanOf(leads) || 1);
    moves.forEach(({ shift, sign }, k) => shifted(groups, sign * rate * leads[k], shift));
    this.space.confine(groups);
    if (outcomes.flat().every(({ cost }) => cost === trials.bestCost)) this.generation = GENERATIONS;
  }

  /** Given an objective, all weights also move together. */
  private randomShift(spread: number): Multipliers {
    const { random, groups } = this;
    const common = this.hasObjective ? normal(random) : 0;
    return {
      logs: groups.logs.map(() => spread * Math.SQRT1_2 * (common + normal(random))),
      tilts: groups.tilts.map(() => spread * SPREAD.tilt * normal(random)),
    };
  }
}

/** Adds scale·shift in place. */
function shifted(multipliers: Multipliers, scale: number, shift: Multipliers): Multipliers {
  shift.logs.forEach((log, group) => (multipliers.logs[group] += scale * log));
  shift.tilts.forEach((tilt, group) => (multipliers.tilts[group] += scale * tilt));
  return multipliers;
}

/** Box and Muller's transform. */
function normal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random.fraction())) * Math.cos(2 * Math.PI * random.fraction());
}
