import { gzipSync } from "node:zlib";
import type { Domain } from "../model/domain.js";
import type { Layout } from "../qubo/layout.js";
import type { Matrix } from "../qubo/matrix.js";
import type { Part } from "../qubo/qubo.js";
import { coefficientRange } from "./report.js";

/** What a browser redraws without a noticeable pause. */
const MAX_ENTRIES = 3_000_000;

/** Consecutive bits with one owner. */
export interface Block {
  readonly name: string;
  readonly firstBit: number;
  readonly bits: number;
  readonly ancillas: boolean;
  /** Present where each bit stands for a value of the variable. */
  readonly values?: { readonly domain: Domain; readonly oneHot: boolean };
}

/** What the page needs to draw the matrix. */
export interface MapData {
  readonly bits: number;
  readonly blocks: readonly Block[];
  readonly largest: number;
  /** An entry is the strongest coefficient in a square of this many bits a side: 1 unless there are too many. */
  readonly cell: number;
  readonly entries: number;
  /** Base64 of gzip of the upper triangle, row by row: float64 values, int32 steps in row, int32 steps in column. */
  readonly packed: string;
}

export function mapDataOf(
  matrix: Matrix,
  parts: readonly Part[],
  layouts: readonly Layout[],
  maxEntries: number = MAX_ENTRIES,
): MapData {
  let cell = 1;
  let cells = strongestByCell(matrix, cell, maxEntries);
  while (!cells) cells = strongestByCell(matrix, (cell *= 2), maxEntries);
  const arrays = [Float64Array.from(cells.values), stepsOf(cells.rows), stepsOf(cells.columns)];
  return {
    bits: matrix.bits,
    blocks: blocksOf(parts, layouts),
    largest: coefficientRange(matrix)?.[1] ?? 1,
    cell,
    entries: cells.values.length,
    packed: gzipSync(Buffer.concat(arrays.map(({ buffer }) => new Uint8Array(buffer)))).toString("base64"),
  };
}

function blocksOf(parts: readonly Part[], layouts: readonly Layout[]): Block[] {
  const valuesAt = new Map<number, Block["values"]>();
  for (const layout of layouts) {
    if (layout.kind !== "one-hot" && layout.kind !== "domain-wall") continue;
    const { kind, domain, firstBit } = layout;
    // A domain wall of one value has no bits, and its first bit is another variable's.
    if (kind === "one-hot" || domain[0] !== domain.at(-1))
      valuesAt.set(firstBit, { domain, oneHot: kind === "one-hot" });
  }
  return parts
    .filter(({ bits }) => bits > 0)
    .map(({ name, firstBit, bits, role }) => ({
      name,
      firstBit,
      bits,
      ancillas: role !== "variable",
      values: valuesAt.get(firstBit),
    }))
    .sort((a, b) => a.firstBit - b.firstBit);
}

/** Undefined if more than `maxEntries` cells have a coefficient. */
function strongestByCell(
  { bits, linear, rowStart, columns, values }: Matrix,
  cell: number,
  maxEntries: number,
): Record<"rows" | "columns" | "values", number[]> | undefined {
  const cells = { rows: [] as number[], columns: [] as number[], values: [] as number[] };
  const strongest = new Float64Array(Math.ceil(bits / cell));
  const touched: number[] = [];
  const note = (bit: number, value: number): void => {
    const column = Math.floor(bit / cell);
    if (Math.abs(value) <= Math.abs(strongest[column])) return;
    if (strongest[column] === 0) touched.push(column);
    strongest[column] = value;
  };
  for (let row = 0; row < strongest.length; row++) {
    for (let bit = row * cell; bit < Math.min((row + 1) * cell, bits); bit++) {
      note(bit, linear[bit]);
      for (let at = rowStart[bit]; at < rowStart[bit + 1]; at++) note(columns[at], values[at]);
    }
    for (const column of touched.splice(0)) {
      cells.rows.push(row);
      cells.columns.push(column);
      cells.values.push(strongest[column]);
      strongest[column] = 0;
    }
    if (cells.values.length > maxEntries) return undefined;
  }
  return cells;
}

/** Differences repeat where positions do not, so they compress far better. */
function stepsOf(positions: readonly number[]): Int32Array {
  return Int32Array.from(positions, (position, at) => position - (at > 0 ? positions[at - 1] : 0));
}
