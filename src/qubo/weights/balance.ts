import type { Formulation, Penalty } from "../formulation.js";
import { Band } from "../shapes/band.js";
import { Conflicts } from "../shapes/conflicts.js";
import type { Shape } from "../shapes/shape.js";

/** A steeper neighbour counts as no more than this, or its scale would freeze everything that touches it. */
const MAX_RATIO = 64;

/** An implied penalty has this share of the weight of the one that implies it. */
const IMPLIED_SHARE = 1 / 20;

/** About what one flip adds to the penalty from zero: 1 for conflicts, and a mean square of coefficients for a band. */
export function stiffnessOf(shape: Shape): number {
  if (!(shape instanceof Band) || shape.sum.bits.length === 0) return 1;
  const { sum, low, high } = shape;
  const meanSquare = sum.weights.reduce((total, weight) => total + weight * weight, 0) / sum.bits.length;
  return Math.max(1, low === high ? meanSquare : meanSquare / 2);
}

function bitsOf(shape: Shape): readonly number[] {
  if (shape instanceof Band) return shape.sum.bits;
  return shape instanceof Conflicts ? shape.pairs.flatMap(([a, b]) => a.bits.concat(b.bits)) : [];
}

/**
 * By penalty, a whole factor that lets it stand up to the steepest penalties on its bits. Without it, a sum with large
 * coefficients is met by breaking the encodings of its variables. Raising a weight is always sound.
 */
export function stiffnessFactors({ penalties, bits }: Formulation): number[] {
  const stiffness = penalties.map(({ shape }) => stiffnessOf(shape));
  const pulls = new Float64Array(bits);
  penalties.forEach(({ shape }, penalty) => {
    if (stiffness[penalty] > 1) for (const bit of bitsOf(shape)) pulls[bit] = Math.max(pulls[bit], stiffness[penalty]);
  });
  return penalties.map(({ shape }, penalty) => {
    const own = bitsOf(shape);
    const pull = own.reduce((sum, bit) => sum + pulls[bit], 0) / Math.max(own.length, 1);
    return Math.max(1, Math.min(MAX_RATIO, Math.floor(pull / stiffness[penalty])));
  });
}

/**
 * Weights for finding any solution. Beyond `stiffnessFactors`, a conflict weighs as much as all the exactly-one lines
 * that one of its bits fills. An empty variable silences all its gates, so its lines weigh at least twice a gate.
 */
export function balancedWeights(formulation: Formulation): number[] {
  const { penalties, bits } = formulation;
  const [lines, isGated] = [new Float64Array(bits), new Uint8Array(bits)];
  for (const { shape, isGate } of penalties) {
    if (isGate) for (const bit of bitsOf(shape)) isGated[bit] = 1;
    else if (shape instanceof Band && shape.isExactlyOne) for (const bit of shape.sum.bits) lines[bit]++;
  }
  const reward = (bit: number): number => (lines[bit] === 1 && isGated[bit] ? 2 : lines[bit]);
  return stiffnessFactors(formulation).map((factor, penalty) => {
    const { shape, isGate } = penalties[penalty];
    const isLine = shape instanceof Band && shape.low === shape.high && stiffnessOf(shape) === 1;
    const weightAt = (bit: number): number => (isLine ? reward(bit) / Math.max(lines[bit], 1) : reward(bit));
    return isGate || stiffnessOf(shape) > 1
      ? factor
      : factor * bitsOf(shape).reduce((most, bit) => Math.max(most, weightAt(bit)), 1);
  });
}

/** The weights, with those of the implied penalties following from the others. */
export function withImplied(penalties: readonly Penalty[], weights: readonly number[], round = Math.ceil): number[] {
  return penalties.map(({ impliedBy }, penalty) =>
    impliedBy === undefined ? weights[penalty] : round(IMPLIED_SHARE * weights[impliedBy]),
  );
}
