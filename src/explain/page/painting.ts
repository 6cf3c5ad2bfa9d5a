import type { Raster, Scene } from "./scene.js";

export function paint(scene: Scene): Raster {
  const { canvas } = scene;
  const width = canvas.clientWidth;
  const longestName = scene.data.blocks.reduce((most, { name }) => Math.max(most, name.length), 0);
  scene.margin = Math.min(16 + 6.7 * longestName, 150, width / 4);
  scene.side = width - scene.margin - 1;
  canvas.width = canvas.height = Math.round(width * devicePixelRatio);
  const context = canvas.getContext("2d")!;
  context.scale(devicePixelRatio, devicePixelRatio);

  const { raster, filled } = rasterise(scene);
  const scale = scene.side / scene.span;
  const extent = raster.size * raster.bitsPerSquare * scale;
  context.save();
  context.beginPath();
  context.rect(scene.margin, scene.margin, scene.side, scene.side);
  context.clip();
  context.imageSmoothingEnabled = false;
  const x = scene.margin + (raster.firstColumn - scene.left) * scale;
  const y = scene.margin + (raster.firstRow - scene.top) * scale;
  context.drawImage(colour(raster, filled, scene.data.largest), x, y, extent, extent);
  context.restore();

  context.strokeStyle = "#8a919c";
  context.strokeRect(scene.margin, scene.margin, scene.side, scene.side);
  drawBlocks(context, scene, scene.top, false);
  // Swapping x and y lets the columns be drawn as the rows were.
  context.transform(0, 1, 1, 0, 0, 0);
  drawBlocks(context, scene, scene.left, true);
  return raster;
}

/** Each square covers a whole number of entries, or regular patterns would beat against the pixels. */
function rasterise({ data, rows, columns, values, left, top, span, side }: Scene): {
  raster: Raster;
  filled: Float32Array;
} {
  const entriesPerSquare = Math.ceil(span / data.cell / (side * devicePixelRatio));
  const bitsPerSquare = entriesPerSquare * data.cell;
  const size = Math.ceil(span / bitsPerSquare) + 1;
  const [rowSquare, columnSquare] = [Math.floor(top / bitsPerSquare), Math.floor(left / bitsPerSquare)];
  const strongest = new Float64Array(size * size);
  const filled = new Float32Array(size * size);
  const share = entriesPerSquare ** -2;
  for (const [ys, xs] of [
    [rows, columns],
    [columns, rows],
  ]) {
    for (let at = 0; at < values.length; at++) {
      const y = Math.floor(ys[at] / entriesPerSquare) - rowSquare;
      const x = Math.floor(xs[at] / entriesPerSquare) - columnSquare;
      if (y < 0 || x < 0 || y >= size || x >= size) continue;
      filled[y * size + x] += share;
      if (Math.abs(values[at]) > Math.abs(strongest[y * size + x])) strongest[y * size + x] = values[at];
    }
  }
  const [firstRow, firstColumn] = [rowSquare * bitsPerSquare, columnSquare * bitsPerSquare];
  return { raster: { size, firstRow, firstColumn, bitsPerSquare, strongest }, filled };
}

/** Red is positive and blue negative. Depth grows with the logarithm of the size, and with how full a square is. */
function colour({ size, strongest }: Raster, filled: Float32Array, largest: number): OffscreenCanvas {
  const image = new ImageData(size, size);
  const [red, blue] = [
    [196, 48, 32],
    [24, 88, 184],
  ];
  strongest.forEach((value, square) => {
    if (value === 0) return;
    const strength = 0.25 + (0.75 * Math.log1p(Math.abs(value))) / Math.log1p(largest);
    image.data.set(value > 0 ? red : blue, 4 * square);
    image.data[4 * square + 3] = 255 * strength * (0.25 + 0.75 * Math.sqrt(Math.min(filled[square], 1)));
  });
  const picture = new OffscreenCanvas(size, size);
  picture.getContext("2d")!.putImageData(image, 0, 0);
  return picture;
}

/** A strip beside the rows marks each block, dark for a variable and amber for ancillas. Names go where they fit. */
function drawBlocks(context: CanvasRenderingContext2D, scene: Scene, first: number, swapped: boolean): void {
  const { margin, side, span } = scene;
  context.font = "11px ui-monospace, monospace";
  context.textBaseline = "middle";
  let free = 0;
  for (const { name, firstBit, bits, ancillas } of scene.data.blocks) {
    const start = margin + Math.max((firstBit - first) / span, 0) * side;
    const end = margin + Math.min((firstBit + bits - first) / span, 1) * side;
    if (end <= start) continue;
    const isWide = end - start >= 10;
    context.fillStyle = ancillas ? "#d99a1c" : "#3d4654";
    context.fillRect(margin - 5, start, 3, end - start - Number(isWide));
    context.fillStyle = "#00000030";
    if (isWide) context.fillRect(margin, start, side, 0.5);
    if (isWide) context.fillRect(margin, end, side, 0.5);

    const middle = Math.min((start + end) / 2, margin + side - 6);
    if (middle < free) continue;
    free = middle + 13;
    const room = Math.floor((margin - 9) / 6.7);
    context.save();
    context.translate(margin - 9, middle);
    if (swapped) context.scale(-1, 1);
    context.fillStyle = "#1d232b";
    context.textAlign = swapped ? "left" : "right";
    context.fillText(name.length > room ? `${name.slice(0, Math.max(room - 10, 0))}…${name.slice(-9)}` : name, 0, 0);
    context.restore();
  }
}

export const PAINTING_SCRIPT = [paint, rasterise, colour, drawBlocks].join("\n");
