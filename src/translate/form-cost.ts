import { pairsAmong } from "../qubo/form.js";
import { couplersOf, type Formulation } from "../qubo/formulation.js";
import { stiffnessOf } from "../qubo/weights/balance.js";

/** A qubit has about this many couplers, which makes it the price of a bit in couplers. */
export const COUPLERS_PER_BIT = 16;

/**
 * What a way of writing a constraint costs. Its bits include ancillas. Its range is its greatest coefficient over
 * the least gap in energy: an annealer has to climb the one, and to resolve the other.
 */
export function formCost(bits: number, couplers: number, range: number): number {
  return (COUPLERS_PER_BIT * bits + couplers) * Math.sqrt(range);
}

/** Of `count` squared sums over `bits` bits that span `span`, each with binary slack. */
export function squaredSumsCost(count: number, bits: number, span: number): number {
  const slack = Math.ceil(Math.log2(span + 1));
  return formCost(count * slack, count * pairsAmong(bits + slack), span * span);
}

/** Of a whole QUBO. Its range is that of its steepest penalty. */
export function estimatedCost(formulation: Formulation): number {
  const range = formulation.penalties.reduce((most, { shape }) => Math.max(most, stiffnessOf(shape)), 1);
  return formCost(formulation.bits, couplersOf(formulation), range);
}
