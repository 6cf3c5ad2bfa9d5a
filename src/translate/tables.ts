import { describeOrigin, type Table } from "../model/model.js";
import type { Formula } from "../qubo/formula.js";
import { ForbiddenRows, type Cover } from "../qubo/primitives/forbidden-rows.js";
import { PairBlock } from "../qubo/primitives/pair-block.js";
import type { Primitive } from "../qubo/primitives/primitive.js";
import { RowSelector, type SelectorStyle } from "../qubo/primitives/row-selector.js";
import type { QuboVariable } from "../qubo/variable.js";
import { QuboError } from "../support/errors.js";
import type { Builder } from "./builder.js";
import { COUPLERS_PER_BIT } from "./form-cost.js";
import { cellCount, complementOf, mergeBlocks, plainBlocks, project, rowCount } from "../model/rows.js";

/** The most tuples that are enumerated to complement a table by the paper's rule. */
const MAX_COMPLEMENTED = 2 ** 22;
/** Otherwise a complement is considered only if it is at most this many times longer than the table. */
const COMPLEMENT_RATIO = 3;
/** Longer tables are not tried with a one-hot selector, or with every cover of their columns. */
const MAX_COMPARED_ROWS = 256;

export function translateTable(builder: Builder, table: Table, target: QuboVariable | undefined, paper: boolean): void {
  const operands = table.variables.map((variable) => builder.variables[variable]);
  const columns = operands.map((each) => (operands.length === 2 ? builder.categorical(each) : builder.column(each)));
  const total =
    target !== undefined && defineColumn(builder, table, target) && builder.neverClamps(target, target.domain);
  builder.impliedIf(total, () => {
    if (columns.length === 2) return builder.add(pairBlock(columns, table, paper));
    const primitive = paper ? paperSelector(builder, columns, table) : cheapestForm(builder, columns, table);
    if (primitive instanceof ForbiddenRows) primitive.products.forEach((form, key) => builder.products.set(key, form));
    builder.add(primitive);
  });
}

/** Defines a column by the others. Tells whether every tuple of theirs has a row. */
function defineColumn(builder: Builder, table: Table, target: QuboVariable): boolean {
  const own = table.variables.indexOf(target.index);
  const others = table.variables.map((_, column) => column).toSpliced(own, 1);
  const inputs = others.map((column) => builder.variables[table.variables[column]]);
  builder.define(target, () => ({
    kind: "column",
    columns: inputs,
    rows: project(table, others),
    results: project(table, [own]),
    otherwise: target.low,
  }));
  return rowCount(table) === cellCount(inputs.map(({ domain }) => domain));
}

function pairBlock([x, y]: readonly QuboVariable[], { rows, forbidden }: Table, rewards: boolean): PairBlock {
  let partners: Map<number, Set<number>> | undefined;
  const listPartners = (): Map<number, Set<number>> => {
    const listed = new Map<number, Set<number>>();
    for (let at = 0; at < rows.length; at += 2)
      listed.set(rows[at], (listed.get(rows[at]) ?? new Set()).add(rows[at + 1]));
    return listed;
  };
  return new PairBlock(x, y, {
    cost: (u, v) => (((partners ??= listPartners()).get(u)?.has(v) ?? false) === forbidden ? 1 : 0),
    energy: () => ({ kind: forbidden ? "presence" : "absence", columns: [x, y], rows }),
    rewards,
  });
}

function paperSelector(builder: Builder, columns: readonly QuboVariable[], table: Table): Primitive {
  const domains = columns.map(({ domain }) => domain);
  if (table.forbidden && cellCount(domains) > MAX_COMPLEMENTED) {
    const cause = `the complement of ${describeOrigin(builder.origin)} has about ${cellCount(domains)} rows`;
    throw new QuboError(`${cause}, too many for the paper's encoding; use --table-encoding auto`, builder.origin);
  }
  const rows = table.forbidden ? complementOf(table.rows, domains) : table.rows;
  const blocks = plainBlocks(rows, columns.length);
  return new RowSelector(builder.bits, columns, blocks, "rewards", () => ({ kind: "distance", columns, rows }));
}

/** By counted bits and couplers, among the forms that take no more bits than the paper's. */
function cheapestForm(builder: Builder, columns: readonly QuboVariable[], table: Table): Primitive {
  const domains = columns.map(({ domain }) => domain);
  const listed = rowCount(table);
  const unlisted = cellCount(domains) - listed;
  const others = unlisted <= COMPLEMENT_RATIO * listed ? complementOf(table.rows, domains) : undefined;
  const [allowed, forbidden] = table.forbidden ? [others, table.rows] : [table.rows, others];
  const forms = [
    ...(allowed?.length ? selectors(builder, columns, allowed) : []),
    ...(forbidden ? covers(builder, columns, forbidden, allowed) : []),
  ];
  const paperBits = table.forbidden ? unlisted : listed;
  const costs = forms.map((form) => {
    const cost = form.ancillas * COUPLERS_PER_BIT + form.couplers();
    return form.ancillas > paperBits ? Number.MAX_SAFE_INTEGER / 2 + cost : cost;
  });
  return forms[costs.indexOf(Math.min(...costs))];
}

function selectors(builder: Builder, columns: readonly QuboVariable[], rows: Float64Array): Primitive[] {
  const plain = plainBlocks(rows, columns.length);
  const merged = mergeBlocks(plain, columns.length);
  const energy = (): Formula => ({ kind: "distance", columns, rows });
  return (merged.length < plain.length ? [merged, plain] : [plain]).flatMap((blocks) => {
    const styles: SelectorStyle[] = blocks.length > MAX_COMPARED_ROWS ? ["domain-wall"] : ["one-hot", "domain-wall"];
    return styles.map((style) => new RowSelector(builder.bits, columns, blocks, style, energy));
  });
}

function covers(
  builder: Builder,
  columns: readonly QuboVariable[],
  rows: Float64Array,
  allowed: Float64Array | undefined,
): Primitive[] {
  const all = columns.map((_, column) => column);
  const halves = [all.slice(0, all.length >> 1)];
  if (all.length === 3) halves.push([1], [2]);
  if (all.length === 4 && rows.length <= 4 * MAX_COMPARED_ROWS) halves.push([0, 2], [0, 3]);
  const energy = (): Formula =>
    allowed ? { kind: "absence", columns, rows: allowed } : { kind: "presence", columns, rows };
  return halves.map((half) => {
    const cover: Cover = [half, all.filter((column) => !half.includes(column))];
    return new ForbiddenRows(builder.bits, columns, rows, cover, builder.products, energy);
  });
}
