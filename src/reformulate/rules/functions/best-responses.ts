import type { Analysis } from "../../../analysis/analysis.js";
import { dataflowOf } from "../../../analysis/dataflow.js";
import { enumeratorOf } from "../../../analysis/enumeration.js";
import type { Neighbourhood } from "../../../analysis/neighbourhoods.js";
import { BOTH_HARM, FALL_HARMS, NO_HARM, polarityOf, RISE_HARMS, scaled } from "../../../analysis/polarity.js";
import { sumAt, type Assignment, type Constraint } from "../../../model/model.js";
import type { Row } from "../../define-by-rows.js";
import type { Rule } from "../../rule.js";
import { applySmallFunction, findSmallFunctions, type SmallFunction, type Tabulated } from "./small-functions.js";

/** A variable in more constraints than this is no mere auxiliary. */
const MAX_READERS = 12;

/**
 * Where the best value of a variable depends only on one or two others, it is a table over them. So go the bounds by
 * which a linear model states a tardiness, a distance or a cut edge: t ≥ x − due, or cut ≤ x + y, cut ≤ 2 − x − y.
 */
export const bestResponses: Rule<SmallFunction> = {
  name: "best responses",
  keeps: "all optima",
  optional: "on",

  find: (analysis, { keepTables }) =>
    findSmallFunctions(analysis, (target, neighbourhood) => {
      if (!analysis.model.objective || analysis.constraintsOn(target).length > MAX_READERS) return undefined;
      if (keepTables && neighbourhood.checks.some(({ kind }) => kind === "table")) return undefined;
      const preference = preferenceOf(target, neighbourhood, analysis);
      return preference && tabulate(target, neighbourhood, preference, analysis);
    }),

  apply: applySmallFunction,
};

/** Among the values that the checks allow, the one with the least Σ weight·variable does least harm. */
interface Preference {
  readonly weights: ReadonlyMap<number, number>;
  /** Any other value costs more. */
  readonly isStrict: boolean;
}

function preferenceOf(target: number, { inputs, checks }: Neighbourhood, analysis: Analysis): Preference | undefined {
  const dataflow = dataflowOf(analysis);
  const isLocal = (constraint: Constraint): boolean =>
    dataflow.supportOf(constraint).sources?.every((source) => source === target || inputs.includes(source)) ?? false;
  const local = dataflow.downstreamOf([target], isLocal).definitions.map((definition) => definition.target);
  const outsideReaders = (variable: number): Constraint[] =>
    dataflow.readersOf(variable).filter((reader) => !isLocal(reader));
  if (local.some((variable) => outsideReaders(variable).length > 0)) return undefined;

  const priced = [target, ...local].filter((variable) => analysis.priceOf(variable) !== 0);
  const outside = polarityOf(analysis).harmThrough(target, outsideReaders(target));
  if (outside === NO_HARM)
    return { weights: new Map(priced.map((variable) => [variable, analysis.priceOf(variable)])), isStrict: true };

  const harm = outside | scaled(RISE_HARMS, analysis.priceOf(target));
  if (harm === BOTH_HARM || priced.some((variable) => variable !== target)) return undefined;
  // Other constraints would have to multiply a function of two inputs out.
  const isCheapToRead = inputs.length === 1 || inputs.every((input) => analysis.sizeOf(input) === 2);
  if (!isCheapToRead || checks.length === 0) return undefined;
  return { weights: new Map([[target, harm === FALL_HARMS ? -1 : 1]]), isStrict: priced.length > 0 };
}

function tabulate(
  target: number,
  { inputs, checks }: Neighbourhood,
  { weights, isStrict }: Preference,
  analysis: Analysis,
): Tabulated {
  const terms = { variables: [...weights.keys()], coefficients: [...weights.values()] };
  const best: { row: Row; cost: number; isTied: boolean }[] = [];
  const consider = (values: Assignment): void => {
    const cost = sumAt(terms, values);
    const last = best.at(-1);
    const rival = last && inputs.every((input, column) => values[input] === last.row[column]) ? last : undefined;
    if (rival && cost >= rival.cost) {
      rival.isTied ||= cost === rival.cost;
      return;
    }
    if (rival) best.pop();
    best.push({ row: [...inputs, target].map((variable) => values[variable]), cost, isTied: false });
  };
  enumeratorOf(analysis).forEachSolution([...inputs, target], terms.variables, checks, consider);
  const isUnique = isStrict && best.every(({ isTied }) => !isTied);
  return { rows: best.map(({ row }) => row), keeps: isUnique ? "all optima" : "some optimum" };
}
