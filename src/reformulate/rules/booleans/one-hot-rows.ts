import type { Analysis } from "../../../analysis/analysis.js";
import { cardinalitiesOf, isAtMostOne, isExactlyOne, type Cardinality } from "../../../analysis/cardinalities.js";
import { plainSum } from "../../../model/affine.js";
import * as domains from "../../../model/domain.js";
import { appendTo } from "../../../support/collections.js";
import type { Match, Rule } from "../../rule.js";

interface OneHotRow extends Match {
  readonly row: Cardinality;
  /** By literal: the integer's value that it stands for. */
  readonly values: readonly number[];
}

/**
 * Booleans of which exactly one is true are one integer, and each is a test of it. Where at-most-one columns cross the
 * rows, the Booleans of a column stand for one value, so that an all-different can be read off them.
 */
export const oneHotRows: Rule<OneHotRow> = {
  name: "one-hot rows",
  keeps: "all solutions",
  optional: "on",

  find(analysis) {
    const rows = disjointRows(cardinalitiesOf(analysis).filter((each) => isOneHot(each, analysis)));
    const values = valuesByColumn(rows, cardinalitiesOf(analysis).filter(isAtMostOne));
    return rows.map((row, position) => ({ replaces: [row.constraint], row, values: values[position] }));
  },

  apply({ row: { literals }, values }, rewrite) {
    const name = `choice of ${rewrite.variables[literals[0].variable].name}`;
    const integer = rewrite.addVariable(name, domains.fromValues(values));
    literals.forEach(({ variable, value }, position) => {
      const chosen = [values[position], values[position]];
      const allowed = value === 1 ? chosen : domains.complement(chosen);
      rewrite.add({ kind: "reifiedLinear", ...plainSum([integer]), allowed, control: variable, half: false }, variable);
    });
  },
};

function isOneHot(cardinality: Cardinality, analysis: Analysis): boolean {
  const isFree = (variable: number): boolean =>
    !analysis.model.variables[variable].encoding &&
    (analysis.definitionOf(variable)?.constraint ?? cardinality.constraint) === cardinality.constraint;
  const { literals } = cardinality;
  return isExactlyOne(cardinality) && literals.length > 2 && literals.every(({ variable }) => isFree(variable));
}

/** Rows that share no variable. After a row come those that its columns cross, so that a grid is cut one way. */
function disjointRows(candidates: readonly Cardinality[]): Cardinality[] {
  const rowsOf = new Map<number, number[]>();
  candidates.forEach(({ literals }, row) => literals.forEach(({ variable }) => appendTo(rowsOf, variable, row)));
  const crossing = (row: number): number[] => candidates[row].literals.flatMap(({ variable }) => rowsOf.get(variable)!);
  const decided = new Set<number>();
  const chosen: Cardinality[] = [];
  for (const first of candidates.keys()) {
    const queue = [first];
    for (const row of queue) {
      if (decided.has(row)) continue;
      decided.add(row);
      chosen.push(candidates[row]);
      const columns = [...new Set(crossing(row))].filter((column) => !decided.has(column));
      columns.forEach((column) => decided.add(column));
      for (const next of [...new Set(columns.flatMap(crossing))].sort((a, b) => a - b)) queue.push(next);
    }
  }
  return chosen;
}

/** For each row, distinct values for its literals. Those of a column get one value, as far as the rows allow. */
function valuesByColumn(rows: readonly Cardinality[], columns: readonly Cardinality[]): number[][] {
  const rowOf = new Map(rows.flatMap(({ literals }, row) => literals.map(({ variable }) => [variable, row] as const)));
  const taken = rows.map(() => new Set<number>());
  const valueOf = new Map<number, number>();
  const assign = (variables: readonly number[], least: number): void => {
    const isFree = (value: number): boolean => variables.every((variable) => !taken[rowOf.get(variable)!].has(value));
    let value = least;
    while (!isFree(value)) value++;
    for (const variable of variables) {
      valueOf.set(variable, value);
      taken[rowOf.get(variable)!].add(value);
    }
  };
  let columnCount = 0;
  for (const { literals } of columns) {
    const variables = literals.map(({ variable }) => variable);
    const crossed = new Set(variables.map((variable) => rowOf.get(variable)));
    const isColumn = variables.length > 2 && crossed.size === variables.length && !crossed.has(undefined);
    if (isColumn && variables.every((variable) => !valueOf.has(variable))) assign(variables, ++columnCount);
  }
  return rows.map(({ literals }) => {
    const rest = literals.filter(({ variable }) => !valueOf.has(variable));
    rest.forEach(({ variable }, position) => assign([variable], columnCount + position + 1));
    return literals.map(({ variable }) => valueOf.get(variable)!);
  });
}
