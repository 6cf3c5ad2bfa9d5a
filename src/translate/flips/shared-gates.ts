import { valuesOf } from "../../model/domain.js";
import { difference, sumOfForms, type Form } from "../../qubo/form.js";
import type { QuboVariable } from "../../qubo/variable.js";
import type { Condition } from "./conditions.js";
import { OVER } from "./direction.js";
import { rectanglesOf, type PairTable } from "./pair-table.js";
import { band } from "./ranges.js";
import type { Workshop } from "./workshop.js";

/** One of `left` takes the value u, and one of `right` takes v. */
interface Meeting {
  readonly u: number;
  readonly v: number;
  readonly left: readonly QuboVariable[];
  readonly right: readonly QuboVariable[];
}

/**
 * How many of the conditions hold, from above. Where many ask whether two roots take the values u and v, and no two
 * roots can take the same one, a single gate on "someone takes u" and "someone takes v" serves them all.
 */
export function countOf(workshop: Workshop, conditions: readonly Condition[]): Form {
  const { gates, ledger } = workshop;
  const tableOf = (condition: Condition): PairTable[] => {
    const table = workshop.conditions.tableOf(condition);
    return table && !table.x.categorical.signed && !table.y.categorical.signed ? [table] : [];
  };
  const tables = conditions.flatMap(tableOf);
  const meetings = tables.length > 1 ? meetingsOf(workshop, tables) : undefined;
  const apart = (most: number): number =>
    tables.reduce((sum, table) => (sum > most ? sum : sum + rectanglesOf(table).length), 0);
  if (!meetings || apart(meetings.length) <= meetings.length) {
    return sumOfForms(conditions.map((condition) => gates.estimate(condition, OVER)));
  }
  const outputs = meetings.map(({ u, v, left, right }) => {
    const output = ledger.helper("gate");
    const takers = sumOfForms([...left.map((root) => root.equals(u)), ...right.map((root) => root.equals(v))]);
    band(ledger, difference(takers, output), 0, 1, "gate from above");
    return output;
  });
  const others = conditions.filter((condition) => tableOf(condition).length === 0);
  return sumOfForms([...outputs, ...others.map((condition) => gates.estimate(condition, OVER))]);
}

/** Meetings that count each cell of the tables once. */
function meetingsOf({ pairs }: Workshop, tables: readonly PairTable[]): Meeting[] {
  const byValues = new Map<string, Meeting[]>();
  for (const { x, y, cells } of tables) {
    const [rows, columns] = [valuesOf(x.domain), valuesOf(y.domain)];
    cells.forEach((truth, cell) => {
      if (truth !== 1) return;
      const [u, v] = [rows[Math.floor(cell / columns.length)], columns[cell % columns.length]];
      const meeting = u <= v ? { u, v, left: [x], right: [y] } : { u: v, v: u, left: [y], right: [x] };
      if (!byValues.get(`${meeting.u} ${meeting.v}`)?.push(meeting))
        byValues.set(`${meeting.u} ${meeting.v}`, [meeting]);
    });
  }
  const areExclusive = (roots: readonly QuboVariable[], value: number): boolean =>
    roots.every((root, k) =>
      roots.slice(0, k).every((other) => other !== root && pairs.excludes(root, value, other, value)),
    );
  /** One meeting for them all, if it holds only when one of them does. */
  const joined = (meetings: readonly Meeting[]): Meeting | undefined => {
    const { u, v } = meetings[0];
    const [left, right] = (["left", "right"] as const).map((side) => [
      ...new Set(meetings.flatMap((each) => each[side])),
    ]);
    const listed = new Set(meetings.map((each) => `${each.left[0].index} ${each.right[0].index}`));
    const isExact = left.every((x) =>
      right.every((y) => listed.has(`${x.index} ${y.index}`) || pairs.excludes(x, u, y, v)),
    );
    const fits = listed.size === meetings.length && isExact && areExclusive(left, u) && areExclusive(right, v);
    return fits ? { u, v, left, right } : undefined;
  };
  return [...byValues.values()].flatMap((meetings) => {
    const stars = [...new Set(meetings.map(({ left }) => left[0]))].map((root) =>
      meetings.filter(({ left }) => left[0] === root),
    );
    return joined(meetings) ?? stars.flatMap((star) => joined(star) ?? star);
  });
}
