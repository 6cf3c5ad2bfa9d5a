import { sumAt, type Affine, type Linear, type Sum } from "./model.js";

export function affineAt(affine: Affine, values: ArrayLike<number>): number {
  return affine.constant + sumAt(affine, values);
}

/** Gives a sum of one variable a value. A constant stays as it is. */
export function assignAffine({ variables, coefficients, constant }: Affine, value: number, values: Float64Array): void {
  if (variables.length > 0) values[variables[0]] = (value - constant) / coefficients[0] + 0;
}

/** The sum over `divisor`, with each variable that has a definition replaced by it, and like terms merged. */
export function substituted(
  affine: Affine,
  definitionOf: (variable: number) => Affine | undefined,
  divisor: number = 1,
): Affine {
  const terms = new Map<number, number>();
  let { constant } = affine;
  affine.variables.forEach((variable, term) => {
    const factor = affine.coefficients[term];
    const definition = definitionOf(variable);
    if (!definition) return void terms.set(variable, (terms.get(variable) ?? 0) + factor);
    constant += factor * definition.constant;
    definition.variables.forEach((each, k) =>
      terms.set(each, (terms.get(each) ?? 0) + factor * definition.coefficients[k]),
    );
  });
  const variables = [...terms.keys()].filter((variable) => terms.get(variable) !== 0);
  return { variables, coefficients: variables.map((each) => terms.get(each)! / divisor), constant: constant / divisor };
}

/** target = sum + constant, by an equation in which the target has a unit coefficient. */
export function solvedFor({ coefficients, variables, allowed }: Linear, target: number): Affine {
  const own = variables.indexOf(target);
  const sign = coefficients[own];
  return {
    coefficients: coefficients.toSpliced(own, 1).map((coefficient) => -sign * coefficient),
    variables: variables.toSpliced(own, 1),
    constant: sign * allowed[0] + 0,
  };
}

/** Σ variables */
export function plainSum(variables: readonly number[]): Sum {
  return { coefficients: variables.map(() => 1), variables };
}
