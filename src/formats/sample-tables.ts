import { QuboError, type Place } from "../support/errors.js";
import { printable } from "./json.js";

// Samples as other tools print them. Each reader gives undefined for a file that is not of its kind.

/** The cells of a sample's bits, bit 0 first, or all of them run together. */
export interface SampleText {
  readonly cells: readonly string[];
  readonly place: Place;
}

const BIT_NAME = /^x?(0|[1-9]\d*)$/;
const CELL = /(?:^|[,;\t])[ ]*(?:"((?:[^"]|"")*)"[ ]*|([^,;\t]*))/g;
/** A bit of our LP file and its value, as HiGHS, CBC, Gurobi, SCIP and GLPK list them, or CPLEX in XML. */
const MIP_ENTRY =
  /^\s*(?:\d+\s+)?x(\d+)\s+(?:\*\s+)?([-+.\d][^\s,;]*)(?:\s|$)|<variable name="x(\d+)".*? value="([^"]*)"/;
const INTEGRALITY = 1e-4;

function cellsOf(line: string): string[] {
  // With semicolons between the cells, a comma is a decimal mark.
  const marked = line.includes(";") ? line.replace(/(\d),(\d)/g, "$1.$2") : line;
  return Array.from(` ${marked}`.matchAll(CELL), ([, quoted, plain]) => (quoted ?? plain).trim());
}

/** A table whose header names each bit, in any order. Other columns, and the rows above it, are skipped. */
export function readTable(lines: readonly string[], file: string, bits: number): SampleText[] | undefined {
  const isHeader = (cells: string[]): boolean =>
    cells.some((cell) => BIT_NAME.test(cell)) &&
    (cells.some(
      (cell) => /^(x\d+|energy|num_occurrences|[2-9]|[1-9]\d)$/.test(cell) && (cells.length > 1 || cell[0] === "x"),
    ) ||
      (cells[0] === "" && cells[1] === "0" && bits < 3)) &&
    new Set(cells.filter((cell) => BIT_NAME.test(cell))).size >= Math.min(bits, 3);
  const start = lines.findIndex((line) => !/^\s*#+\s/.test(line) && isHeader(cellsOf(line.toLowerCase())));
  if (start < 0 || bits === 0) return undefined;
  const header = cellsOf(lines[start].toLowerCase());
  const columns = new Array<number>(bits).fill(-1);
  const refuse = (cause: string, line: number = start): never => {
    throw new QuboError(printable(cause), { file, line: line + 1 });
  };
  header.forEach((name, column) => {
    const bit = Number(BIT_NAME.exec(name)?.[1]);
    if (bit >= bits) refuse(`the header names bit ${bit}, and the QUBO has bits 0 to ${bits - 1}`);
    if (columns[bit] >= 0) refuse(`the header names bit ${bit} twice`);
    if (bit >= 0) columns[bit] = column;
  });
  if (columns.includes(-1)) refuse(`the header has no column for bit ${columns.indexOf(-1)}`);
  return lines.flatMap((line, position) => {
    const cells = cellsOf(line);
    if (position <= start || cells.every((cell) => cell === "") || /^\s*#+\s/.test(line)) return [];
    if (cells.length !== header.length)
      refuse(`the row has ${cells.length} cells, and the header ${header.length}`, position);
    return [{ cells: columns.map((column) => cells[column]), place: { file, line: position + 1 } }];
  });
}

/** qbsolv prints each solution's bits on the line after its count of bits. */
export function readQbsolv(lines: readonly string[], file: string): SampleText[] | undefined {
  const samples = lines.flatMap((line, position) =>
    /^\s*\d+ (Number of bits in solution|bits,\s+find M)/.test(line)
      ? [{ cells: [...(lines[position + 1] ?? "").trim()], place: { file, line: position + 2 } }]
      : [],
  );
  return samples.length > 0 ? samples : undefined;
}

/** One solution of our LP file. Several solvers leave out the zeros, and HiGHS goes on with dual values. */
export function readMipSolution(lines: readonly string[], file: string, bits: number): SampleText[] | undefined {
  const end = lines.findIndex((line) => /^# Dual solution/.test(line));
  const cells = new Map<number, string>();
  lines.slice(0, end < 0 ? undefined : end).forEach((line, position) => {
    const entry = MIP_ENTRY.exec(line);
    if (!entry) return;
    const [bit, text] = [Number(entry[1] ?? entry[3]), entry[2] ?? entry[4]];
    const place = { file, line: position + 1 };
    if (bit >= bits) throw new QuboError(`the solution names x${bit}, and the QUBO has ${bits} bits`, place);
    if (cells.has(bit)) throw new QuboError(`the solution names x${bit} twice`, place);
    const value = [0, 1].find((each) => Math.abs(Number(text) - each) <= INTEGRALITY);
    if (value === undefined) throw new QuboError(printable(`expected 0 or 1 for x${bit}, found "${text}"`), place);
    cells.set(bit, String(value));
  });
  return cells.size > 0
    ? [{ cells: Array.from({ length: bits }, (_, bit) => cells.get(bit) ?? "0"), place: { file } }]
    : undefined;
}
