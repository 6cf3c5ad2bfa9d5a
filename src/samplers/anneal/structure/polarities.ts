import { BOTH_HARM, harmOfLeaving, NO_HARM, RISE_HARMS, scaled, type Harm } from "../../../analysis/polarity.js";
import { INTEGERS, lowest } from "../../../model/domain.js";
import { scopeOf, sumRange, type Constraint, type Sum } from "../../../model/model.js";
import { requirementsOf } from "../../../analysis/requirements.js";
import type { Structure } from "./structure.js";

/** By variable: which changes harm the objective, or any constraint but the requirements' tests on the variable itself. */
export function indirectHarms(structure: Structure): Uint8Array {
  const { model, definers, analysis } = structure;
  const harms = new Uint8Array(model.variables.length);
  const note = ({ coefficients, variables }: Sum, harm: Harm, skipped: number = -1): void =>
    variables.forEach((variable, term) => {
      if (variable !== skipped) harms[variable] |= scaled(harm, coefficients[term]);
    });
  const noteAll = (variables: readonly number[], harm: Harm): void =>
    variables.forEach((variable) => (harms[variable] |= harm));

  if (model.objective) note(model.objective, RISE_HARMS);
  const defining = new Set<Constraint | undefined>(definers);
  for (const constraint of model.constraints)
    if (!("allowed" in constraint) && !defining.has(constraint)) noteAll(scopeOf(constraint), BOTH_HARM);
  for (const { sum, allowed } of requirementsOf(structure.analysis).flatMap(({ tests }) => tests)) {
    sum.variables.forEach((variable, term) => {
      if (definers[variable]) harms[variable] |= scaled(harmOfLeaving(INTEGERS, allowed), sum.coefficients[term]);
    });
  }
  for (const { constraint, target, inputs } of analysis.definitions.toReversed()) {
    const harm: Harm = harms[target];
    if (constraint.kind === "table") noteAll(inputs, BOTH_HARM);
    else if (harm === NO_HARM) continue;
    else if (constraint.kind === "linear") {
      note(constraint, scaled(harm, -constraint.coefficients[constraint.variables.indexOf(target)]), target);
    } else if (constraint.kind === "reifiedLinear") {
      const ofLeaving = harmOfLeaving(sumRange(constraint, model.variables), constraint.allowed);
      note(constraint, ofLeaving === BOTH_HARM ? BOTH_HARM : scaled(harm, ofLeaving === RISE_HARMS ? -1 : 1));
    } else if (constraint.kind === "element") {
      noteAll(constraint.variables, harm);
      harms[constraint.index] = BOTH_HARM;
    } else {
      const isProduct = constraint.kind === "arithmetic" && constraint.operator === "times";
      const rises =
        constraint.kind === "extremum" || (isProduct && inputs.every((x) => lowest(structure.domainOf(x)) >= 0));
      noteAll(inputs, rises ? harm : BOTH_HARM);
    }
  }
  return harms;
}
