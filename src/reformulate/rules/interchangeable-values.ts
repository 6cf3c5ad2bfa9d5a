import type { Analysis } from "../../analysis/analysis.js";
import { constraintsIn, dataflowOf, type Downstream } from "../../analysis/dataflow.js";
import { keyOfCondition, keyOfExpression } from "../../analysis/expressions.js";
import { Specialisation } from "../../analysis/specialisation.js";
import { plainSum } from "../../model/affine.js";
import { fromValues, lowest, valuesOf, type Domain } from "../../model/domain.js";
import { scopeOf, type Constraint } from "../../model/model.js";
import { groupBy, sumOf } from "../../support/collections.js";
import type { Match, Rule } from "../rule.js";

interface Representatives extends Match {
  readonly source: number;
  readonly values: Domain;
}

const MAX_VALUES = 256;
/** In mentions of a variable, times the values for which they are looked at. */
const MAX_WORK = 200_000;

/**
 * Of values that no check and no cost tells apart, one is enough. So a value that matters only beside a true Boolean, once
 * merged with it, has one bit for "absent", and a variable that nothing reads has none.
 */
export const interchangeableValues: Rule<Representatives> = {
  name: "interchangeable values",
  keeps: "some optimum",

  *find(analysis) {
    const dataflow = dataflowOf(analysis);
    const { variables, constraints } = analysis.model;
    let work = 0;
    for (const source of constraints.length > 0 ? dataflow.sources : []) {
      if (analysis.priceOf(source) !== 0 || variables[source].encoding) continue;
      const readers = dataflow.readersOf(source);
      const size = analysis.sizeOf(source);
      // A variable that a rule has made stands for what is left of the problem, which is the annealer's to solve.
      if (readers.length === 0 && !variables[source].origin)
        yield { replaces: [], source, values: fromValues([lowest(analysis.domainOf(source))]) };
      const isReadByFunctions = readers.every((reader) => dataflow.asDefinition(reader)?.inputs.length === 1);
      if (readers.length === 0 || !isReadByFunctions || size === 2 || size > MAX_VALUES || work > MAX_WORK) continue;
      const downstream = dataflow.downstreamOf([source]);
      work += size * sumOf(constraintsIn(downstream).map((constraint) => constraint.variables.length));
      const classes = work > MAX_WORK ? [] : classesOf(source, downstream, analysis);
      if (classes.length > 1 && classes.length < size)
        yield { replaces: [], source, values: fromValues(classes.map(([value]) => value)) };
    }
  },

  apply: ({ source, values }, rewrite) => rewrite.require(plainSum([source]), values),
};

function classesOf(source: number, { definitions, checks }: Downstream, analysis: Analysis): number[][] {
  const expanded = new Set(definitions.map(({ target }) => target));
  const values = valuesOf(analysis.domainOf(source));
  const given = new Map(values.map((value) => [value, new Specialisation(analysis, expanded, [[source, value]])]));
  const priced = [...expanded].filter((variable) => analysis.priceOf(variable) !== 0);
  const observers: ((given: Specialisation) => string | undefined)[] = [
    ...priced.map((variable) => (specialisation: Specialisation) => keyOfVariables([variable], specialisation)),
    ...checks.map((check) => (specialisation: Specialisation) => keyOfCheck(check, specialisation)),
  ];
  let classes = [values];
  for (const observe of observers) {
    if (classes.length === values.length) break;
    classes = classes.flatMap((alike) =>
      alike.length === 1 ? [alike] : [...groupBy(alike, (value) => observe(given.get(value)!) ?? value).values()],
    );
  }
  return classes;
}

function keyOfCheck(check: Constraint, specialisation: Specialisation): string | undefined {
  return (
    specialisation.conditionsOf(check)?.map(keyOfCondition).join() ?? keyOfVariables(scopeOf(check), specialisation)
  );
}

function keyOfVariables(variables: readonly number[], specialisation: Specialisation): string | undefined {
  const expressions = variables.map((variable) => specialisation.expressionOf(variable));
  return expressions.every((each) => each !== undefined) ? expressions.map(keyOfExpression).join() : undefined;
}
