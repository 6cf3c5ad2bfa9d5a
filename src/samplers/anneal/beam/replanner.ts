import type { Model } from "../../../model/model.js";
import type { Random } from "../../../support/random.js";
import type { Walker } from "../walker.js";
import { searchBeam, widestBeam, type Outcome } from "./beam.js";
import { layersOf } from "./layers.js";

const FIRST_WIDTH = 16;
/** The share of the steps while beams do as well as the walk. It halves after each that does not. */
const MOST_SHARE = 0.6;
const LEAST_SHARE = 0.02;
/** The walk has this much work to itself for each node, so that an easy model is never laid out in layers. */
const HEAD_START = 1000;

/** Now and then puts the walker in the best state that a beam search finds, with ever wider beams. */
export class Replanner {
  private search: Generator<number, Outcome> | undefined;
  private width = FIRST_WIDTH;
  private widest = Infinity;
  private share: number;
  private due = 0;
  /** The fewest violations that the walk has had since the last beam. */
  private fewest = Infinity;

  constructor(
    private readonly walker: Walker,
    private readonly model: Model,
    private readonly random: Random,
  ) {
    this.share = 2 * walker.unowned.length > walker.picker.movable.length ? MOST_SHARE : 0;
  }

  /** After each stretch of the walk. */
  observe(): void {
    this.fewest = Math.min(this.fewest, this.walker.fewest);
  }

  /** Asked once for each step. */
  takesTurn(): boolean {
    const { work, network } = this.walker.state;
    if (work < HEAD_START * network.nodes.length || (this.due += this.share) < 1) return false;
    this.due--;
    return true;
  }

  /** Tells whether the walker is now at a state without violations that costs below `bound`. */
  advance(work: number, bound: number): boolean {
    const search = (this.search ??= this.begin());
    for (let done = 0; search && done < work;) {
      const next = search.next();
      if (next.done) return this.conclude(next.value, bound);
      done += next.value;
    }
    return false;
  }

  private begin(): Generator<number, Outcome> | undefined {
    const { state, unowned } = this.walker;
    const layers = layersOf(state, this.model, unowned);
    if (!layers) {
      this.share = 0;
      return undefined;
    }
    this.widest = widestBeam(state.network, layers);
    this.width = Math.min(this.width, this.widest);
    return searchBeam(state, layers, this.width, this.random);
  }

  private conclude({ values, isExhaustive }: Outcome, bound: number): boolean {
    const { walker } = this;
    const { state } = walker;
    const before = { values: walker.snapshot(), violations: state.violations };
    walker.load(values);
    const { violations } = state;
    const isBetter = violations === 0 && walker.cost < bound;
    const mayWiden = !isBetter && !isExhaustive && this.width < this.widest;
    const keepsUp = violations > 0 && (violations < this.fewest || (violations === this.fewest && mayWiden));
    this.share = isBetter || keepsUp ? MOST_SHARE : Math.max(this.share / 2, LEAST_SHARE);
    if (mayWiden) this.width *= 2;
    if (!isBetter && (violations === 0 || violations > before.violations)) walker.load(before.values);
    this.search = undefined;
    this.fewest = Infinity;
    return isBetter;
  }
}
