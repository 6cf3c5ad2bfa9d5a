import type { Model } from "../../model/model.js";
import { couplersOf, type Formulation } from "../../qubo/formulation.js";
import { DEFAULT_MAX_TERMS, WeightedQubo } from "../../qubo/weighted.js";
import { provedWeights } from "../../qubo/weights/proved.js";
import { leastKept } from "../../reformulate/rule.js";
import { sumOf } from "../../support/collections.js";
import { unlessRefused } from "../../support/errors.js";
import { Random } from "../../support/random.js";
import { Formulator } from "../../translate/formulate.js";
import type { CompileOptions } from "../compile-options.js";
import { searchCost } from "../proved-qubo.js";
import { Final } from "./final.js";
import { raceRecipes } from "./recipe-race.js";
import { Trials } from "./trials.js";
import { WeightSearch } from "./weight-search.js";

/** Work is counted in proposals and field updates. About so many take a second. */
const WORK_PER_SECOND = 7e8;
/** With less work than this for each coupler, a recipe would get too few trials. */
const LEAST_WORK_PER_COUPLER = 2000;
const MAX_RECIPES = 8;
/** The shares of the work that go to choosing a recipe, and to the final. */
const SHARES = { recipes: 0.45, final: 0.22 };
/** Of one trial. Long domain walls move by diffusion, and short anneals of them favour weights that are too low. */
const SWEEPS = { usual: 300, withLongWalls: 1000 };
const SEED = 1;

export interface TuningOptions {
  /** A factor on the work, beside the user's own. */
  readonly effort?: number;
  /** No more work than usually takes this long. The clock is never read. */
  readonly seconds?: number;
  /** Told the share that is done. */
  readonly onProgress?: (share: number) => void;
}

/** Four seconds' worth for a small matrix, and twelve for two million couplers. */
function usualWork(couplers: number): number {
  return 3e9 + 3e6 * Math.sqrt(couplers) + 500 * couplers;
}

/**
 * Chooses a recipe and its weights by seeded trials. With nothing to tune or too little work for trials, the weights
 * are the proved ones. Undefined if the numbers would be too large.
 */
export function tune(model: Model, options: CompileOptions, tuning: TuningOptions = {}): WeightedQubo | undefined {
  const { effort = 1, seconds = Infinity, onProgress } = tuning;
  const formulator = new Formulator(model, { ...options, isTuned: true });
  const usual = formulator.byEstimate();
  const couplers = couplersOf(usual);
  if (usual.penalties.length === 0 || usual.bits === 0 || couplers > DEFAULT_MAX_TERMS) {
    const kind = leastKept(usual.rules) === "some optimum" ? "tuned" : "proved";
    return new WeightedQubo(usual, () => ({ ...provedWeights(usual, () => undefined), kind }));
  }
  const work = Math.min(effort * (options.tuneEffort ?? 1) * usualWork(couplers), seconds * WORK_PER_SECOND);
  const leastWork = LEAST_WORK_PER_COUPLER * (couplers + usual.bits);
  if (work < leastWork) return underProvedWeights(usual, () => searchCost(model));

  const random = new Random(SEED);
  const hasLongWalls = usual.penalties.some(({ impliedBy }) => impliedBy !== undefined);
  const searches = new Map<string, WeightSearch>();
  const spent = (): number => sumOf([...searches.values()].map(({ trials }) => trials.work));
  const start = (formulation: Formulation): WeightSearch => {
    const trials = new Trials(model, formulation, random, work, () => onProgress?.(Math.min(spent() / work, 1)));
    const search = new WeightSearch(trials, random, hasLongWalls ? SWEEPS.withLongWalls : SWEEPS.usual);
    searches.set(`${formulation.recipe}`, search);
    return search;
  };
  const enter = (choices: readonly string[]): WeightSearch | undefined => {
    if (searches.has(`${choices.toSorted()}`)) return undefined;
    const formulation = unlessRefused(() => formulator.follow(choices));
    const isNew = formulation && !searches.has(`${formulation.recipe}`);
    return isNew && isWorthTrials(formulation, SHARES.recipes * work) ? start(formulation) : undefined;
  };

  const first = start(usual);
  const recipes = Math.min(MAX_RECIPES, Math.floor((SHARES.recipes * work) / leastWork));
  const winner = raceRecipes(first, enter, recipes, SHARES.recipes * work);
  winner.advance(1, (1 - SHARES.final) * work - spent());

  const searched = usual.objective ? (searchCost(model, Math.min(work / usualWork(0), 1)) ?? Infinity) : Infinity;
  const knownCost = (): number => Math.min(searched, ...[...searches.values()].map(({ trials }) => trials.bestCost));
  if (knownCost() === Infinity) return underProvedWeights(usual, () => undefined);
  return new Final(winner, first, knownCost).run(Math.max(work - spent(), SHARES.final * work));
}

/** Without an objective, cut slack would charge solutions, which must have energy 0. */
function isWorthTrials(formulation: Formulation, work: number): boolean {
  const { bits, objective, penalties } = formulation;
  if (bits === 0 || penalties.length === 0 || (!objective && penalties.some(({ isCut }) => isCut))) return false;
  return LEAST_WORK_PER_COUPLER * couplersOf(formulation) <= work;
}

/** Undefined if its energies could be rounded. */
function underProvedWeights(formulation: Formulation, knownCost: () => number | undefined): WeightedQubo | undefined {
  const qubo = new WeightedQubo(formulation, () => ({ ...provedWeights(formulation, knownCost), kind: "tuned" }));
  return qubo.isExact ? qubo : undefined;
}
