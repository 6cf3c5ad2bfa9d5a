import type { Model } from "../../model/model.js";
import { couplersOf, type Formulation, type Weights } from "../../qubo/formulation.js";
import { DEFAULT_MAX_TERMS, WeightedQubo } from "../../qubo/weighted.js";
import { Random } from "../../support/random.js";
import { formulate } from "../../translate/formulate.js";
import type { TranslateOptions } from "../../translate/options.js";
import { Knobs } from "./knobs.js";
import { meanOf, meritsOf } from "./merit.js";
import { Trials } from "./trials.js";
import { WeightSearch } from "./weight-search.js";

/** Proposals and field updates in all trials together: two to three seconds. */
const WORK = 2e9;
/** A matrix with less work than this for each coupler gets cautious weights, since no trial would be long enough. */
const LEAST_WORK_PER_COUPLER = 3000;
/** The share of the generations, and of the work, that goes to choosing a variant. */
const HEATS = { generations: 0.35, work: 0.55 };
/** The share of the work that goes to comparing what a search has found. */
const FINAL_WORK = 0.25;
const SEED = 1;

export interface TuningOptions {
  /** A share of the usual work. */
  readonly effort?: number;
  /** Told the share that is done. */
  readonly onProgress?: (share: number) => void;
}

/** Chooses weights, and a variant of the formulation, by seeded trials. Undefined if there is nothing to tune,
 * or the tuned numbers would be too large. */
export function tune(
  model: Model,
  options: TranslateOptions,
  { effort = 1, onProgress }: TuningOptions = {},
): WeightedQubo | undefined {
  const work = effort * WORK;
  const full = formulate(model, { ...options, isTuned: true });
  if (full.penalties.length === 0 || full.bits === 0 || couplersOf(full) > DEFAULT_MAX_TERMS) return undefined;
  if (couplersOf(full) * LEAST_WORK_PER_COUPLER > work) return exactly(full, new Knobs(full).cautious);
  const mayVary = couplersOf(full) * LEAST_WORK_PER_COUPLER * 8 < work;
  const variants = [
    undefined,
    ...(mayVary && full.objective
      ? full.alternatives
      : full.alternatives.filter(({ name }) => name === "domain walls")),
  ];
  const hasHeats = variants.length > 1;
  const random = new Random(SEED);
  const spent = (): number => entrants.reduce((sum, { search }) => sum + search.trials.work, 0);
  const report = (): void => onProgress?.(Math.min(spent() / work, 1));
  const entrants = variants.map((variant): { formulation: Formulation; search: WeightSearch } => {
    const formulation = variant
      ? formulate(model, { ...options, isTuned: true, choices: [...full.recipe, variant.name] })
      : full;
    const trials = new Trials(model, formulation, new Knobs(formulation), random);
    return { formulation, search: new WeightSearch(trials, random, full.objective !== undefined, report) };
  });
  const heat = (HEATS.work * work) / variants.length;
  for (const { search } of entrants) {
    search.start(hasHeats ? 2 * heat : work);
    if (hasHeats) search.evolve(HEATS.generations, (1 - FINAL_WORK) * heat);
  }
  const outcomes = entrants.map(({ search }) => (hasHeats ? search.sample(FINAL_WORK * heat) : []));
  const merits = hasHeats
    ? meritsOf(outcomes, Math.min(...entrants.map(({ search }) => search.bestCost))).map(meanOf)
    : [1];
  const isSolved = entrants.some(({ search }) => search.bestCost < Infinity);
  const { formulation, search } = entrants[isSolved ? merits.indexOf(Math.max(...merits)) : 0];
  search.evolve(1, search.trials.work + (1 - FINAL_WORK) * (work - spent()));
  return exactly(formulation, search.finish(work - spent()));
}

function exactly(formulation: Formulation, weights: Weights): WeightedQubo | undefined {
  const qubo = new WeightedQubo(formulation, () => weights);
  return qubo.isExact ? qubo : undefined;
}
