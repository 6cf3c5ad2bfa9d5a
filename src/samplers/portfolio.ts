import type { Assignment } from "../model/model.js";
import type { Statistics } from "../search/sampler.js";
import type { Search } from "../search/search.js";
import { TimeShares } from "../search/time-shares.js";

/** A search that is still to be set up. */
export interface Entrant {
  /** The steps that the others get first, since setting it up takes about as long. */
  readonly delay: number;
  /** Undefined if it is not to run after all. */
  start(): Started | undefined;
}

export interface Started {
  readonly search: Search;
  /** In sharing the time. */
  readonly weight: number;
}

export interface Finding {
  readonly values: Assignment;
  readonly foundBy: string;
}

/** While the first search gives solution after solution, it keeps its turn for up to this many. */
const MAX_STREAK = 200;

/** The searches of one thread. They take turns by steps, so that a seed fixes the whole run. */
export class Portfolio {
  private readonly searches: Search[] = [];
  private readonly shares = new TimeShares();
  private readonly waiting: Entrant[];
  private streak = 0;
  private steps = 0;
  private best: { values: Assignment; cost: number } | undefined;

  constructor(
    entrants: readonly Entrant[],
    /** Left out for a satisfaction problem. */
    private readonly costOf?: (values: Assignment) => number,
  ) {
    this.waiting = entrants.toSorted((a, b) => a.delay - b.delay);
  }

  get exhausted(): boolean {
    return this.searches.some(({ exhausted }) => exhausted);
  }

  get bestValues(): Assignment | undefined {
    return this.best?.values;
  }

  get violated(): number {
    return Math.min(...this.searches.map(({ violated }) => violated ?? Infinity));
  }

  step(): Finding | undefined {
    const isOnStreak = this.streak % MAX_STREAK > 0;
    if (!isOnStreak) this.admit();
    const turn = isOnStreak ? 0 : this.shares.next();
    const search = this.searches[turn];
    const values = search.step();
    this.steps++;
    this.streak = values && turn === 0 ? this.streak + 1 : 0;
    if (!values) return undefined;
    if (this.adopt(values, search) && !isOnStreak) this.shares.reward(turn);
    return { values, foundBy: search.name };
  }

  /** Passes a solution on if it is the best so far, and returns whether it is. */
  adopt(values: Assignment, finder?: Search): boolean {
    const cost = this.costOf?.(values) ?? Infinity;
    if (cost >= (this.best?.cost ?? Infinity)) return false;
    this.best = { values, cost };
    for (const search of this.searches) if (search !== finder) search.adopt(values);
    return true;
  }

  statistics(): Statistics {
    return sumStatistics(this.searches.map((search) => search.statistics()));
  }

  diagnose(): string[] {
    return this.searches.flatMap((search) => search.diagnose?.() ?? []);
  }

  private admit(): void {
    const [entrant] = this.waiting;
    if (!entrant || (this.searches.length > 0 && this.steps < entrant.delay)) return;
    this.waiting.shift();
    const started = entrant.start();
    if (!started) return;
    if (this.best) started.search.adopt(this.best.values);
    this.searches.push(started.search);
    this.shares.add(started.weight);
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
