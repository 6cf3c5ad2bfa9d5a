import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { mapDataOf, type MapData } from "../../src/explain/map-data.js";
import { matrixOf } from "../formats/matrices.js";

const matrix = matrixOf(5, [
  [0, 0, -1],
  [0, 1, 2],
  [0, 2, 3],
  [1, 3, -4],
  [3, 4, 0.5],
]);

function entriesOf({ packed, entries }: MapData) {
  const bytes = gunzipSync(Buffer.from(packed, "base64"));
  let [row, column] = [0, 0];
  return Array.from({ length: entries }, (_, at) => [
    (row += bytes.readInt32LE(8 * entries + 4 * at)),
    (column += bytes.readInt32LE(12 * entries + 4 * at)),
    bytes.readDoubleLE(8 * at),
  ]);
}

test("holds every term while they fit", () => {
  const data = mapDataOf(matrix, [], [], 5);
  expect([data.cell, data.largest]).toEqual([1, 4]);
  expect(entriesOf(data)).toEqual([
    [0, 0, -1],
    [0, 1, 2],
    [0, 2, 3],
    [1, 3, -4],
    [3, 4, 0.5],
  ]);
});

test("keeps the strongest of each square when they do not", () => {
  const data = mapDataOf(matrix, [], [], 4);
  expect(data.cell).toBe(2);
  expect(entriesOf(data)).toEqual([
    [0, 0, 2],
    [0, 1, -4],
    [1, 2, 0.5],
  ]);
});
