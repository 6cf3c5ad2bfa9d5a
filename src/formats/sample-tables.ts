import { QuboError, type Place } from "../support/errors.js";
import { printable } from "./json.js";

/** The cells of a sample's bits, bit 0 first, or all of them run together. */
export interface SampleText {
  readonly cells: readonly string[];
  readonly place: Place;
}

const BIT_NAME = /^x?(0|[1-9]\d*)$/;
const CELL = /(?:^|[,;\t])[ ]*(?:"((?:[^"]|"")*)"[ ]*|([^,;\t]*))/g;

function cellsOf(line: string): string[] {
  // With semicolons between the cells, a comma is a decimal mark.
  const marked = line.includes(";") ? line.replace(/(\d),(\d)/g, "$1.$2") : line;
  return Array.from(` ${marked}`.matchAll(CELL), ([, quoted, plain]) => (quoted ?? plain).trim());
}

/** A spreadsheet takes a bit's name for a number, and may save 3 as 3.0 or 3.00E+00. */
function namesIn(line: string): string[] {
  return cellsOf(line.toLowerCase()).map((cell) =>
    /^\d+(\.\d*|(\.\d*)?e[+-]?\d+)$/.test(cell) ? String(Number(cell)) : cell,
  );
}

/** A table whose header names each bit, in any order. Other columns, and the rows above it, are skipped. Undefined without one. */
export function readTable(lines: readonly string[], file: string, bits: number): SampleText[] | undefined {
  const isHeader = (cells: string[]): boolean =>
    cells.some((cell) => BIT_NAME.test(cell)) &&
    (cells.some(
      (cell) => /^(x\d+|energy|num_occurrences|[2-9]|[1-9]\d)$/.test(cell) && (cells.length > 1 || cell[0] === "x"),
    ) ||
      (cells[0] === "" && cells[1] === "0" && bits < 3)) &&
    new Set(cells.filter((cell) => BIT_NAME.test(cell))).size >= Math.min(bits, 3);
  const start = lines.findIndex((line) => !/^\s*#+\s/.test(line) && isHeader(namesIn(line)));
  if (start < 0 || bits === 0) return undefined;
  const header = namesIn(lines[start]);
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
