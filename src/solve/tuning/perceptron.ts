import type { Formulation, Weights } from "../../qubo/formulation.js";
import { stiffnessOf } from "../../qubo/weights/balance.js";
import { sumOf } from "../../support/collections.js";
import { energyUnder, type Breakdown } from "./term-table.js";

/** Before the first step the weights are scaled up to at least this, so that rounding spoils no step. */
const LEAST_WEIGHT = 32;
/** A step goes this many times as far as a tie would need. */
const OVERSHOOT = 1.5;

/**
 * Cut slack charges solutions unequally, so a worse one may lie below a better. This moves the weights and tilts of the
 * cut bands as little as reverses that, by one step of the perceptron rule. Undefined if no such step exists.
 */
export function preferring(
  better: Breakdown,
  worse: Breakdown,
  given: Weights,
  { penalties }: Formulation,
): Weights | undefined {
  const cut = [...penalties.keys()].filter((penalty) => penalties[penalty].isCut);
  const least = cut.reduce((min, penalty) => Math.min(min, given.penalties[penalty]), Infinity);
  const weights = scaledUp(given, least < LEAST_WEIGHT / 4 ? Math.ceil(LEAST_WEIGHT / least) : 1);
  const [ofBetter, ofWorse] = [better, worse].map(
    ({ charges }) => new Map(charges.map((each) => [each.penalty, each])),
  );
  // Each change is measured against its own scale: a weight against itself, and a tilt against a flip's effect.
  const slopes = cut.map((penalty) => {
    const [a, b] = [ofWorse.get(penalty), ofBetter.get(penalty)];
    const weight = weights.penalties[penalty];
    const tilt = weight * Math.sqrt(stiffnessOf(penalties[penalty].shape));
    const [value, residue] = [(a?.value ?? 0) - (b?.value ?? 0), (a?.residue ?? 0) - (b?.residue ?? 0)];
    return { penalty, value, residue, weightStep: weight ** 2 * value, tiltStep: tilt ** 2 * residue };
  });
  const effect = sumOf(
    slopes.map(({ value, residue, weightStep, tiltStep }) => value * weightStep + residue * tiltStep),
  );
  if (effect === 0) return undefined;
  const length =
    (OVERSHOOT * (energyUnder(weights, better) - energyUnder(weights, worse)) + weights.objective) / effect;
  for (const { penalty, weightStep, tiltStep } of slopes) {
    weights.penalties[penalty] = Math.max(1, weights.penalties[penalty] + Math.round(length * weightStep));
    weights.tilts[penalty] += Math.round(length * tiltStep);
  }
  return weights;
}

function scaledUp(
  { kind, objective, penalties, tilts }: Weights,
  scale: number,
): Weights & { penalties: number[]; tilts: number[] } {
  return {
    kind,
    objective: scale * objective,
    penalties: Array.from(penalties, (weight) => scale * weight),
    tilts: Array.from(penalties, (_, penalty) => scale * (tilts?.[penalty] ?? 0)),
  };
}
