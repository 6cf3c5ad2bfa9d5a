import type { Formulation, Weights } from "../../qubo/formulation.js";
import { coverDeficits, withDeficits } from "../../qubo/weights/deficits.js";
import { sumOf } from "../../support/collections.js";
import { preferring } from "./perceptron.js";
import { energyUnder } from "./term-table.js";
import type { Outcome, Trials } from "./trials.js";

// A ground state should be an optimum. A state that is none, and has as low an energy as the best known solution,
// "undercuts" it and shows the weights to be wrong.

/** The most steps by which one set of weights is mended. */
const MAX_STEPS = 64;
/** A raise goes this share of the weight further. A sampler that ends warm could not tell states apart that almost tie. */
const MARGIN = 0.03;

/**
 * The weights, mended so that no state in the archive undercuts. Undefined if that cannot be done.
 * `knownCost` is the least cost that any search has found.
 */
export function withoutUndercuts(weights: Weights, trials: Trials, knownCost: number): Weights | undefined {
  if (trials.hasCutSlack && trials.isSettled && knownCost < trials.bestCost) return undefined;
  for (let step = 0; step < MAX_STEPS; step++) {
    const undercut = deepestUndercut(weights, trials, knownCost);
    if (!undercut) return weights;
    const { state, good } = undercut;
    const mended =
      state.violations.length > 0
        ? raised(weights, undercut, trials.formulation)
        : good && preferring(good, state, weights, trials.formulation);
    if (!mended) return undefined;
    weights = mended;
  }
  return undefined;
}

interface Undercut {
  readonly state: Outcome;
  /** The lowest of the best solutions, if a trial has met one. */
  readonly good: Outcome | undefined;
  /** How far it lies below the solution. */
  readonly depth: number;
}

function deepestUndercut(weights: Weights, trials: Trials, knownCost: number): Undercut | undefined {
  const goodCost = goodCostOf(trials, knownCost);
  const { objective } = trials.formulation;
  // Unless slack is cut, each solution has a state without any penalty.
  let goodEnergy = trials.hasCutSlack || !objective ? Infinity : weights.objective * objective.valueFor(knownCost);
  let good: Outcome | undefined;
  let [lowest, lowestEnergy]: [Outcome | undefined, number] = [undefined, Infinity];
  for (const state of trials.archive.values()) {
    const energy = energyUnder(weights, state);
    const isGood = state.cost !== undefined && state.cost <= goodCost;
    if (isGood && energy < goodEnergy) [good, goodEnergy] = [state, energy];
    if (!isGood && energy < lowestEnergy) [lowest, lowestEnergy] = [state, energy];
  }
  return lowest && lowestEnergy <= goodEnergy ? { state: lowest, good, depth: goodEnergy - lowestEnergy } : undefined;
}

/** Cut slack charges solutions unequally. Until the trials agree on the best cost, any solution may be the lowest. */
function goodCostOf({ hasCutSlack, isSettled, bestCost }: Trials, knownCost: number): number {
  if (!hasCutSlack) return knownCost;
  return isSettled ? bestCost : Infinity;
}

/** The violated penalties gain in proportion to their weights, and their tight deficits stay covered. */
function raised(weights: Weights, { state, depth }: Undercut, formulation: Formulation): Weights {
  const { penalties } = weights;
  const charged = sumOf(state.violations.map(({ penalty, value }) => penalties[penalty] * value));
  const gains = formulation.penalties.map(() => 0);
  for (const { penalty } of state.violations)
    gains[penalty] = Math.ceil(penalties[penalty] * ((depth + 1) / charged + MARGIN));
  const covered = coverDeficits(withDeficits("tight", formulation.penalties), gains);
  return { ...weights, penalties: covered.map((gain, penalty) => penalties[penalty] + gain) };
}
