import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import { combine, type Form } from "../../qubo/form.js";
import type { TableConstraint } from "../forms/columns.js";
import { pairwiseCover } from "../forms/pairwise-cover.js";
import { writeBestForm } from "../forms/penalty-form.js";
import { rowSelector } from "../forms/row-selector.js";
import type { Condition, Quantity } from "../logic/conditions.js";
import type { Direction } from "../logic/direction.js";
import { INDICATORS, TEST } from "../plan/needs.js";
import type { Translation } from "../translation.js";
import type { Operator } from "./operator.js";

/** The column of a table that the others determine. */
export const tableColumn: Operator<TableConstraint> = {
  appliesTo: (constraint) => constraint.kind === "table",

  ask({ variables: columns }, inputs, _, needs) {
    const isTwoValued = needs.cellsOf(columns) === 2 * needs.cellsOf(inputs);
    if (isTwoValued) needs.ask(inputs, TEST, 1);
    else needs.ask(inputs, INDICATORS);
  },

  wantsOwnBits: ({ variables }, target, needs) =>
    new Set(variables.filter((column) => column !== target && needs.sizeOf(column) > 1)).size !== 1,

  meaning: (table, target, translation) =>
    (table.variables.length === 2 ? lookUp : selectedColumn)(table, target, translation),
};

/** A function of one input: a test of the result is a test of the input. */
function lookUp({ variables, rows }: TableConstraint, target: number, translation: Translation): Quantity {
  const { quantities, gates } = translation;
  const domain = translation.domainOf(target);
  const own = variables.indexOf(target);
  const input = variables[1 - own];
  const results = new Map<number, number>();
  for (let start = 0; start < rows.length; start += 2) results.set(rows[start + 1 - own], rows[start + own]);
  const inputsFor = (set: Domain): Domain =>
    domains.fromValues([...results].filter(([, result]) => domains.contains(set, result)).map(([value]) => value));
  const test = (set: Domain): Condition => translation.test(input, inputsFor(set));
  translation.nogoods.forbid(-test(domain));

  const [least, most] = [domains.lowest(domain), domains.highest(domain)];
  if (domains.sizeOf(domain) === 2) {
    return quantities.sum([[most - least, quantities.ofCondition(test([most, most]))]], least);
  }
  const takes = translation.casesOf(input);
  const dearer = [...results].filter(([, result]) => result > least);
  const estimate = (direction: Direction): Form =>
    combine(
      dearer.map(([value, result]) => [result - least, gates.estimate(takes(value), direction)]),
      least,
    );
  return quantities.make(domain, estimate, test, translation.quantity(input).step && 1);
}

/** An auxiliary variable takes the column's place in the table. */
function selectedColumn(table: TableConstraint, target: number, translation: Translation): Quantity {
  const domain = translation.domainOf(target);
  const column = translation.auxiliary("column", domain, domains.sizeOf(domain) > 2 ? "one-hot" : "domain-wall");
  const variables = table.variables.map((variable) => (variable === target ? column.index : variable));
  writeBestForm([rowSelector, pairwiseCover], { ...table, variables }, translation);
  return translation.quantities.ofVariable(column);
}
