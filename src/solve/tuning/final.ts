import type { Weights } from "../../qubo/formulation.js";
import { WeightedQubo } from "../../qubo/weighted.js";
import { provedWeights } from "../../qubo/weights/proved.js";
import { withoutUndercuts } from "./audit.js";
import { meanMerits, ranked } from "./merit.js";
import type { Outcome } from "./trials.js";
import type { WeightSearch } from "./weight-search.js";
import { zeroMultipliers, type Setting } from "./weight-space.js";

/** Settings are rounded to within these shares. Small whole numbers make plateaus, which anneal well. */
const ROUNDINGS = [0.05, 0.25, 0.5];
/** A search may end on the brink of violations, so its weights also enter with their logarithms raised by this. */
const MARGIN = 0.12;
/** The share of its merit that a finalist loses for each doubling of its weights, since hardware has little precision. */
const HANDICAP = 0.01;
/** Of one finalist in one round. */
const READS = { fewest: 4, most: 500 };
/** The winner is searched for undercuts in batches of at most so many reads, until one finds none. */
const AUDIT = { batches: 8, reads: 200, share: 0.15 };

/** Whole-number weights that could be exported. */
interface Finalist {
  readonly search: WeightSearch;
  readonly weights: Weights;
  readonly outcomes: readonly Outcome[];
}

/** Compares what the searches have found with the proved weights, by successive halving. */
export class Final {
  constructor(
    private readonly winner: WeightSearch,
    /** Of the default recipe, which is sound. */
    private readonly fallback: WeightSearch,
    /** The least cost that any search has found. */
    private readonly knownCost: () => number,
  ) {}

  /** Undefined if no weights pass the audit with exact energies. */
  run(work: number): WeightedQubo | undefined {
    const all = this.finalists(Math.floor(work / (2 * READS.fewest * this.winner.readWork)));
    for (const finalist of this.byHalving(all, (1 - AUDIT.share) * work)) {
      const weights = this.audited(finalist, AUDIT.share * work);
      const qubo = weights && new WeightedQubo(finalist.search.trials.formulation, () => weights);
      if (qubo?.isExact) return qubo;
    }
    return undefined;
  }

  /** The most promising, about `count` of them, and then the proved weights. */
  private finalists(count: number): Finalist[] {
    const { winner, fallback } = this;
    const candidates = [...new Set([winner, fallback])].flatMap((search) => {
      const { space, milestones } = search;
      const [last, ...earlier] = milestones;
      const settings = search === winner ? [withMargin(last), last, ...earlier, withoutOwn(last)] : [last];
      const rounded = ROUNDINGS.flatMap((error) => settings.map((setting) => space.roundedAt(setting, error)));
      const distinct = new Map([...rounded, space.cautious].map((weights) => [keyOf(weights), weights]));
      return [...distinct.values()].flatMap((weights) => this.repaired({ search, weights, outcomes: [] }) ?? []);
    });
    const proved = provedWeights(fallback.trials.formulation, () => {
      const cost = this.knownCost();
      return cost < Infinity ? cost : undefined;
    });
    const last: Finalist = { search: fallback, weights: { ...proved, kind: "tuned" }, outcomes: [] };
    return [...candidates.slice(0, Math.max(count - 1, 1)), last];
  }

  /** Best first. Each round takes the same work, and drops the worse half. */
  private byHalving(finalists: Finalist[], work: number): Finalist[] {
    const rounds = Math.ceil(Math.log2(finalists.length));
    const dropped: Finalist[] = [];
    let field = finalists;
    while (field.length > 1) {
      const share = work / rounds / field.length;
      const tried = field.flatMap((finalist) => this.tried(finalist, share) ?? []);
      const merits = meanMerits(tried.map(({ outcomes }) => outcomes));
      field = ranked(
        tried,
        merits.map((merit, k) => merit - HANDICAP * Math.abs(merit) * Math.log2(largestOf(tried[k].weights))),
      );
      dropped.unshift(...field.splice(Math.ceil(field.length / 2)));
    }
    return [...field, ...dropped];
  }

  private tried(finalist: Finalist, work: number): Finalist | undefined {
    const { search, weights, outcomes } = finalist;
    const reads = Math.max(READS.fewest, Math.min(READS.most, Math.floor(work / search.readWork)));
    return this.repaired({ ...finalist, outcomes: [...outcomes, ...search.run(weights, reads)] });
  }

  private audited(finalist: Finalist, work: number): Weights | undefined {
    const { search } = finalist;
    if (!search.trials.formulation.objective) return finalist.weights;
    const reads = Math.min(AUDIT.reads, Math.floor(work / search.readWork));
    let current = this.repaired(finalist);
    for (let batch = 0; current && batch < AUDIT.batches; batch++) {
      const { weights } = current;
      if (search.trials.isEnumerable) search.trials.enumerate(weights);
      else if (reads > 0) search.run(weights, reads);
      current = this.repaired(current);
      if (current?.weights === weights) return weights;
    }
    return undefined;
  }

  private repaired(finalist: Finalist): Finalist | undefined {
    const { trials } = finalist.search;
    if (!trials.formulation.objective) return finalist;
    const weights = withoutUndercuts(finalist.weights, trials, this.knownCost());
    return weights && { ...finalist, weights };
  }
}

function withMargin({ groups, own }: Setting): Setting {
  return { groups: { ...groups, logs: groups.logs.map((log) => log + MARGIN) }, own };
}

function withoutOwn({ groups, own }: Setting): Setting {
  return { groups, own: zeroMultipliers(own.logs.length) };
}

function largestOf({ objective, penalties }: Weights): number {
  return Array.from(penalties).reduce((a, b) => Math.max(a, b), objective);
}

function keyOf({ objective, penalties, tilts }: Weights): string {
  return `${objective} ${penalties} ${tilts}`;
}
