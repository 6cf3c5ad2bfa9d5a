import { valuesOf } from "../model/domain.js";
import { Paired } from "./encodings/paired.js";
import { Expression, type Term } from "./expression.js";
import { floorOf, type Form } from "./form.js";
import type { Terms } from "./terms.js";
import type { QuboVariable } from "./variable.js";

/** The part of the objective that one root, or one pair of roots, decides. */
export interface ObjectiveShare {
  readonly roots: readonly QuboVariable[];
  /** Its greatest value on a valid encoding, less its least on any bit vector. */
  readonly range: number;
  readonly couplers: number;
  expand(terms: Terms): void;
}

/** Terms on the same roots are added up as functions first, which keeps each share's range narrow. */
export function objectiveShares(objective: Expression): ObjectiveShare[] {
  const groups = new Map<string, Term[]>();
  for (const term of objective.terms) {
    const { encoding, root } = term[1];
    const key = encoding instanceof Paired ? `${encoding.x.index} ${encoding.y.index}` : `${root.index}`;
    if (!groups.get(key)?.push(term)) groups.set(key, [term]);
  }
  return [...groups.values()].map((terms) => {
    const { encoding, root } = terms[0][1];
    if (encoding instanceof Paired) return pairShare(encoding, summed(terms));
    if (encoding.name === "binary") return linearShare(root, new Expression(terms).form(), new Expression(terms).high);
    const results = summed(terms);
    return linearShare(root, root.categorical.tabulate(results), greatest(results));
  });
}

function summed(terms: readonly Term[]): number[] {
  const sums: number[] = [];
  for (const [a, variable] of terms) {
    const results = variable.encoding instanceof Paired ? variable.encoding.results : variable.results();
    results.forEach((result, rank) => (sums[rank] = (sums[rank] ?? 0) + a * result));
  }
  return sums;
}

function greatest(values: readonly number[]): number {
  return values.reduce((a, b) => Math.max(a, b));
}

function linearShare(root: QuboVariable, form: Form, high: number): ObjectiveShare {
  return { roots: [root], range: high - floorOf(form), couplers: 0, expand: (terms) => terms.linear(form) };
}

/** The least cost is a constant, and each pair of values pays the rest, so no bit vector gives less. */
function pairShare({ x, y }: Paired, costs: readonly number[]): ObjectiveShare {
  const least = costs.reduce((a, b) => Math.min(a, b));
  return {
    roots: [x, y],
    range: greatest(costs) - least,
    couplers: Math.min(costs.filter((cost) => cost > least).length, x.encoding.bits * y.encoding.bits),
    expand: (terms) => {
      const [rows, columns] = [x, y].map((root) => valuesOf(root.domain).map((value) => root.equals(value)));
      terms.constant(least);
      costs.forEach((cost, cell) => {
        terms.product(rows[Math.floor(cell / columns.length)], columns[cell % columns.length], cost - least);
      });
    },
  };
}
