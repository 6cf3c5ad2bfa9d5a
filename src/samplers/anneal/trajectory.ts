import type { Assignment } from "../../model/model.js";
import type { LocalModel } from "./local-model/local-model.js";
import type { Random } from "../../support/random.js";
import type { Accepts } from "../../search/search.js";
import { Replanner } from "./beam/replanner.js";
import { Cooling } from "./cooling.js";
import type { Found } from "./neighbourhoods/finders.js";
import { Walker } from "./walker.js";

/** A walker under a cooling schedule, which looks for ever better solutions. */
export class Trajectory {
  readonly walker: Walker;
  readonly replanner: Replanner;
  private readonly cooling: Cooling;
  /** A solution is news if it costs less than this. */
  bound = Infinity;
  private started = false;

  constructor(
    local: LocalModel,
    readonly found: Found,
    random: Random,
    stream: number,
    mayDefer: boolean = false,
  ) {
    this.walker = new Walker(local, found, random, mayDefer);
    this.cooling = new Cooling(this.walker, stream);
    this.replanner = new Replanner(this.walker, local.model, random);
  }

  /** Walks for an amount of work. Without an objective, it stops at a solution. Kept constraints are not checked. */
  advance(work: number, accepts?: Accepts): Assignment | undefined {
    const { walker, cooling } = this;
    const { state } = walker;
    const end = state.work + work;
    let best: Float64Array | undefined;
    let solved = !this.started && state.violations === 0 && walker.cost < this.bound;
    this.started = true;
    walker.fewest = state.violations;
    while (solved || state.work < end) {
      const snapshot = solved && walker.snapshot();
      if (snapshot && (accepts?.(walker.solutionOf(snapshot)) ?? true)) {
        best = snapshot;
        if (state.network.objective < 0) break;
        this.improved(best, walker.cost);
      } else if (state.work >= end) break;
      solved = cooling.advance(this.bound);
    }
    this.replanner.observe();
    return best && walker.solutionOf(best);
  }

  /** Gives the work to the beam search instead. */
  replan(work: number, accepts?: Accepts): Assignment | undefined {
    if (!this.replanner.advance(work, this.bound)) return undefined;
    this.started = false;
    return this.advance(1, accepts);
  }

  improved(solution: Assignment, cost: number): void {
    this.bound = cost;
    this.cooling.improved(solution, cost);
  }

  /** Anneals coolly from a near miss, for an amount of work. */
  repair(start: Assignment, work: number): Assignment | undefined {
    const { walker } = this;
    const { state } = walker;
    walker.load(start);
    this.cooling.quench();
    let solved = state.violations === 0;
    for (const end = state.work + work; !solved && state.work < end;) solved = this.cooling.advance(Infinity);
    return solved ? walker.solutionOf(walker.snapshot()) : undefined;
  }
}
