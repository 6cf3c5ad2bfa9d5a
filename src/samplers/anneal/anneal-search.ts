import { describeOrigin, type Assignment } from "../../model/model.js";
import type { FactoredQubo } from "../../qubo/factored.js";
import { Random } from "../../support/random.js";
import type { Statistics } from "../sampler.js";
import type { Search } from "../search.js";
import { Schedule } from "./schedule.js";
import { Walker } from "./walker.js";

/** About five milliseconds. */
const WORK_PER_STEP = 600_000;
const MAX_DIAGNOSED = 10;

/** Simulated annealing on the factored QUBO, with moves that keep every encoding valid. */
export class AnnealSearch implements Search {
  readonly name = "anneal";
  readonly exhausted = false;
  violated = Infinity;
  readonly walker: Walker;
  readonly schedule: Schedule;
  /** A solution is news if it costs less than this. */
  private bound = Infinity;
  /** By penalty: after how many steps it was violated. */
  private readonly violatedSteps: Float64Array;
  private steps = 0;
  private solved = false;

  constructor(
    private readonly qubo: FactoredQubo,
    { seed, stream }: { seed: number; stream: number },
  ) {
    const random = new Random(seed, stream);
    this.walker = new Walker(qubo, random);
    this.schedule = new Schedule(this.walker, random, stream);
    this.violatedSteps = new Float64Array(qubo.factors.penalties.length);
  }

  step(): Assignment | undefined {
    const { walker, schedule } = this;
    const { state } = walker;
    const end = state.work + WORK_PER_STEP;
    let solution: Assignment | undefined;
    let solved = this.steps++ === 0 && state.violations === 0;
    walker.fewest = state.violations;
    while (solved || state.work < end) {
      if (solved) {
        solution = state.snapshot().slice(0, this.qubo.factors.modelVariables);
        state.work += solution.length;
        if (!this.qubo.factors.objective) break;
        this.bound = walker.cost;
        schedule.improved(solution, this.bound);
      }
      solved = schedule.advance(this.bound);
    }
    this.violated = walker.fewest;
    this.solved ||= solution !== undefined;
    if (!this.solved) this.noteViolations();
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
    if (this.solved) return [];
    const { penalties } = this.qubo.factors;
    const shares = new Map<string, number>();
    this.violatedSteps.forEach((steps, penalty) => {
      const name = steps > 0 ? describeOrigin(penalties[penalty].origin) : undefined;
      if (name) shares.set(name, Math.max(shares.get(name) ?? 0, steps / this.steps));
    });
    const worst = [...shares].sort(([, a], [, b]) => b - a).slice(0, MAX_DIAGNOSED);
    return worst.map(([name, share]) => `violated ${Math.ceil(100 * share)}% of the time: ${name}`);
  }

  statistics(): Statistics {
    return { moves: this.walker.proposed };
  }

  private noteViolations(): void {
    const { faults, state } = this.walker;
    const { cells, counters, placeCounter } = state.network;
    const violated = new Set<number | undefined>();
    for (let k = faults.sweep() - 1; k >= 0; k--) {
      const fault = faults.at(k);
      violated.add(fault >= 0 ? cells[fault].penalty : counters[placeCounter[~fault]].penalty);
    }
    for (const penalty of violated) if (penalty !== undefined) this.violatedSteps[penalty]++;
  }
}
