import { contains, sizeOf, valuesOf } from "../../model/domain.js";
import type { Linear, Table } from "../../model/model.js";
import { table } from "../rules/table.js";
import { sumMagnitude } from "../sums.js";
import type { Workspace } from "../workspace.js";
import { groupsBy } from "./groups.js";

type Pair = readonly [number, number];

/** Linear constraints alone become a table only up to this many pairs of values. */
const SMALL_BLOCK = 64;
/** Beside forbidden tables, they do so up to this many pairs for each row that is listed anyway. */
const PAIRS_PER_ROW = 16;

/** Makes one table of the tables and linear constraints on one pair of variables, unless it would be much larger. */
export function mergePairs(work: Workspace): void {
  const store = work.variables;
  const groups = groupsBy(work, (constraint) => {
    if (work.keepTables || constraint.variables.length !== 2) return undefined;
    const isExactSum = constraint.kind === "linear" && Number.isSafeInteger(sumMagnitude(constraint, store));
    if (constraint.kind !== "table" && !isExactSum) return undefined;
    return Math.min(...constraint.variables) * store.entries.length + Math.max(...constraint.variables);
  });
  for (const group of groups) mergeGroup(group, work);
}

function mergeGroup(ids: readonly number[], work: Workspace): void {
  const memberAt = (id: number): Linear | Table => work.constraints[id] as Linear | Table;
  const tables = ids.filter((id) => memberAt(id).kind === "table");
  const allowing = tables.find((id) => !(memberAt(id) as Table).forbidden);
  const keeper = allowing ?? tables[0] ?? ids[0];
  const { variables } = memberAt(keeper);
  const listedBy = (id: number): Pair[] => pairsOf(memberAt(id) as Table, variables[0]);
  const replace = (merged: readonly number[], pairs: readonly Pair[], forbidden: boolean): void => {
    work.replace(keeper, table(variables, Float64Array.from(pairs.flat()), forbidden));
    for (const id of merged) work.drop(id);
  };

  const tests = ids.filter((id) => id !== allowing).map((id) => testOf(memberAt(id), variables[0]));
  const passes = (pair: Pair): boolean => tests.every((test) => test(pair));
  if (allowing !== undefined) return replace(ids, listedBy(allowing).filter(passes), false);

  const forbidden = tables.flatMap(listedBy);
  const [xs, ys] = variables.map((variable) => work.variables.domainOf(variable));
  if (tables.length < ids.length && sizeOf(xs) * sizeOf(ys) <= SMALL_BLOCK + PAIRS_PER_ROW * forbidden.length) {
    const block = valuesOf(xs).flatMap((x) => valuesOf(ys).map((y): Pair => [x, y]));
    const failing = block.filter((pair) => !passes(pair));
    replace(ids, failing, true);
  } else if (tables.length > 1) replace(tables, forbidden, true);
}

/** The rows, with the value of `first` in front. */
function pairsOf({ variables, rows }: Table, first: number): Pair[] {
  const x = variables.indexOf(first);
  return Array.from({ length: rows.length / 2 }, (_, row) => [rows[2 * row + x], rows[2 * row + 1 - x]]);
}

function testOf(relation: Linear | Table, first: number): (pair: Pair) => boolean {
  if (relation.kind === "table") {
    const listed = new Map<number, Set<number>>();
    for (const [x, y] of pairsOf(relation, first)) listed.set(x, (listed.get(x) ?? new Set<number>()).add(y));
    return ([x, y]) => (listed.get(x)?.has(y) ?? false) !== relation.forbidden;
  }
  const [a, b] = relation.variables[0] === first ? relation.coefficients : relation.coefficients.toReversed();
  return ([x, y]) => contains(relation.allowed, a * x + b * y);
}
