import type { Matrix } from "../../qubo/matrix.js";
import { gcd } from "../../support/gcd.js";

export interface Schedule {
  readonly hot: number;
  readonly cold: number;
}

/**
 * At the hot end the strongest coupler is overcome with probability e⁻², so nothing is frozen.
 * At the cold end a rise by the smallest step of the energy is taken once in twenty sweeps over all the bits.
 */
export function scheduleFor({ bits, linear, values }: Matrix, step: number = smallestStep([linear, values])): Schedule {
  const strongest = values.reduce((most, value) => Math.max(most, Math.abs(value)), step);
  return { hot: strongest / 2, cold: step / Math.log(20 * Math.max(bits, 1)) };
}

/** Geometric cooling, from hot at sweep 0 to cold at the last. */
export function temperatureAt({ hot, cold }: Schedule, sweep: number, sweeps: number): number {
  return hot * (cold / hot) ** (sweep / (sweeps - 1));
}

/** The coefficients' greatest common divisor. Of fractions, which only a user's weight brings, the least counts. */
function smallestStep(arrays: Float64Array[]): number {
  let divisor = 0;
  let leastFraction = Infinity;
  for (const array of arrays) {
    for (const value of array) {
      if (!Number.isInteger(value)) leastFraction = Math.min(leastFraction, Math.abs(value));
      else if (divisor !== 1) divisor = gcd(Math.abs(value), divisor);
    }
  }
  return Math.min(divisor || 1, leastFraction);
}
