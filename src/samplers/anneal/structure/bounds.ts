import type { Affine } from "../../../model/model.js";
import { inputsOf, type Requirement, type Test } from "../../../analysis/requirements.js";

/** Unless a waiver holds, a variable lies within (from..to) + rest, rounded inwards. */
export interface Bound {
  readonly rest: Affine;
  readonly from: number;
  readonly to: number;
  readonly waivers: readonly Test[];
}

/** What one test of a requirement says about a variable of its sum, if that is a range. */
export function boundOn(variable: number, test: Test, { tests, waivers }: Requirement): Bound | undefined {
  if (test.allowed.length !== 2) return undefined;
  const { coefficients, variables, constant } = test.sum;
  const term = variables.indexOf(variable);
  const own = coefficients[term];
  const ends = test.allowed.map((end) => end / own);
  const rest = {
    coefficients: coefficients.toSpliced(term, 1).map((coefficient) => -coefficient / own),
    variables: variables.toSpliced(term, 1),
    constant: -constant / own,
  };
  const others = [...waivers, ...tests.filter((other) => other !== test)];
  return { rest, from: Math.min(...ends), to: Math.max(...ends), waivers: others };
}

export function inputsOfBound({ rest, waivers }: Bound): number[] {
  return [...new Set([...rest.variables, ...waivers.flatMap(inputsOf)])];
}
