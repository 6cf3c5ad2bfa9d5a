import type { Assignment } from "../../model/model.js";
import type { FactoredQubo } from "../../qubo/factored.js";
import { Random } from "../../support/random.js";
import type { Statistics } from "../sampler.js";
import type { Accepts, Search } from "../search.js";
import { Diagnosis } from "./diagnosis.js";
import { Schedule } from "./schedule.js";
import { Walker } from "./walker.js";

/** About five milliseconds. */
const WORK_PER_STEP = 600_000;

/** Simulated annealing on the factored QUBO, with moves that keep every encoding valid. */
export class AnnealSearch implements Search {
  readonly name = "anneal";
  readonly exhausted = false;
  violated = Infinity;
  private readonly walker: Walker;
  private readonly schedule: Schedule;
  /** A solution is news if it costs less than this. */
  private bound = Infinity;
  private readonly diagnosis: Diagnosis;
  private readonly accepts: Accepts;
  private started = false;
  private solved = false;

  constructor(
    private readonly qubo: FactoredQubo,
    { seed, stream, accepts = (): boolean => true }: { seed: number; stream: number; accepts?: Accepts },
  ) {
    this.accepts = accepts;
    const random = new Random(seed, stream);
    this.walker = new Walker(qubo, random);
    this.schedule = new Schedule(this.walker, stream);
    this.diagnosis = new Diagnosis(qubo.factors, this.walker);
  }

  step(): Assignment | undefined {
    const { walker, schedule } = this;
    const { state } = walker;
    const end = state.work + WORK_PER_STEP;
    let solution: Assignment | undefined;
    let solved = !this.started && state.violations === 0;
    this.started = true;
    walker.fewest = state.violations;
    while (solved || state.work < end) {
      const found = solved && state.snapshot().slice(0, this.qubo.factors.modelVariables);
      if (found && this.accepts(found)) {
        solution = found;
        if (!this.qubo.factors.objective) break;
        this.bound = walker.cost;
        schedule.improved(solution, this.bound);
      } else if (state.work >= end) break;
      solved = schedule.advance(this.bound);
    }
    this.violated = walker.fewest;
    this.solved ||= solution !== undefined;
    if (!this.solved) this.diagnosis.observe();
    return solution;
  }

  adopt(solution: Assignment): void {
    const { objective } = this.qubo.factors;
    this.solved = true;
    this.bound = Math.min(this.bound, objective?.at(solution) ?? Infinity);
    this.schedule.improved(solution, this.bound);
  }

  /** Anneals coolly from a near miss, for a number of steps. */
  repair(start: Assignment, steps: number): Assignment | undefined {
    this.walker.load(start);
    this.schedule.quench();
    const { state } = this.walker;
    let solved = state.violations === 0;
    for (const end = state.work + steps * WORK_PER_STEP; !solved && state.work < end;)
      solved = this.schedule.advance(Infinity);
    return solved ? state.snapshot().slice(0, this.qubo.factors.modelVariables) : undefined;
  }

  diagnose(): string[] {
    return this.solved ? [] : this.diagnosis.remarks();
  }

  statistics(): Statistics {
    return { moves: this.walker.proposed };
  }
}
