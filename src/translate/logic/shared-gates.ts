import { valuesOf } from "../../model/domain.js";
import { difference, sumOfForms, type Form } from "../../qubo/form.js";
import type { QuboVariable } from "../../qubo/variable.js";
import { appendTo, groupBy } from "../../support/collections.js";
import { band } from "../sums/ranges.js";
import type { Translation } from "../translation.js";
import type { Condition } from "./conditions.js";
import { OVER } from "./direction.js";
import { GATE_FROM_ABOVE } from "./gates.js";
import { rectanglesOf, type PairTable } from "./pair-table.js";

/** A gate for: one of `left` takes the value u, and one of `right` takes v. */
interface SharedGate {
  readonly u: number;
  readonly v: number;
  readonly left: readonly QuboVariable[];
  readonly right: readonly QuboVariable[];
}

/**
 * How many of the conditions hold, from above. Where many ask whether two roots take the values u and v, and no two
 * roots can take the same one, a single gate on "someone takes u" and "someone takes v" serves them all.
 */
export function countOf(translation: Translation, conditions: readonly Condition[]): Form {
  const { gates, builder } = translation;
  const tableOf = (condition: Condition): PairTable[] => {
    const table = translation.conditions.tableOf(condition);
    return table && !table.x.categorical.signed && !table.y.categorical.signed ? [table] : [];
  };
  const tables = conditions.flatMap(tableOf);
  const shared = tables.length > 1 ? sharedGatesOf(translation, tables) : undefined;
  const apart = (most: number): number =>
    tables.reduce((sum, table) => (sum > most ? sum : sum + rectanglesOf(table).length), 0);
  if (!shared || apart(shared.length) <= shared.length) {
    return sumOfForms(conditions.map((condition) => gates.estimate(condition, OVER)));
  }
  const outputs = shared.map(({ u, v, left, right }) => {
    const output = builder.helper("gate");
    const takers = sumOfForms([...left.map((root) => root.equals(u)), ...right.map((root) => root.equals(v))]);
    band(builder, difference(takers, output), 0, 1, GATE_FROM_ABOVE);
    return output;
  });
  const others = conditions.filter((condition) => tableOf(condition).length === 0);
  return sumOfForms([...outputs, ...others.map((condition) => gates.estimate(condition, OVER))]);
}

/** Gates that count each cell of the tables once. */
function sharedGatesOf({ pairs }: Translation, tables: readonly PairTable[]): SharedGate[] {
  const byValues = new Map<string, SharedGate[]>();
  for (const { x, y, cells } of tables) {
    const [rows, columns] = [valuesOf(x.domain), valuesOf(y.domain)];
    cells.forEach((truth, cell) => {
      if (truth !== 1) return;
      const [u, v] = [rows[Math.floor(cell / columns.length)], columns[cell % columns.length]];
      const gate = u <= v ? { u, v, left: [x], right: [y] } : { u: v, v: u, left: [y], right: [x] };
      appendTo(byValues, `${gate.u} ${gate.v}`, gate);
    });
  }
  const areExclusive = (roots: readonly QuboVariable[], value: number): boolean =>
    roots.every((root, k) =>
      roots.slice(0, k).every((other) => other !== root && pairs.excludes(root, value, other, value)),
    );
  /** One gate for them all, if it holds only when one of them does. */
  const joined = (shared: readonly SharedGate[]): SharedGate | undefined => {
    const { u, v } = shared[0];
    const [left, right] = (["left", "right"] as const).map((side) => [
      ...new Set(shared.flatMap((each) => each[side])),
    ]);
    const listed = new Set(shared.map((each) => `${each.left[0].index} ${each.right[0].index}`));
    const isExact = left.every((x) =>
      right.every((y) => listed.has(`${x.index} ${y.index}`) || pairs.excludes(x, u, y, v)),
    );
    const fits = listed.size === shared.length && isExact && areExclusive(left, u) && areExclusive(right, v);
    return fits ? { u, v, left, right } : undefined;
  };
  return [...byValues.values()].flatMap((shared) => {
    const stars = [...groupBy(shared, ({ left }) => left[0]).values()];
    return joined(shared) ?? stars.flatMap((star) => joined(star) ?? star);
  });
}
