import type { Assignment, Model } from "../../model/model.js";
import { Random } from "../../support/random.js";
import type { Statistics } from "../sampler.js";
import type { Search } from "../search.js";
import { Brancher } from "./brancher.js";
import { CostBound } from "./cost-bound.js";
import { encode } from "./encode/encode.js";
import { Encoder, type Budget } from "./encode/encoder.js";
import { PERMANENT } from "./engine/clauses.js";
import { Engine } from "./engine/engine.js";
import { Learner } from "./engine/learner.js";
import { FALSE } from "./engine/trail.js";
import { Strategy } from "./strategy.js";

export interface ExactOptions {
  readonly seed: number;
  /** Searches with different streams divide their work differently. */
  readonly stream: number;
  /** Many solutions are wanted, so restarts are left out once there is one. */
  readonly enumerate: boolean;
  readonly budget?: Budget;
}

const WORK_PER_STEP = 250_000;
const BUDGET: Budget = { literals: 300_000, facts: 2_000_000 };
/** Learnt clauses are first thinned at this count, which then grows by a step each time. */
const FIRST_CLAUSE_LIMIT = 3000;
const CLAUSE_LIMIT_STEP = 150;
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
  private readonly encoder: Encoder;
  private readonly building: Generator<void, Parts>;
  private parts: Parts | undefined;
  private adopted: Assignment | undefined;
  private best = Infinity;
  private clauseLimit = FIRST_CLAUSE_LIMIT;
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
    engine.clauses.seal();
    const random = new Random(options.seed, options.stream);
    const learner = new Learner(engine);
    const brancher = new Brancher(encoder, learner, random);
    return { learner, brancher, cost, strategy: new Strategy(encoder, brancher, cost?.side, random, options.stream) };
  }

  private search(parts: Parts, limit: number): Assignment | undefined {
    const { engine, counts } = this;
    const { trail } = engine;
    const { learner, strategy } = parts;
    while (!this.exhausted && engine.propagate(limit)) {
      if (trail.failed) {
        counts.failures++;
        this.exhausted = !learner.learn();
        strategy.backtracked();
      } else if (strategy.isRunOver) this.restart(strategy);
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

  private restart(strategy: Strategy): void {
    const { engine } = this;
    engine.backtrack(0);
    if (engine.clauses.learnt > this.clauseLimit) {
      engine.clauses.forget();
      this.clauseLimit += CLAUSE_LIMIT_STEP;
    }
    this.counts.restarts++;
    strategy.startRun();
  }

  /** Reads the solution that the engine is at, and rules it out. Returns it unless a better one is known. */
  private takeSolution(parts: Parts): Assignment | undefined {
    const { encoder, engine } = this;
    const { cost, brancher, strategy } = parts;
    const solution = encoder.values.map((_, variable) => encoder.valueOf(variable));
    engine.trail.work += 8 * solution.length;
    const isWanted = !cost || cost.valueAt(solution) < this.best;
    if (cost && isWanted) brancher.rememberCurrent();
    if (cost?.side === undefined) this.excludeDecisions();
    strategy.backtracked();
    if (cost && isWanted) this.demandBetter(cost.valueAt(solution), true, parts);
    return isWanted ? solution : undefined;
  }

  /** The decisions in force lead to one solution only, so a clause against them excludes just that one. */
  private excludeDecisions(): void {
    const { engine } = this;
    const { trail } = engine;
    if (trail.level === 0) return trail.implyTrue(FALSE);
    const strongest = new Map<number, number>();
    for (const entry of engine.decisions.toReversed()) {
      if (!strongest.has(trail.side[entry])) strongest.set(trail.side[entry], entry);
    }
    const entries = [...strongest.values()];
    const facts = entries.flatMap((entry) => [trail.side[entry] ^ 1, 1 - trail.bound[entry]]);
    engine.backtrack(entries.length > 1 ? trail.levelOf[entries[1]] : 0);
    engine.clauses.assert(facts, PERMANENT);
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
