import { valuesOf } from "../model/domain.js";
import { Paired } from "./encodings/paired.js";
import type { Expression } from "./expression.js";
import type { Terms } from "./terms.js";

/** A variable is linear in its bits, and a function of two is Σ result(u, v)·[x = u]·[y = v]. */
export function expandObjective(objective: Expression, terms: Terms): void {
  terms.constant(objective.constant);
  for (const [a, variable] of objective.terms) {
    if (!(variable.encoding instanceof Paired)) {
      terms.linear(variable.value(), a);
      continue;
    }
    const { x, y, results } = variable.encoding;
    const [rows, columns] = [x, y].map((root) => valuesOf(root.domain).map((value) => root.equals(value)));
    results.forEach((result, cell) => {
      terms.product(rows[Math.floor(cell / columns.length)], columns[cell % columns.length], a * result);
    });
  }
}
