import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import { combine, population, type Form } from "../../qubo/form.js";
import type { QuboVariable } from "../../qubo/variable.js";
import { cached } from "../../support/collections.js";
import { gcd } from "../../support/gcd.js";
import type { FormulationBuilder } from "../formulation-builder.js";

/** The weight of each bit of the one-hot variables that a form touches, zeros included. */
export function weightsByOwner(
  { owners }: FormulationBuilder,
  { bits, weights }: Form,
): Map<QuboVariable, Float64Array> {
  const byOwner = new Map<QuboVariable, Float64Array>();
  bits.forEach((bit, k) => {
    const owner = owners.get(bit);
    if (!owner) return;
    const own = cached(byOwner, owner, () => new Float64Array(owner.encoding.bits));
    own[bit - owner.encoding.firstBit] = weights[k];
  });
  return byOwner;
}

/** Takes `level` of each one-hot variable's weights off all of them, which changes nothing on a valid encoding. */
export function levelled(builder: FormulationBuilder, form: Form, level: (ascending: Float64Array) => number): Form {
  const parts: [number, Form][] = [[1, form]];
  for (const [{ encoding }, weights] of weightsByOwner(builder, form)) {
    const amount = level(weights.sort());
    if (amount !== 0) parts.push([-amount, { ...population(encoding.firstBit, encoding.bits), constant: -1 }]);
  }
  return parts.length > 1 ? combine(parts) : form;
}

/** Levelled at the medians, so that a square of it has few and small coefficients. */
export function centred(builder: FormulationBuilder, form: Form): Form {
  return levelled(builder, form, (weights) => {
    const [lower, upper] = [weights[(weights.length - 1) >> 1], weights[weights.length >> 1]];
    return Math.abs(lower) <= Math.abs(upper) ? lower : upper;
  });
}

/** The least and the greatest value of a form while the one-hot variables are valid. */
export function reachOf(builder: FormulationBuilder, form: Form): Domain {
  let [low, high] = [form.constant, form.constant];
  form.bits.forEach((bit, k) => {
    if (builder.owners.has(bit)) return;
    low += Math.min(form.weights[k], 0);
    high += Math.max(form.weights[k], 0);
  });
  for (const weights of weightsByOwner(builder, form).values()) {
    low += weights.sort()[0];
    high += weights[weights.length - 1];
  }
  return [low, high];
}

/** A centred sum without a constant or a common factor, and the values that it can and may take. */
export interface NormalSum {
  readonly sum: Form;
  readonly reach: Domain;
  readonly allowed: Domain;
}

/** `reach` need hold only the values that the form has when its helper bits tell the truth. */
export function normalSum(builder: FormulationBuilder, form: Form, reach: Domain, allowed: Domain): NormalSum {
  const { constant, bits, weights } = centred(builder, form);
  const divisor = weights.reduce((a, b) => gcd(Math.abs(b), a), 0) || 1;
  const sum = { constant: 0, bits, weights: weights.map((weight) => weight / divisor) };
  const own = domains.intersect(reachOf(builder, sum), domains.affinePreimage(reach, divisor, constant));
  return { sum, reach: own, allowed: domains.intersect(own, domains.affinePreimage(allowed, divisor, constant)) };
}
