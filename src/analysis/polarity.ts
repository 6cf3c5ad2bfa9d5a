import { solvedFor } from "../model/affine.js";
import * as domains from "../model/domain.js";
import type { Domain } from "../model/domain.js";
import { sumRange, type Constraint, type Dependency, type Extremum, type Sum } from "../model/model.js";
import { cached } from "../support/collections.js";
import { once, type Analysis } from "./analysis.js";
import { dataflowOf } from "./dataflow.js";

/** Which changes of a number may break a constraint or raise the cost, as a set of the flags below. */
export type Harm = number;
export const NO_HARM: Harm = 0;
export const RISE_HARMS: Harm = 1;
export const FALL_HARMS: Harm = 2;
export const BOTH_HARM: Harm = RISE_HARMS | FALL_HARMS;

/** In which directions the constraints and the cost push each variable. */
export class Polarity {
  /** By defined variable, over all its readers. */
  private readonly totals = new Map<number, Harm>();
  /** By constraint on a sum: the harm of a change in that sum, and its coefficients. */
  private readonly sums = new Map<Constraint, { harm: Harm; coefficients: Map<number, number> }>();

  constructor(private readonly analysis: Analysis) {
    for (const { target } of analysis.definitions.toReversed()) this.totals.set(target, this.harmOf(target));
  }

  /** Through the cost and all its readers. */
  harmOf(variable: number): Harm {
    const inCost = scaled(RISE_HARMS, this.analysis.priceOf(variable));
    return inCost | this.harmThrough(variable, dataflowOf(this.analysis).readersOf(variable));
  }

  harmThrough(variable: number, readers: readonly Constraint[]): Harm {
    return readers.reduce((harm, reader) => harm | this.harmIn(reader, variable), NO_HARM);
  }

  private harmIn(reader: Constraint, variable: number): Harm {
    const dataflow = dataflowOf(this.analysis);
    const definition = dataflow.asDefinition(reader);
    if (reader.kind === "linear" || (reader.kind === "reifiedLinear" && definition)) {
      const { harm, coefficients } = cached(this.sums, reader, () => this.sumIn(reader, definition));
      return scaled(harm, coefficients.get(variable) ?? 0);
    }
    if (!definition) return BOTH_HARM;
    const onward = this.totals.get(definition.target) ?? BOTH_HARM;
    if (reader.kind === "extremum")
      return onward | (dataflow.isCheck(reader) ? harmOfLeavingExtremum(reader, this.analysis) : NO_HARM);
    if (dataflow.isCheck(reader)) return BOTH_HARM;
    if (reader.kind === "element" && variable !== reader.index) return onward;
    return onward === NO_HARM ? NO_HARM : BOTH_HARM;
  }

  private sumIn(
    reader: Constraint & { kind: "linear" | "reifiedLinear" },
    definition: Dependency | undefined,
  ): { harm: Harm; coefficients: Map<number, number> } {
    const { variables } = this.analysis.model;
    const termsOf = (sum: Sum): Map<number, number> =>
      new Map(sum.variables.map((variable, term) => [variable, sum.coefficients[term]]));
    const onward = definition ? (this.totals.get(definition.target) ?? BOTH_HARM) : NO_HARM;
    if (reader.kind === "linear" && definition) {
      const sum = solvedFor(reader, definition.target);
      const allowed = domains.shift(variables[definition.target].domain, -sum.constant);
      const ofLeaving = dataflowOf(this.analysis).isCheck(reader)
        ? harmOfLeaving(sumRange(sum, variables), allowed)
        : 0;
      return { harm: onward | ofLeaving, coefficients: termsOf(sum) };
    }
    const ofLeaving = harmOfLeaving(sumRange(reader, variables), reader.allowed);
    if (!definition) return { harm: ofLeaving, coefficients: termsOf(reader) };
    // A test falls where its sum leaves the allowed values, and rises where it enters them.
    const harm = (onward & FALL_HARMS ? ofLeaving : NO_HARM) | (onward & RISE_HARMS ? scaled(ofLeaving, -1) : NO_HARM);
    return { harm, coefficients: termsOf(reader) };
  }
}

/** Which changes of a defined minimum or maximum may take it out of its domain. */
export function harmOfLeavingExtremum(extremum: Extremum, analysis: Analysis): Harm {
  const reach = [domains.lowest, domains.highest].map((end) =>
    extremum.variables
      .map((operand) => end(analysis.domainOf(operand)))
      .reduce((a, b) => Math[extremum.operator](a, b)),
  );
  return harmOfLeaving(reach, analysis.domainOf(extremum.result));
}

/** For a number that stays within `reach`, and must lie in `allowed`. */
export function harmOfLeaving(reach: Domain, allowed: Domain): Harm {
  const inside = domains.intersect(reach, allowed);
  if (inside.length !== 2) return BOTH_HARM;
  return (inside[1] < reach[1] ? RISE_HARMS : NO_HARM) | (inside[0] > reach[0] ? FALL_HARMS : NO_HARM);
}

/** The harm of a change in x, given that of a change in factor·x. */
export function scaled(harm: Harm, factor: number): Harm {
  if (factor === 0) return NO_HARM;
  if (factor > 0) return harm;
  return (harm & RISE_HARMS ? FALL_HARMS : NO_HARM) | (harm & FALL_HARMS ? RISE_HARMS : NO_HARM);
}

export const polarityOf = once((analysis) => new Polarity(analysis));
