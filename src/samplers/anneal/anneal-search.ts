import { firstViolation } from "../../model/holds.js";
import { costAt, type Assignment, type Model } from "../../model/model.js";
import type { LocalModel } from "./local-model/local-model.js";
import { Random } from "../../support/random.js";
import type { Statistics } from "../../search/sampler.js";
import type { Accepts, Search } from "../../search/search.js";
import { Diagnosis } from "./diagnosis.js";
import { localModelOf } from "./local-model/build.js";
import { findNeighbourhoods, Narrowing, type Finder, type Found } from "./neighbourhoods/finders.js";
import { Trajectory } from "./trajectory.js";

/** About five milliseconds. */
const WORK_PER_STEP = 600_000;
/** The steps that a search has to itself, before the next less narrow one is even built. */
const HEAD_START = 30;
/** The share of the steps that is spread evenly among the searches. */
const EVEN_SHARE = 0.2;
/** How much of the credit for earlier solutions lasts beyond a better one. */
const CREDIT_MEMORY = 0.8;
/** Few violations promise little, so until a solution each step evens out this share of the credit. */
const EVENING = 0.01;

interface Entrant {
  readonly narrowing: Narrowing;
  trajectory?: Trajectory;
  diagnosis?: Diagnosis;
  /** For the records that it has set lately: better solutions or, before any, fewer violations. */
  credit: number;
  /** Its share of the steps so far, less those that it has had. */
  due: number;
}

/**
 * Simulated annealing on the model, with moves that change whole values. Some neighbourhoods narrow the
 * search, to earliest starts for example, which may lose solutions. So a search with them shares the steps with
 * less narrow ones, by which has lately found the better solutions.
 */
export class AnnealSearch implements Search {
  readonly name = "anneal";
  readonly exhausted = false;
  violated = Infinity;
  private readonly entrants: Entrant[] = [{ narrowing: Narrowing.Earliest, credit: 1, due: 0 }];
  /** The finders whose neighbourhoods have failed to keep their constraints. */
  private readonly doubted = new Set<Finder>();
  private readonly local: LocalModel;
  private readonly random: Random;
  private best: Assignment | undefined;
  /** The fewest violations so far. */
  private fewest = Infinity;
  /** Until the first solution, a costly objective is left out, unless its range turns out to matter. */
  private mayDefer = true;
  private discardedMoves = 0;

  constructor(
    private readonly model: Model,
    private readonly options: { seed: number; stream: number; accepts?: Accepts },
  ) {
    this.local = localModelOf(model);
    this.random = new Random(options.seed, options.stream);
  }

  step(): Assignment | undefined {
    const replans = this.entrants[0].trajectory?.replanner.takesTurn() ?? false;
    const entrant = replans ? this.entrants[0] : this.next();
    const isLean = entrant.trajectory?.walker.defers && this.best;
    const trajectory = isLean
      ? this.start(entrant, entrant.trajectory?.found)
      : (entrant.trajectory ?? this.start(entrant));
    const { accepts } = this.options;
    const solution = replans ? trajectory.replan(WORK_PER_STEP, accepts) : trajectory.advance(WORK_PER_STEP, accepts);
    this.violated = trajectory.walker.fewest;
    if (!solution) {
      if (this.best || replans) return undefined;
      (entrant.diagnosis ??= new Diagnosis(this.local, trajectory.walker)).observe();
      if (this.violated < this.fewest) this.reward(entrant);
      for (const each of this.entrants) each.credit += EVENING * (1 - each.credit);
      this.fewest = Math.min(this.fewest, this.violated);
      return undefined;
    }
    const { found, walker } = trajectory;
    const isSure = found.presuming.length === 0 && !walker.defers;
    const hasItsCost = !this.model.objective || walker.defers || costAt(this.model, solution) === trajectory.bound;
    const isSolution = isSure || (hasItsCost && firstViolation(this.model, solution) === undefined);
    if (!isSolution) {
      if (walker.defers) this.mayDefer = false;
      else this.doubted.add(found.presuming[found.presuming.length - 1]);
      this.start(entrant).walker.load(solution);
      return undefined;
    }
    this.best = solution;
    this.reward(entrant);
    for (const other of this.entrants) if (other !== entrant) this.inform(other);
    return solution;
  }

  adopt(solution: Assignment): void {
    if (this.best && costAt(this.model, this.best) <= costAt(this.model, solution)) return;
    this.best = solution;
    for (const entrant of this.entrants) this.inform(entrant);
  }

  diagnose(): string[] {
    return this.best ? [] : (this.entrants[0].diagnosis?.remarks() ?? []);
  }

  statistics(): Statistics {
    return {
      moves: this.entrants.reduce((sum, each) => sum + (each.trajectory?.walker.proposed ?? 0), this.discardedMoves),
    };
  }

  private reward(entrant: Entrant): void {
    for (const each of this.entrants) each.credit = CREDIT_MEMORY * each.credit + (each === entrant ? 1 : 0);
  }

  private next(): Entrant {
    const { entrants } = this;
    const total = entrants.reduce((sum, { credit }) => sum + credit, 0);
    for (const each of entrants) each.due += EVEN_SHARE / entrants.length + ((1 - EVEN_SHARE) * each.credit) / total;
    const entrant = entrants.reduce((a, b) => (b.due > a.due ? b : a));
    entrant.due--;
    return entrant;
  }

  /** Starts a search, or starts it again. It begins at the best solution, if there is one. */
  private start(entrant: Entrant, known?: Found): Trajectory {
    const { local, random, doubted, best } = this;
    const found = known ?? findNeighbourhoods(local, random, { narrowing: entrant.narrowing, doubted });
    this.discardedMoves += entrant.trajectory?.walker.proposed ?? 0;
    entrant.diagnosis = undefined;
    const trajectory = (entrant.trajectory = new Trajectory(
      local,
      found,
      random,
      this.options.stream,
      this.mayDefer && !best,
    ));
    if (!trajectory.walker.isFit) {
      doubted.add(found.presuming[0]);
      return this.start(entrant);
    }
    if (found.narrowing > Narrowing.None && entrant === this.entrants.at(-1))
      this.entrants.push({ narrowing: found.narrowing - 1, credit: entrant.credit / 2, due: -HEAD_START });
    if (best && this.model.objective) trajectory.walker.load(best);
    this.inform(entrant);
    return trajectory;
  }

  private inform({ trajectory }: Entrant): void {
    if (this.best && this.model.objective && !trajectory?.walker.defers)
      trajectory?.improved(this.best, costAt(this.model, this.best));
  }
}
