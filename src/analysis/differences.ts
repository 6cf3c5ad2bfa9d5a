import * as domains from "../model/domain.js";
import type { Domain } from "../model/domain.js";
import type { Condition } from "./expressions.js";

/** A condition on one variable, or on the difference of two: variable − minus ∈ allowed. */
export interface Difference {
  readonly variable: number;
  readonly minus?: number;
  readonly allowed: Domain;
}

/** Undefined if the condition has another form. */
export function asDifference({ terms, allowed }: Condition): Difference | undefined {
  const variables = terms.flatMap(({ atom }) => (atom.kind === "variable" ? atom.variable : []));
  if (variables.length !== terms.length || terms.length === 0 || terms.length > 2) return undefined;
  const { coefficient } = terms[0];
  if (terms.length === 2 && terms[1].coefficient !== -coefficient) return undefined;
  return { variable: variables[0], minus: variables[1], allowed: domains.affinePreimage(allowed, coefficient, 0) };
}

/** What the differences allow of variable − minus, or of the variable alone. */
export function allowedBy(differences: readonly Difference[], variable: number, minus?: number): Domain {
  let allowed = domains.INTEGERS;
  for (const each of differences) {
    if (each.variable === variable && each.minus === minus) allowed = domains.intersect(allowed, each.allowed);
    if (each.variable === minus && each.minus === variable)
      allowed = domains.intersect(allowed, domains.shift(each.allowed, 0, -1));
  }
  return allowed;
}

/** The checks' conditions as differences: "impossible" if one cannot hold, and undefined if one has another form. */
export function differencesOf(
  conditions: readonly (readonly Condition[] | undefined)[],
): Difference[] | "impossible" | undefined {
  if (conditions.some((each) => each?.some(({ allowed }) => allowed.length === 0))) return "impossible";
  const differences = conditions.flatMap((each) => (each ? each.map(asDifference) : [undefined]));
  return differences.every((each) => each !== undefined) ? differences : undefined;
}
