import { firstViolation } from "../model/holds.js";
import { costAt, type Assignment, type Model } from "../model/model.js";
import { restore } from "../presolve/presolved.js";
import { AnnealSearch } from "./anneal/anneal-search.js";
import { ExactSearch } from "../exact/exact-search.js";
import { FlipSearch, type ExpandedQubo } from "./flip/flip-search.js";
import type { Original, Statistics } from "../search/sampler.js";
import type { Accepts, Search } from "../search/search.js";

export type Method = "anneal" | "flip" | "exact";

/** What one thread is to do. Plain data. */
export interface Brief {
  readonly methods: readonly Method[];
  readonly seed: number;
  /** Tells the threads' searches apart. */
  readonly stream: number;
  readonly enumerate: boolean;
  readonly original?: Original;
  readonly shown?: readonly number[];
  /** On the clock of `performance.now()`. */
  readonly deadline?: number;
}

export interface Finding {
  readonly values: Assignment;
  readonly foundBy: string;
}

/** While the first search gives solution after solution, it keeps its turn for up to this many. */
const MAX_STREAK = 200;

/** Roughly what a step takes, and what setting up the annealer takes for each constraint. */
const STEP_MS = 5;
const SET_UP_MS = 0.06;
/** With more constraints than this, a search that shares a thread is set up only once the first has had that long. */
const MANY_CONSTRAINTS = 10_000;

function isLarge({ constraints }: Model): boolean {
  return constraints.length > MANY_CONSTRAINTS;
}

/** The searches of one thread. They take turns by steps, so that a seed fixes the whole run. */
export class Portfolio {
  private readonly searches: Search[] = [];
  private turn = 0;
  private streak = 0;
  private steps = 0;
  private best: Assignment | undefined;

  constructor(
    private readonly model: Model,
    private readonly expand: () => ExpandedQubo,
    private readonly brief: Brief,
  ) {}

  get exhausted(): boolean {
    return this.searches.some(({ exhausted }) => exhausted);
  }

  get violated(): number {
    return Math.min(...this.searches.map(({ violated }) => violated ?? Infinity));
  }

  step(): Finding | undefined {
    const search = (this.searches[this.turn] ??= this.start(this.brief.methods[this.turn]));
    const values = search.step();
    this.streak = values && this.turn === 0 ? this.streak + 1 : 0;
    this.steps++;
    if (this.streak % MAX_STREAK === 0 && (this.searches.length > 1 || this.mayStartAnother()))
      this.turn = (this.turn + 1) % this.brief.methods.length;
    if (!values) return undefined;
    this.adopt(values, search);
    return { values, foundBy: search.name };
  }

  /** Passes on a solution that is the best so far. */
  adopt(values: Assignment, finder?: Search): void {
    const { model, best } = this;
    if (!model.objective || (best && costAt(model, best) <= costAt(model, values))) return;
    this.best = values;
    for (const search of this.searches) if (search !== finder) search.adopt(values);
  }

  statistics(): Statistics {
    return sumStatistics(this.searches.map((search) => search.statistics()));
  }

  diagnose(): string[] {
    return this.searches.flatMap((search) => search.diagnose?.() ?? []);
  }

  /** Setting up cannot be interrupted, so it is not begun shortly before the deadline. */
  private mayStartAnother(): boolean {
    if (!isLarge(this.model)) return true;
    const setUp = SET_UP_MS * this.model.constraints.length;
    return this.steps * STEP_MS >= setUp && performance.now() + 2 * setUp < (this.brief.deadline ?? Infinity);
  }

  private start(method: Method): Search {
    const { model } = this;
    const { original } = this.brief;
    const accepts: Accepts | undefined =
      original && ((values) => firstViolation(original.model, restore(original.restoration, values)) === undefined);
    const brief = { ...this.brief, accepts };
    const search: Search =
      method === "exact"
        ? new ExactSearch(model, brief)
        : method === "flip"
          ? new FlipSearch(model, this.expand(), brief)
          : new AnnealSearch(model, brief);
    if (this.best) search.adopt(this.best);
    return search;
  }
}

export function sumStatistics(parts: readonly Statistics[]): Statistics {
  const total: Statistics = {};
  for (const [name, value] of parts.flatMap((part) => Object.entries(part))) {
    const held = total[name];
    total[name] = typeof held === "number" && typeof value === "number" ? held + value : value;
  }
  return total;
}
