import type { Exportable } from "../formats/compiled-text.js";
import { printable } from "../formats/json.js";
import { cellsOf, reportOn } from "./report.js";

/** A longer cell overhangs its column, so that it does not widen every line. */
const WIDEST_COLUMN = 60;

/** The QUBO's totals, and what each variable and each source constraint adds to them. */
export function explainText(compiled: Exportable): string {
  const { totals, advice, tables, remarks } = reportOn(compiled);
  const sections = tables.map(({ header, rows }) => aligned([header, ...rows.map(cellsOf)]));
  const lines = (texts: readonly string[]): string => texts.map((text) => `${printable(text, Infinity)}\n`).join("");
  const advised = advice.length > 0 ? [lines(advice.map((text) => `Advice: ${text}`))] : [];
  return [aligned(totals), ...advised, ...sections, lines(remarks)].join("\n");
}

/** The first two columns go to the left, and the others to the right. */
function aligned(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, column) =>
    rows.reduce((width, { [column]: cell }) => (cell.length > WIDEST_COLUMN ? width : Math.max(width, cell.length)), 0),
  );
  const pad = (cell: string, column: number): string =>
    column < 2 ? printable(cell).padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => `${row.map(pad).join("  ").trimEnd()}\n`).join("");
}
