import { rankOf, sizeOf, valuesOf } from "../../../model/domain.js";
import { Expression } from "./expression.js";
import type { Variable } from "./variable.js";
import type { Invariant } from "./invariant.js";

/** The widest root for which a view is kept as a table. */
const MAX_TABLE_SPAN = 2 ** 18;

/** A view, from its root. */
export function viewInvariant(variable: Variable): Invariant {
  const { view, root } = variable;
  if (view.kind === "affine") return { kind: "sum", sum: new Expression([[view.scale, root]], view.offset) };
  if (view.kind === "member") return { kind: "member", sum: Expression.of(root), set: view.set };
  if (root.high - root.low > MAX_TABLE_SPAN) {
    return { kind: "custom", inputs: [root], evaluate: (values) => variable.at(values[root.index]) };
  }
  const table = new Float64Array(root.high - root.low + 1);
  valuesOf(root.domain).forEach((value, rank) => (table[value - root.low] = view.results[rank]));
  return { kind: "lookup", sum: new Expression([[1, root]], -root.low), table };
}

/** `results` goes by the ranks of the two values, with that of y running fastest. */
export function pair(x: Variable, y: Variable, results: Float64Array): Invariant {
  const [height, width] = [x, y].map(({ low, high }) => high - low + 1);
  if (height * width > 4 * results.length) {
    const size = sizeOf(y.domain);
    const evaluate = (values: Float64Array): number =>
      results[rankOf(x.domain, values[x.index]) * size + rankOf(y.domain, values[y.index])];
    return { kind: "custom", inputs: [x, y], evaluate };
  }
  const sum = new Expression([[width, x]], -width * x.low - y.low).plus(1, y);
  if (height * width === results.length) return { kind: "lookup", sum, table: results };
  const table = new Float64Array(height * width);
  const columns = valuesOf(y.domain);
  let cell = 0;
  for (const u of valuesOf(x.domain)) for (const v of columns) table[(u - x.low) * width + v - y.low] = results[cell++];
  return { kind: "lookup", sum, table };
}
