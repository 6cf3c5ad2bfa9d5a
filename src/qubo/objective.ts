import { Expression, type Term } from "./expression.js";
import { combine, type Form } from "./form.js";
import type { QuboVariable } from "./variable.js";

/** The part of the objective that one root decides. */
export interface ObjectiveShare {
  readonly root: QuboVariable;
  readonly form: Form;
  /** Its greatest value on a valid encoding. */
  readonly high: number;
}

/** Terms on one root are added up as functions first, which keeps the form's floor near its valid minimum. */
export function objectiveShares(objective: Expression): ObjectiveShare[] {
  const byRoot = new Map<QuboVariable, Term[]>();
  for (const term of objective.terms) if (!byRoot.get(term[1].root)?.push(term)) byRoot.set(term[1].root, [term]);
  return [...byRoot].map(([root, terms]) => {
    if (root.encoding.name === "binary") {
      const share = new Expression(terms);
      return { root, form: share.form(), high: share.high };
    }
    const results = root.results().map(() => 0);
    for (const [a, variable] of terms) variable.results().forEach((result, rank) => (results[rank] += a * result));
    return { root, form: root.categorical.tabulate(results), high: results.reduce((a, b) => Math.max(a, b)) };
  });
}

export function objectiveForm(objective: Expression): Form {
  return combine(
    objectiveShares(objective).map(({ form }) => [1, form]),
    objective.constant,
  );
}
