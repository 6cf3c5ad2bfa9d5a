export type Cell = string | number | undefined;

/** A table whose columns line up, so that it also reads well in a terminal. */
export function markdownTable(header: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const cells = [header, ...rows].map((row) => row.map(spell));
  const widths = header.map((_, column) => Math.max(3, ...cells.map((row) => row[column].length)));
  const line = (row: string[]): string => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |\n`;
  return [cells[0], widths.map((width) => "-".repeat(width)), ...cells.slice(1)].map(line).join("");
}

function spell(cell: Cell): string {
  if (cell === undefined) return "-";
  if (typeof cell === "string") return cell.replace(/\s+/g, " ").replace(/[|<\\]/g, "\\$&");
  return cell.toLocaleString("en-US", Number.isInteger(cell) || Math.abs(cell) >= 100 ? WHOLE : THREE_DIGITS);
}

const WHOLE = { maximumFractionDigits: 0 };
const THREE_DIGITS = { maximumSignificantDigits: 3 };
