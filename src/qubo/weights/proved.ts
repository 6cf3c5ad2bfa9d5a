import { gcd } from "../../support/gcd.js";
import { couplersOf, type CostFunction, type Formulation, type Weights } from "../formulation.js";
import { Band } from "../shapes/band.js";
import { DEFAULT_MAX_TERMS } from "../weighted.js";
import { balancedWeights, stiffnessFactors, withImplied } from "./balance.js";
import { coverDeficits } from "./deficits.js";
import { permutationBounds } from "./permutations.js";
import { matrixOf, risesOf } from "./rises.js";
import { Steps } from "./steps.js";

/** Weights are multiples of an eighth of the objective's unit, unless its range is too wide to be scaled up. */
const FRACTIONS = 8;
const MAX_SCALED_RANGE = 2 ** 20;
/** Each round lets a weight profit from the lower weights of the penalties that its step harms. */
const ROUNDS = 3;
/** Beyond this, looking for steps would take longer than writing the matrix. */
const MAX_TIGHTENED_COUPLERS = 2 ** 23;
/** Scaling and balancing raise no weight by more. */
export const MAX_WEIGHT_FACTOR = 2 ** 12;

/**
 * Weights under which the ground states are the optimal solutions. Each is just above the least of these bounds:
 * - A violation gains at most the cost of a known solution, or else the greatest, less the objective's floor.
 * - The one-step argument of `Steps`, and that of `permutationBounds`.
 * A validity penalty then also makes up for the deficits of others.
 */
export function provedWeights(
  formulation: Formulation,
  knownCost: () => number | undefined,
  isBalanced: boolean = true,
): Weights {
  const { objective, penalties } = formulation;
  const isExportable = couplersOf(formulation) <= DEFAULT_MAX_TERMS;
  const factors =
    isExportable && isBalanced ? (objective ? stiffnessFactors : balancedWeights)(formulation) : penalties.map(() => 1);
  if (!objective || penalties.length === 0)
    return inLowestTerms(1, withImplied(penalties, coverDeficits(penalties, factors)));

  const scale = objective.ceiling - objective.floor <= MAX_SCALED_RANGE ? FRACTIONS : 1;
  const above = (bound: number): number => {
    const margin = Math.min(scale, Math.max(1, Math.floor((scale * bound) / FRACTIONS)));
    return Math.max(scale, Math.floor(scale * bound) + margin) / scale;
  };
  const known = isExportable ? knownCost() : undefined;
  const gain = (known === undefined ? objective.ceiling : objective.valueFor(known)) - objective.floor;
  const weights = factors.map((factor, penalty) =>
    penalties[penalty].impliedBy === undefined ? factor * above(gain) : 0,
  );
  const lighter =
    couplersOf(formulation) <= MAX_TIGHTENED_COUPLERS ? tighten(formulation, objective, weights, above) : [];
  // w·f² + t·f costs w + t at f = 1, and w − t at f = −1.
  const tilts = weights.map((weight, penalty) =>
    lighter[penalty] ? scale * lighter[penalty].side * (lighter[penalty].weight - weight) : 0,
  );
  const doubled = weights.map((weight, penalty) => 2 * scale * weight - Math.abs(tilts[penalty]));
  return inLowestTerms(2 * scale, withImplied(penalties, coverDeficits(penalties, doubled)), tilts);
}

/** The side of an equation that needs less weight than the other. */
interface LighterSide {
  readonly side: number;
  readonly weight: number;
}

/** Lowering a weight only makes the other steps cheaper, so the bounds stay true in any order. */
function tighten(
  formulation: Formulation,
  objective: CostFunction,
  weights: number[],
  above: (bound: number) => number,
): (LighterSide | undefined)[] {
  const { penalties } = formulation;
  const cost = matrixOf(objective, formulation.bits);
  const rises = risesOf(cost);
  const steps = new Steps(formulation.penalties, rises);
  for (let round = 0; round < ROUNDS; round++) {
    const inForce = coverDeficits(formulation.penalties, weights, Math.ceil);
    weights.forEach((weight, penalty) => (weights[penalty] = Math.min(weight, above(steps.bound(penalty, inForce)))));
  }
  // This argument needs one weight on all of a grid's lines.
  const bounds = permutationBounds(formulation, cost, rises);
  if ([...bounds].every(([penalty, bound]) => above(bound) <= weights[penalty])) {
    for (const [penalty, bound] of bounds) weights[penalty] = above(bound);
  }
  const inForce = coverDeficits(penalties, weights, Math.ceil);
  // A step that needs slack to follow is no single flip, so an annealer would stay on the lighter side.
  const besideSlack = new Set(
    penalties.flatMap(({ shape }) => (shape instanceof Band && shape.slack.bits.length > 0 ? shape.sum.bits : [])),
  );
  return penalties.map(({ shape }, penalty) => {
    if (
      !(shape instanceof Band) ||
      shape.sum.bits.some((bit) => besideSlack.has(bit)) ||
      shape.low < shape.high ||
      bounds.has(penalty) ||
      inForce[penalty] > weights[penalty]
    )
      return undefined;
    const sides = [1, -1].map((side) => ({ side, weight: above(steps.bound(penalty, inForce, [side])) }));
    return sides.find(({ weight }) => weight < weights[penalty]);
  });
}

function inLowestTerms(objective: number, penalties: readonly number[], tilts: readonly number[] = []): Weights {
  const divisor = [...penalties, ...tilts].reduce((all, each) => gcd(Math.abs(each), all), objective);
  const [weights, reducedTilts] = [penalties, tilts].map((list) => list.map((each) => each / divisor));
  return { kind: "proved", objective: objective / divisor, penalties: weights, tilts: reducedTilts };
}
