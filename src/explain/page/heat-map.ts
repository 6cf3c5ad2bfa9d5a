import type { valueAtRank } from "../../model/domain.js";
import type { MapData } from "../map-data.js";
import type { paint } from "./painting.js";
import type { Raster, Scene } from "./scene.js";

/** Functions of other files, which the page hands over. */
interface Helpers {
  readonly paint: typeof paint;
  readonly valueAtRank: typeof valueAtRank;
}

interface HeatMap extends Scene, Helpers {
  raster?: Raster;
  frame?: number;
}

export async function startHeatMap(helpers: Helpers): Promise<void> {
  const data: MapData = JSON.parse(document.getElementById("map-data")!.textContent!);
  const canvas = document.querySelector("canvas")!;
  const map: HeatMap = {
    ...helpers,
    ...(await unpack(data)),
    data,
    canvas,
    margin: 0,
    side: 1,
    left: 0,
    top: 0,
    span: 1,
  };
  listenToPointer(map);
  listenToButtons(map);
  new ResizeObserver(() => show(map, map.left, map.top, map.span)).observe(canvas);
  show(map, 0, 0, data.bits);
}

async function unpack({ packed, entries }: MapData): Promise<Pick<Scene, "rows" | "columns" | "values">> {
  const zipped = new Blob([Uint8Array.from(atob(packed), (character) => character.charCodeAt(0))]);
  const buffer = await new Response(zipped.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  const [rows, columns] = [8, 12].map((offset) => new Int32Array(buffer, offset * entries, entries));
  for (const steps of [rows, columns]) for (let at = 1; at < entries; at++) steps[at] += steps[at - 1];
  return { rows, columns, values: new Float64Array(buffer, 0, entries) };
}

/** Moves the view, within the matrix, and draws it at the next frame. */
function show(map: HeatMap, left: number, top: number, span: number): void {
  const { bits } = map.data;
  map.span = allowedSpan(map, span);
  [map.left, map.top] = [left, top].map((first) => Math.max(0, Math.min(first, bits - map.span)));
  map.frame ??= requestAnimationFrame(() => {
    map.frame = undefined;
    map.raster = map.paint(map);
    const [rows, columns] = [map.top, map.left].map(
      (first) => `${Math.floor(first)} to ${Math.min(Math.ceil(first + map.span), bits) - 1}`,
    );
    document.getElementById("view")!.textContent = `Rows ${rows}, columns ${columns}`;
  });
}

function allowedSpan({ data }: HeatMap, span: number): number {
  return Math.min(Math.max(span, 8 * data.cell), data.bits);
}

/** Keeps in place the point at the given fractions of the view. */
function zoom(map: HeatMap, factor: number, [x, y]: number[]): void {
  const span = allowedSpan(map, map.span * factor);
  show(map, map.left + x * (map.span - span), map.top + y * (map.span - span), span);
}

function fractionsAt({ margin, side }: HeatMap, { offsetX, offsetY }: MouseEvent): number[] {
  return [offsetX, offsetY].map((offset) => (offset - margin) / side);
}

function listenToPointer(map: HeatMap): void {
  const { canvas } = map;
  const tip = document.getElementById("tip")!;
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    tip.hidden = true;
    zoom(map, 1.25 ** Math.sign(event.deltaY), fractionsAt(map, event));
  });
  canvas.addEventListener("pointerdown", (event) => canvas.setPointerCapture(event.pointerId));
  canvas.addEventListener("pointerleave", () => (tip.hidden = true));
  canvas.addEventListener("pointermove", (event) => {
    const step = map.span / map.side;
    if (event.buttons) show(map, map.left - event.movementX * step, map.top - event.movementY * step, map.span);
    const [x, y] = fractionsAt(map, event);
    tip.hidden = event.buttons !== 0 || Math.min(x, y) < 0 || Math.max(x, y) >= 1;
    if (tip.hidden) return;
    tip.textContent = describePoint(map, Math.floor(map.top + y * map.span), Math.floor(map.left + x * map.span));
    tip.style.left = `${Math.max(0, Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 20))}px`;
    tip.style.top = `${Math.min(event.clientY + 14, innerHeight - tip.offsetHeight)}px`;
  });
}

function listenToButtons(map: HeatMap): void {
  document.addEventListener("click", ({ target }) => {
    const { zoom: factor, bit, bits } = (target as HTMLElement).dataset;
    if (factor) zoom(map, Number(factor), [0.5, 0.5]);
    if (!bit) return;
    const span = allowedSpan(map, 3 * Number(bits));
    const first = Number(bit) + (Number(bits) - span) / 2;
    show(map, first, first, span);
    map.canvas.scrollIntoView({ block: "nearest" });
  });
}

function describePoint(map: HeatMap, row: number, column: number): string {
  if (!map.raster) return "";
  const { size, firstRow, firstColumn, bitsPerSquare: side, strongest } = map.raster;
  const value = strongest[Math.floor((row - firstRow) / side) * size + Math.floor((column - firstColumn) / side)] ?? 0;
  const kind = side > 1 ? `strongest of ${side} × ${side}` : row === column ? "linear term" : "coupler";
  return `row ${describeBit(map, row)}\ncolumn ${describeBit(map, column)}\n${kind}: ${value}`;
}

function describeBit(map: HeatMap, bit: number): string {
  const block = map.data.blocks.findLast(({ firstBit }) => firstBit <= bit);
  if (!block) return String(bit);
  const { name, values, ancillas } = block;
  const rank = bit - block.firstBit;
  if (!values) return `${bit}: ${name}, ${ancillas ? "ancilla" : "bit"} ${rank}`;
  return `${bit}: ${name} ${values.oneHot ? "=" : ">"} ${map.valueAtRank(values.domain, rank)}`;
}

export const HEAT_MAP_SCRIPT = [
  startHeatMap,
  unpack,
  show,
  allowedSpan,
  zoom,
  fractionsAt,
  listenToPointer,
  listenToButtons,
  describePoint,
  describeBit,
].join("\n");
