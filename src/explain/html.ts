import { createHash } from "node:crypto";
import type { Exportable } from "../formats/compiled-text.js";
import { valueAtRank } from "../model/domain.js";
import { mapDataOf, type MapData } from "./map-data.js";
import { HEAT_MAP_SCRIPT, startHeatMap } from "./page/heat-map.js";
import { paint, PAINTING_SCRIPT } from "./page/painting.js";
import { STYLE } from "./page/style.js";
import { startTables, TABLES_SCRIPT } from "./page/tables.js";
import { cellsOf, reportOn, type Table } from "./report.js";
import type { Row } from "./rows.js";

const ROWS_SHOWN = 1000;
const ROWS_WITHOUT_FILTER = 10;

/** One page with the totals, the tables and a heat map of the matrix. It loads nothing from anywhere. */
export function explainHtml(compiled: Exportable, title: string): string {
  const { totals, advice, remarks, tables, parts, matrix } = reportOn(compiled);
  const map = matrix && matrix.bits > 0 ? mapDataOf(matrix, parts, compiled.qubo.decoding.layouts) : undefined;
  const script = [TABLES_SCRIPT, `${startTables.name}(${ROWS_SHOWN});`];
  if (map) {
    const helpers = `{ paint: ${paint.name}, valueAtRank: ${valueAtRank} }`;
    script.push(PAINTING_SCRIPT, HEAT_MAP_SCRIPT, `${startHeatMap.name}(${helpers});`);
  }
  const code = script.join("\n");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${hashOf(STYLE)}; script-src ${hashOf(code)}">
<title>${escaped(title)} as a QUBO</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${escaped(title)}</h1>
<dl>${totals.map(([label, value]) => `<div><dt>${label}</dt><dd>${value}</dd></div>`).join("")}</dl>
<main>
${map ? mapHtml(map) : ""}
<div>
${tables.map((table) => tableHtml(table, map !== undefined)).join("\n")}
${[...advice, ...remarks].map((remark) => `<p>${escaped(remark)}</p>`).join("\n")}
</div>
</main>
<script type="module">${code}</script>
</body>
</html>
`;
}

function mapHtml(map: MapData): string {
  const keys = ["positive", "negative", "variables", "ancillas"].map((key) => `<span class="key ${key}">${key}</span>`);
  const coarse = `The matrix has too many terms for a page, so the finest square is ${map.cell} × ${map.cell} bits.`;
  return `<section>
<header><h2>Matrix</h2><span id="view"></span>
<button data-zoom="0.5" aria-label="Zoom in">+</button><button data-zoom="2" aria-label="Zoom out">−</button>
<button data-bit="0" data-bits="${map.bits}">Whole</button></header>
<canvas role="img" aria-label="Heat map of the matrix"></canvas>
<p>${keys.join("")}</p>
<p>Each coupler shows on both sides of the diagonal. Depth of colour follows the logarithm of a coefficient's size.
Scroll to zoom, drag to move, and point for values. ${map.cell > 1 ? coarse : ""}</p>
<div id="tip" role="tooltip" hidden></div>
<script type="application/json" id="map-data">${JSON.stringify(map).replaceAll("<", "\\u003c")}</script>
</section>`;
}

function tableHtml({ title, header, rows }: Table, hasMap: boolean): string {
  const filter = `<input type="search" placeholder="Filter" aria-label="Filter ${title.toLowerCase()}">`;
  return `<section class="listing">
<header><h2>${title}</h2><output></output>${rows.length > ROWS_WITHOUT_FILTER ? filter : ""}</header>
<div class="scroll"><table>
<thead><tr>${header.map((name) => `<th><button>${name}</button></th>`).join("")}</tr></thead>
<tbody>
${rows.map((row, at) => `<tr${at < ROWS_SHOWN ? "" : " hidden"}>${cellsHtml(row, hasMap)}</tr>`).join("\n")}
</tbody>
</table></div>
</section>`;
}

/** A name that owns bits leads to them in the map. */
function cellsHtml(row: Row, hasMap: boolean): string {
  const cells = cellsOf(row).map(escaped);
  if (hasMap && row.firstBit !== undefined) {
    cells[0] = `<button data-bit="${row.firstBit}" data-bits="${row.bits}">${cells[0]}</button>`;
  }
  return cells.map((cell) => `<td>${cell}</td>`).join("");
}

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function hashOf(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}
