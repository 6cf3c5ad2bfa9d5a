import type { Analysis } from "../../../analysis/analysis.js";
import { dataflowOf } from "../../../analysis/dataflow.js";
import { enumeratorOf } from "../../../analysis/enumeration.js";
import type { Neighbourhood } from "../../../analysis/neighbourhoods.js";
import { isFixed } from "../../../model/domain.js";
import type { Constraint } from "../../../model/model.js";
import type { Row } from "../../define-by-rows.js";
import type { Rule } from "../../rule.js";
import { applySmallFunction, findSmallFunctions, type SmallFunction, type Tabulated } from "./small-functions.js";

/**
 * Where checks leave a variable one value for each value of one or two others, it is a table over them, with no bits of
 * its own. So go guarded look-ups, implications that cover every case, and z ≤ x, z ≤ y, z ≥ x + y − 1.
 */
export const determinedVariables: Rule<SmallFunction> = {
  name: "determined variables",
  keeps: "all solutions",

  find: (analysis, { keepTables }) =>
    findSmallFunctions(analysis, (target, neighbourhood) => {
      const { checks } = neighbourhood;
      if (keepTables && checks.some(({ kind }) => kind === "table")) return undefined;
      if (checks.length === 1 && isPlainAlready(checks[0], analysis)) return undefined;
      return tabulate(target, neighbourhood, analysis);
    }),

  apply: applySmallFunction,
};

/** One inequality determines nothing, and a table would say no more than a wide equation or table does. */
function isPlainAlready(check: Constraint, analysis: Analysis): boolean {
  if (dataflowOf(analysis).asDefinition(check)) return false;
  if (check.kind === "table") return check.variables.length > 2;
  if (check.kind !== "linear" || !dataflowOf(analysis).supportOf(check).isAffine) return false;
  return check.variables.length > 2 || !isFixed(check.allowed);
}

function tabulate(target: number, { inputs, checks }: Neighbourhood, analysis: Analysis): Tabulated | undefined {
  const rows: Row[] = [];
  const isFunction = enumeratorOf(analysis).everySolution([...inputs, target], [], checks, (values) => {
    const previous = rows.at(-1);
    rows.push([...inputs, target].map((variable) => values[variable]));
    return !previous || inputs.some((input, column) => values[input] !== previous[column]);
  });
  return isFunction ? { rows, keeps: "all solutions" } : undefined;
}
