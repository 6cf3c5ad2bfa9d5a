import { valuesOf } from "../../src/model/domain.js";
import { holds } from "../../src/model/holds.js";
import { scopeOf, type Constraint, type Model } from "../../src/model/model.js";
import { outputValues } from "../../src/model/output.js";
import { readModel } from "../../src/model/read.js";

/** The window in which a variable without bounds is tried. */
const WINDOW = 100;

/** Every solution, by plain backtracking on `holds`. A solution that the model has twice is listed twice. */
export function enumerate({ variables, constraints }: Model) {
  const due: Constraint[][] = [[], ...variables.map(() => [])];
  for (const constraint of constraints) due[Math.max(-1, ...scopeOf(constraint)) + 1].push(constraint);
  const choices = variables.map(({ domain }) =>
    valuesOf(domain.map((end) => (Number.isFinite(end) ? end : Math.sign(end) * WINDOW))),
  );
  const values = new Float64Array(variables.length);
  const solutions: Float64Array[] = [];
  const extend = (next: number) => {
    if (!due[next].every((constraint) => holds(constraint, values))) return;
    if (next === variables.length) return void solutions.push(values.slice());
    for (values[next] of choices[next]) extend(next + 1);
  };
  extend(0);
  return solutions;
}

/** The values of the output variables in every solution of some FlatZinc items. */
export function solutionsOf(items: string) {
  const model = readModel(`${items}\nsolve satisfy;`, "test.fzn");
  return enumerate(model).map((values) => [...outputValues(model, values).values()]);
}

/** Rows in a form that compares whatever their order. */
export function sorted(rows: unknown[]) {
  return rows.map((row) => JSON.stringify(row)).sort();
}

export function product<T>(lists: readonly (readonly T[])[]) {
  return lists.reduce<T[][]>((heads, list) => heads.flatMap((head) => list.map((last) => [...head, last])), [[]]);
}

export function span(low: number, high: number) {
  return Array.from({ length: high - low + 1 }, (_, at) => low + at);
}
