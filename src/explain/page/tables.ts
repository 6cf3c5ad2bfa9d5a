/** Lets each table be filtered and sorted. Only the first `limit` rows that match are laid out. */
export function startTables(limit: number): void {
  for (const section of Array.from(document.querySelectorAll<HTMLElement>("section.listing"))) {
    const rows = Array.from(section.querySelector("tbody")!.rows);
    section.querySelector("input")?.addEventListener("input", () => list(section, rows, limit));
    section.querySelectorAll("th").forEach((heading, column) => {
      heading.addEventListener("click", () => {
        sortBy(heading, column, rows);
        list(section, rows, limit);
      });
    });
    list(section, rows, limit);
  }
}

function list(section: HTMLElement, rows: HTMLTableRowElement[], limit: number): void {
  const wanted = section.querySelector("input")?.value.toLowerCase() ?? "";
  const matching = rows.filter((row) => row.textContent!.toLowerCase().includes(wanted));
  const shown = matching.slice(0, limit);
  for (const row of shown) row.hidden = false;
  section.querySelector("tbody")!.replaceChildren(...shown);
  section.querySelector("output")!.textContent =
    shown.length < rows.length ? `${shown.length} of ${rows.length} rows` : "";
}

/** Numbers start with the greatest, and a span of weights counts as its upper end. */
function sortBy(heading: HTMLElement, column: number, rows: HTMLTableRowElement[]): void {
  const isNumeric = column >= 2;
  const descends = heading.ariaSort ? heading.ariaSort === "ascending" : isNumeric;
  for (const other of Array.from(heading.parentElement!.children)) other.ariaSort = null;
  heading.ariaSort = descends ? "descending" : "ascending";
  const collator = new Intl.Collator("en", { numeric: true });
  const texts = new Map(rows.map((row) => [row, row.cells[column].textContent!]));
  const numbers = new Map(rows.map((row) => [row, Number(texts.get(row)!.replace(/.* |,/g, ""))]));
  rows.sort(
    (a, b) =>
      (descends ? -1 : 1) *
      (isNumeric ? numbers.get(a)! - numbers.get(b)! : collator.compare(texts.get(a)!, texts.get(b)!)),
  );
}

export const TABLES_SCRIPT = [startTables, list, sortBy].join("\n");
