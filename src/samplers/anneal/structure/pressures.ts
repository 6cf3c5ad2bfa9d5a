import { lowest, type Domain } from "../../../model/domain.js";
import { scopeOf, sumRange, type Constraint, type Sum } from "../../../model/model.js";
import { requirementsOf } from "./requirements.js";
import type { Structure } from "./structure.js";

/** A set of the directions in which a change may help. */
export const enum Pressure {
  None = 0,
  Up = 1,
  Down = 2,
  Both = 3,
}

/** The directions in which a sum may have to go to lie in `allowed`, whose unreachable ends are open. */
export function pressureInto(allowed: Domain): Pressure {
  if (allowed.length !== 2) return Pressure.Both;
  return (
    (allowed[0] > -Infinity ? Pressure.Up : Pressure.None) | (allowed[1] < Infinity ? Pressure.Down : Pressure.None)
  );
}

/** The pressure on a term with this coefficient. */
export function scaled(pressure: Pressure, coefficient: number): Pressure {
  return coefficient > 0 || pressure === Pressure.Both || pressure === Pressure.None
    ? pressure
    : pressure ^ Pressure.Both;
}

/** By variable: the pressure of the objective, and of all constraints but the requirements' tests on the variable itself. */
export function indirectPressures(structure: Structure): Uint8Array {
  const { model, definers, local } = structure;
  const pressures = new Uint8Array(model.variables.length);
  const press = ({ coefficients, variables }: Sum, pressure: Pressure, skipped: number = -1): void =>
    variables.forEach((variable, term) => {
      if (variable !== skipped) pressures[variable] |= scaled(pressure, coefficients[term]);
    });
  const pressAll = (variables: readonly number[], pressure: Pressure): void =>
    variables.forEach((variable) => (pressures[variable] |= pressure));

  if (model.objective) press(model.objective, Pressure.Down);
  const defining = new Set<Constraint | undefined>(definers);
  for (const constraint of model.constraints)
    if (!("allowed" in constraint) && !defining.has(constraint)) pressAll(scopeOf(constraint), Pressure.Both);
  for (const { sum, allowed } of requirementsOf(structure).flatMap(({ tests }) => tests)) {
    sum.variables.forEach((variable, term) => {
      if (definers[variable]) pressures[variable] |= scaled(pressureInto(allowed), sum.coefficients[term]);
    });
  }
  for (const { constraint, target, inputs } of local.analysis.definitions.toReversed()) {
    const pressure: Pressure = pressures[target];
    if (constraint.kind === "table") pressAll(inputs, Pressure.Both);
    else if (pressure === Pressure.None) continue;
    else if (constraint.kind === "linear") {
      press(constraint, scaled(pressure, -constraint.coefficients[constraint.variables.indexOf(target)]), target);
    } else if (constraint.kind === "reifiedLinear") {
      const rising = directionInto(constraint, structure);
      press(constraint, rising === 0 ? Pressure.Both : scaled(pressure, rising));
    } else if (constraint.kind === "element") {
      pressAll(constraint.variables, pressure);
      pressures[constraint.index] = Pressure.Both;
    } else {
      const isProduct = constraint.kind === "arithmetic" && constraint.operator === "times";
      const rises =
        constraint.kind === "extremum" || (isProduct && inputs.every((x) => lowest(structure.domainOf(x)) >= 0));
      pressAll(inputs, rises ? pressure : Pressure.Both);
    }
  }
  return pressures;
}

/** 1 if a test holds from some sum on, −1 if up to some sum, and 0 otherwise. */
function directionInto(test: Sum & { allowed: Domain }, { model }: Structure): number {
  const [low, high] = sumRange(test, model.variables);
  return test.allowed.length !== 2 ? 0 : test.allowed[1] >= high ? 1 : test.allowed[0] <= low ? -1 : 0;
}
