import type { Model } from "../model/model.js";
import { gcd } from "../support/gcd.js";
import type { Qubo } from "./qubo.js";

/** The error in a difference of energies, where couplings reach 1: about 0.01 in each term, over some 25 terms. */
export const NOISE_LEVEL = 0.05;

/** The least difference of energy that means something: one unit of the objective, or the lightest penalty. */
export function energyStep(qubo: Qubo, { objective }: Model): number {
  const unit = objective?.coefficients.reduce((divisor, coefficient) => gcd(Math.abs(coefficient), divisor), 0);
  return qubo
    .parts()
    .filter(({ role, couplers, weight }) => role !== "objective" && couplers > 0 && weight > 0)
    .reduce((least, { weight }) => Math.min(least, weight), unit ? unit * qubo.weighting.objective : Infinity);
}

/** Undefined if the step, after scaling, stands clear of the noise. */
export function noiseWarning(scaledStep: number): string | undefined {
  if (scaledStep >= NOISE_LEVEL) return undefined;
  return (
    `on a processor the smallest energy step is ${Number(scaledStep.toPrecision(2))}, below its noise of about ${NOISE_LEVEL}, ` +
    "so the best samples may be wrong or not optimal; try smaller or rounder numbers, --weights tuned, --decompose, or --sampler leap-cqm"
  );
}
