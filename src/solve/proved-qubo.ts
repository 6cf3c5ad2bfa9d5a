import { ExactSearch } from "../exact/exact-search.js";
import { firstViolation } from "../model/holds.js";
import { costAt, type Model } from "../model/model.js";
import { ceilingOf, floorOf } from "../qubo/form.js";
import { couplersOf, type Formulation } from "../qubo/formulation.js";
import { Band } from "../qubo/shapes/band.js";
import { DEFAULT_MAX_TERMS, WeightedQubo } from "../qubo/weighted.js";
import { MAX_WEIGHT_FACTOR, provedWeights } from "../qubo/weights/proved.js";
import { Formulator } from "../translate/formulate.js";
import type { TranslateOptions } from "../translate/options.js";

/** Steps of the complete search, of a few milliseconds each, in which to find a solution that bounds the weights. */
const BOUNDING_STEPS = 60;
/** A step ends early at a solution, and then counts for this much. */
const SOLUTION_STEP = 0.1;
/** Each further try splits sums as if their weights were this many times the objective's range. */
const HEADROOMS = [1, 2 ** 6, 2 ** 12];

/** The QUBO with proved weights. If its energies could be rounded, its large sums are split into more digits. */
export function provedQubo(model: Model, options: TranslateOptions): WeightedQubo {
  let known: { cost: number | undefined } | undefined;
  const knownCost = (): number | undefined => (known ??= { cost: searchCost(model) }).cost;
  const weighted = (formulation: Formulation, isBalanced: boolean): WeightedQubo =>
    new WeightedQubo(formulation, () => provedWeights(formulation, knownCost, isBalanced));
  const formulator = new Formulator(model, options);
  const first = formulator.byEstimate();
  const range = first.objective ? first.objective.ceiling - first.objective.floor + 1 : 1;
  let qubo = weighted(first, true);
  if (squaresOf(first) * range * MAX_WEIGHT_FACTOR <= Number.MAX_SAFE_INTEGER || couplersOf(first) > DEFAULT_MAX_TERMS)
    return qubo;
  if (!qubo.isExact) qubo = weighted(first, false);
  for (const headroom of HEADROOMS) {
    if (qubo.isExact) break;
    qubo = weighted(formulator.byEstimate(headroom * range), false);
  }
  return qubo;
}

/** At least Σ |term| over the bands, before their weights. */
function squaresOf({ penalties }: Formulation): number {
  return penalties.reduce((sum, { shape }) => {
    if (!(shape instanceof Band)) return sum;
    const { residue } = shape;
    return sum + (ceilingOf(residue) - floorOf(residue) + Math.abs(residue.constant) + 1) ** 2;
  }, 0);
}

/** The cost of the best solution that a short search, or this share of one, finds. Nothing else of that solution is used. */
export function searchCost(model: Model, share: number = 1): number | undefined {
  const search = new ExactSearch(model, { seed: 0, stream: 0, enumerate: false });
  let cost: number | undefined;
  for (let steps = 0; steps < share * BOUNDING_STEPS && !search.exhausted;) {
    const solution = search.step();
    if (solution && firstViolation(model, solution) === undefined) cost = costAt(model, solution);
    steps += solution ? SOLUTION_STEP : 1;
  }
  return cost;
}
