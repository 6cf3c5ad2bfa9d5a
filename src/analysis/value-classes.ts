import { valuesOf } from "../model/domain.js";
import { scopeOf, type Constraint } from "../model/model.js";
import { groupBy, sumOf } from "../support/collections.js";
import { once, type Analysis } from "./analysis.js";
import { constraintsIn, dataflowOf, type Downstream } from "./dataflow.js";
import { keyOfCondition, keyOfExpression } from "./expressions.js";
import { Specialisation } from "./specialisation.js";

export interface PricedValue {
  readonly value: number;
  /** Up to an amount that is the same for its whole class. */
  readonly cost: number;
}

/** Values of a source that no check tells apart, and whose costs differ only by constants. The cheapest comes first. */
export type ValueClass = readonly PricedValue[];

const MAX_VALUES = 256;
/** In mentions of a variable, times the values for which they are looked at. */
const MAX_WORK = 200_000;

/** By source, for those that are read only through functions of them, and that have two or more classes. */
export const valueClassesOf = once((analysis): ReadonlyMap<number, readonly ValueClass[]> => {
  const dataflow = dataflowOf(analysis);
  const bySource = new Map<number, ValueClass[]>();
  let work = 0;
  for (const source of dataflow.sources) {
    const size = analysis.sizeOf(source);
    if (size === 2 || size > MAX_VALUES || analysis.model.variables[source].encoding) continue;
    if (!dataflow.readersOf(source).every((reader) => dataflow.asDefinition(reader)?.inputs.length === 1)) continue;
    const downstream = dataflow.downstreamOf([source]);
    work += size * sumOf(constraintsIn(downstream).map(({ variables }) => variables.length));
    if (work > MAX_WORK) break;
    const classes = classesOf(source, downstream, analysis);
    if (classes.length > 1) bySource.set(source, classes);
  }
  return bySource;
});

function classesOf(source: number, { definitions, checks }: Downstream, analysis: Analysis): ValueClass[] {
  const expanded = new Set(definitions.map(({ target }) => target));
  const priced = [source, ...expanded].filter((variable) => analysis.priceOf(variable) !== 0);
  const values = valuesOf(analysis.domainOf(source)).map((value) => {
    const given = new Specialisation(analysis, expanded, [[source, value]]);
    const cost = given.combinationOf(priced, (variable) => analysis.priceOf(variable));
    return { value, given, cost: cost?.constant ?? 0, costKey: cost && keyOfExpression({ ...cost, constant: 0 }) };
  });
  // A value without a key is a class of its own.
  let classes = [...groupBy(values, ({ value, costKey }) => costKey ?? value).values()];
  for (const check of checks) {
    if (classes.length === values.length) break;
    classes = classes.flatMap((alike) =>
      alike.length === 1
        ? [alike]
        : [...groupBy(alike, ({ value, given }) => keyOfCheck(check, given) ?? value).values()],
    );
  }
  return classes.map((alike) => alike.map(({ value, cost }) => ({ value, cost })).sort((a, b) => a.cost - b.cost));
}

function keyOfCheck(check: Constraint, given: Specialisation): string | undefined {
  const conditions = given.conditionsOf(check);
  if (conditions) return conditions.map(keyOfCondition).join();
  const expressions = scopeOf(check).map((variable) => given.expressionOf(variable));
  return expressions.every((each) => each !== undefined) ? expressions.map(keyOfExpression).join() : undefined;
}
