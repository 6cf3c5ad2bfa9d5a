import { BOOLEAN, complement, fromValues, isFixed, sizeOf, valuesOf, type Domain } from "../../model/domain.js";
import type { Linear, ReifiedTable, Relation, Rows, Table } from "../../model/model.js";
import type { Filtered } from "../row-filter.js";
import { equation } from "../sums.js";
import { Refutation, type Variables } from "../variables.js";
import type { Posted, Workspace } from "../workspace.js";

/** A table over distinct, unfixed roots. */
interface LiveRows extends Rows, Filtered {
  /** How many rows the domains allow. */
  readonly combinations: number;
}

export function table(variables: readonly number[], rows: Float64Array, forbidden: boolean): Table {
  return { kind: "table", variables, rows, forbidden };
}

export function simplifyTable(constraint: Table, work: Workspace): Relation | undefined {
  const store = work.variables;
  const { forbidden } = constraint;
  const live = liveRows(constraint, work);
  const { variables, rows, count, combinations, projections } = live;
  if (count === (forbidden ? combinations : 0)) throw new Refutation();
  if (count === (forbidden ? 0 : combinations)) return undefined;
  if (variables.length === 1) {
    return void store.narrow(variables[0], forbidden ? complement(projections[0]) : projections[0]);
  }
  if (!forbidden) {
    variables.forEach((variable, column) => store.narrow(variable, projections[column]));
    return (work.keepTables ? undefined : asLine(live)) ?? table(variables, rows, false);
  }
  if (!work.keepTables && combinations - count < count) {
    return simplifyTable(table(variables, otherRows(live, store), false), work);
  }
  removeForbiddenValues(live, store);
  return table(variables, rows, true);
}

export function simplifyReifiedTable(constraint: Posted<ReifiedTable>, work: Workspace): Relation | undefined {
  const store = work.variables;
  const { half, origin } = constraint;
  const control = store.representative(constraint.control);
  store.narrow(control, BOOLEAN);
  const truth = store.valueOf(control);
  if (truth === 0 && half) return undefined;
  if (truth !== undefined) return table(constraint.variables, constraint.rows, truth === 0);
  const { variables, rows, count, combinations, projections } = liveRows(constraint, work);
  if (count === 0) return void store.fix(control, 0);
  if (count === combinations) return half ? undefined : void store.fix(control, 1);
  if (variables.length === 1) {
    return { kind: "reifiedLinear", coefficients: [1], variables, allowed: projections[0], control, half };
  }
  const { source, scale, offset } = store.viewOf(control);
  const own = variables.indexOf(source);
  if (own < 0) return { kind: "reifiedTable", variables, rows, control, half };

  // The control is a column. Rows where it is 0 are forbidden, and those where it is 1 are what it implies.
  const width = variables.length;
  const truthAt = (cell: number): number => scale * rows[cell - (cell % width) + own] + offset;
  const [denied, implied] = [
    rows.filter((_, cell) => truthAt(cell) === 0),
    rows.filter((_, cell) => truthAt(cell) === 1 && cell % width !== own),
  ];
  if (!half) work.add(table(variables, denied, true), origin);
  work.add(
    { kind: "reifiedTable", variables: variables.toSpliced(own, 1), rows: implied, control, half: true },
    origin,
  );
  return undefined;
}

function liveRows({ variables, rows }: Rows, { variables: store, rowFilter }: Workspace): LiveRows {
  const targets = new Map<number, number>();
  let combinations = 1;
  const columns = variables.map((variable) => {
    const { source, scale, offset } = store.viewOf(variable);
    const domain = store.domainOf(source);
    if (!isFixed(domain) && !targets.has(source)) {
      targets.set(source, targets.size);
      combinations *= sizeOf(domain);
    }
    return { domain, scale, offset, target: targets.get(source) ?? -1 };
  });
  return { ...rowFilter.filter(rows, columns, targets.size), variables: [...targets.keys()], combinations };
}

/** Two columns of which one is an integer multiple of the other, plus a constant. */
function asLine({ variables, rows, count }: LiveRows): Linear | undefined {
  if (variables.length !== 2 || count < 2) return undefined;
  for (const y of [1, 0]) {
    const x = 1 - y;
    const scale = (rows[2 + y] - rows[y]) / (rows[2 + x] - rows[x]);
    const offset = rows[y] - scale * rows[x];
    let fits = Number.isSafeInteger(scale);
    for (let at = 0; fits && at < rows.length; at += 2) {
      const product = scale * rows[at + x];
      fits = Number.isSafeInteger(Math.abs(product) + Math.abs(offset) + Math.abs(rows[at + y]));
      fits &&= product + offset === rows[at + y];
    }
    if (fits) return equation(variables[y], variables[x], scale, offset);
  }
  return undefined;
}

/** The rows within the domains that are not listed. */
function otherRows({ variables, rows, combinations }: LiveRows, store: Variables): Float64Array {
  const values = variables.map((variable) => valuesOf(store.domainOf(variable)));
  const ranks = values.map((column) => new Map(column.map((value, rank) => [value, rank])));
  const listed = new Uint8Array(combinations);
  for (let start = 0; start < rows.length; start += variables.length) {
    listed[ranks.reduceRight((code, rank, column) => code * rank.size + rank.get(rows[start + column])!, 0)] = 1;
  }
  const cells: number[] = [];
  listed.forEach((isListed, code) => {
    if (isListed) return;
    for (const column of values) {
      cells.push(column[code % column.length]);
      code = Math.floor(code / column.length);
    }
  });
  return Float64Array.from(cells);
}

/** A value goes if it is forbidden with every combination of the other columns. */
function removeForbiddenValues({ variables, rows, count, combinations }: LiveRows, store: Variables): void {
  const dead = variables.map((variable, column): Domain => {
    const partners = combinations / sizeOf(store.domainOf(variable));
    if (!(partners <= count)) return [];
    const counts = new Map<number, number>();
    for (let at = column; at < rows.length; at += variables.length)
      counts.set(rows[at], (counts.get(rows[at]) ?? 0) + 1);
    return fromValues([...counts.keys()].filter((value) => counts.get(value) === partners));
  });
  variables.forEach((variable, column) => store.narrow(variable, complement(dead[column])));
}
