import type { Assignment, Model } from "../model/model.js";
import { Random } from "../support/random.js";
import type { Statistics } from "../search/sampler.js";
import type { Accepts, Search } from "../search/search.js";
import { Brancher } from "./brancher.js";
import { CostBound } from "./cost-bound.js";
import { encode } from "./encode/encode.js";
import { Encoder, type Budget } from "./encode/encoder.js";
import { Engine } from "./engine/engine.js";
import { Learner } from "./engine/learner.js";
import { Enumeration } from "./enumeration.js";
import { Strategy } from "./strategy.js";

export interface ExactOptions {
  readonly seed: number;
  /** Searches with different streams divide their work differently. */
  readonly stream: number;
  /** Many solutions are wanted, so the search restarts less. Either way, stepping on gives each solution once. */
  readonly enumerate: boolean;
  readonly accepts?: Accepts;
  readonly budget?: Budget;
  /** If given, solutions that agree on these variables are listed once. */
  readonly shown?: readonly number[];
}

const WORK_PER_STEP = 250_000;
const BUDGET: Budget = { literals: 300_000, facts: 2_000_000 };
/** A dive with this many more entries than variables is creeping through wide domains, and is given up. */
const LONGEST_TRAIL = 1 << 20;

/** What exists once the model is encoded. */
interface Parts {
  readonly learner: Learner;
  readonly brancher: Brancher;
  readonly strategy: Strategy;
  readonly cost: CostBound | undefined;
}

/** A complete search of a presolved model, by propagation and clause learning; branch and bound given an objective. */
export class ExactSearch implements Search {
  readonly name = "exact";
  exhausted = false;
  private readonly engine = new Engine();
  private readonly enumeration = new Enumeration(this.engine);
  private readonly encoder: Encoder;
  private readonly building: Generator<void, Parts>;
  private parts: Parts | undefined;
  private adopted: Assignment | undefined;
  private best = Infinity;
  private readonly counts = { nodes: 0, failures: 0, restarts: 0 };

  /** Costs next to nothing: the model is encoded during the first steps. */
  constructor(
    private readonly model: Model,
    private readonly options: ExactOptions,
  ) {
    this.encoder = new Encoder(this.engine, model, { ...(options.budget ?? BUDGET) });
    this.building = this.build();
  }

  step(): Assignment | undefined {
    const { trail } = this.engine;
    const limit = trail.work + WORK_PER_STEP;
    while (!this.parts && trail.work < limit) this.parts = this.building.next().value ?? undefined;
    if (!this.parts || this.exhausted) return undefined;
    if (this.adopted) this.takeAdopted(this.adopted, this.parts);
    return this.search(this.parts, limit);
  }

  adopt(solution: Assignment): void {
    this.adopted = solution;
  }

  statistics(): Statistics {
    return { ...this.counts };
  }

  private *build(): Generator<void, Parts> {
    const { engine, encoder, model, options } = this;
    yield* encode(encoder);
    const cost = model.objective && new CostBound(model.objective, encoder);
    if (options.shown) {
      const sides = [...new Set(options.shown.map((variable) => encoder.side(encoder.rootOf(variable))))];
      const literals = sides.flatMap((side) => Array.from(encoder.channels[side >> 1]?.literals ?? []));
      this.enumeration.projectOn(sides, literals);
    }
    engine.clauses.seal();
    const random = new Random(options.seed, options.stream);
    const learner = new Learner(engine);
    const brancher = new Brancher(encoder, learner, random);
    return { learner, brancher, cost, strategy: new Strategy(encoder, brancher, cost?.side, random, options) };
  }

  private search(parts: Parts, limit: number): Assignment | undefined {
    const { engine, counts } = this;
    const { trail } = engine;
    const { learner, strategy } = parts;
    while (!this.exhausted && engine.propagate(limit)) {
      if (trail.failed) {
        counts.failures++;
        this.exhausted = !learner.learn();
        strategy.noteConflict();
      } else if (strategy.isRunOver || engine.clauses.isFull) this.restart(strategy);
      else if (this.enumeration.follow()) strategy.rewind();
      else if (strategy.decide()) counts.nodes++;
      else {
        const solution = this.takeSolution(parts);
        if (solution) return solution;
      }
    }
    if (!trail.failed && trail.size > LONGEST_TRAIL + 4 * trail.variables) {
      engine.backtrack(0);
      strategy.endRun();
    }
    return undefined;
  }

  /** Undoes all decisions, to thin the learnt clauses or to start another run. */
  private restart(strategy: Strategy): void {
    const { engine } = this;
    engine.backtrack(0);
    strategy.rewind();
    this.counts.restarts++;
    if (engine.clauses.isFull) engine.clauses.forget();
    if (strategy.isRunOver) strategy.startRun();
  }

  /** Reads the solution that the engine is at, and rules it out. Returns it unless a better one is known. */
  private takeSolution(parts: Parts): Assignment | undefined {
    const { encoder, engine } = this;
    const { cost, brancher, strategy } = parts;
    const solution = encoder.values.map((_, variable) => encoder.valueOf(variable));
    engine.trail.work += 8 * solution.length;
    const isAccepted = this.options.accepts?.(solution) ?? true;
    const isWanted = isAccepted && (!cost || cost.valueAt(solution) < this.best);
    if (cost && isWanted) brancher.rememberCurrent();
    if (cost?.side === undefined || !isAccepted) this.enumeration.leaveSolution();
    strategy.rewind();
    if (cost && isWanted) this.demandBetter(cost.valueAt(solution), true, parts);
    return isWanted ? solution : undefined;
  }

  private takeAdopted(solution: Assignment, parts: Parts): void {
    this.adopted = undefined;
    const value = parts.cost?.valueAt(solution) ?? Infinity;
    if (value >= this.best) return;
    parts.brancher.remember(solution);
    this.demandBetter(value, false, parts);
  }

  private demandBetter(value: number, foundHere: boolean, { cost, strategy }: Parts): void {
    this.best = value;
    this.engine.backtrack(0);
    cost!.demandBelow(value);
    strategy.improved(value, foundHere);
  }
}
