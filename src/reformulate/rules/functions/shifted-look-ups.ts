import type { Analysis, ConstraintOfKind } from "../../../analysis/analysis.js";
import { plainSum, solvedFor } from "../../../model/affine.js";
import { fromValues, valuesOf } from "../../../model/domain.js";
import { defineByRows, type Row } from "../../define-by-rows.js";
import type { Rule, SingleMatch } from "../../rule.js";

interface ShiftedLookUp extends SingleMatch<ConstraintOfKind<"element">> {
  readonly common: number;
  /** An index, and its entry less the common variable. */
  readonly shifts: readonly Row[];
}

/** A choice among x + c₁, x + c₂, … is x + c[i]. So `if taken then load + 3 else load` is load + 3·taken. */
export const shiftedLookUps: Rule<ShiftedLookUp> = {
  name: "shifted look-ups",
  keeps: "all solutions",

  *find(analysis) {
    for (const element of analysis.constraintsOf("element")) {
      const indices = valuesOf(analysis.domainOf(element.index));
      const [common] = asShift(element.variables[indices[0] - 1], analysis);
      const isShift = (index: number): boolean => asShift(element.variables[index - 1], analysis)[0] === common;
      if (!indices.every(isShift)) continue;
      const shifts = indices.map((index) => [index, asShift(element.variables[index - 1], analysis)[1]]);
      yield { replaces: [element], common, shifts };
    }
  },

  apply({ replaces: [{ index, result }], common, shifts }, rewrite) {
    const shift = rewrite.addVariable("shift", fromValues(shifts.map(([, amount]) => amount)));
    defineByRows(shift, [index], shifts, rewrite);
    rewrite.equate(result, { ...plainSum([common, shift]), constant: 0 });
  },
};

/** variable = base + shift */
function asShift(variable: number, analysis: Analysis): [base: number, shift: number] {
  const definition = analysis.definitionOf(variable)?.constraint;
  if (definition?.kind !== "linear" || definition.variables.length !== 2) return [variable, 0];
  const { coefficients, variables, constant } = solvedFor(definition, variable);
  if (coefficients[0] !== 1) return [variable, 0];
  const [base, shift] = asShift(variables[0], analysis);
  return [base, shift + constant];
}
