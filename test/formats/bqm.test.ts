import { createHash } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { bqmChunks } from "../../src/formats/bqm.js";
import { energyOf } from "../../src/qubo/matrix.js";
import { allBitVectors, matrixOf, smallMatrices } from "./matrices.js";

const md5 = (bytes: Uint8Array) => createHash("md5").update(bytes).digest();

function readBqm(file: Buffer) {
  const body = 14 + file.readUInt32LE(10);
  const [bits, couplers] = JSON.parse(file.toString("ascii", 14, body)).shape;
  const record = (k: number) => [file.readInt32LE(body + 8 + 12 * k), file.readDoubleLE(body + 12 + 12 * k)];
  const variables = Array.from({ length: bits }, (_, bit) => {
    const [start, linear] = record(bit);
    const end = bit + 1 < bits ? record(bit + 1)[0] : 2 * couplers;
    return { linear, neighbours: Array.from({ length: end - start }, (_, k) => record(bits + start + k)) };
  });
  return { offset: file.readDoubleLE(body), variables, end: body + 8 + 12 * bits + 24 * couplers };
}

test("the model −xy has the size and checksums that D-Wave's guide gives", () => {
  const file = Buffer.concat([...bqmChunks(matrixOf(2, [[0, 1, -1]]), ["x", "y"])]);
  expect(file.length).toBe(312);
  expect(md5(file).toString("base64")).toBe("mkDiHuw5xZD3ocYSikE4nw==");
  expect(md5(md5(file)).toString("hex")).toBe("baf79ab99e269f7fda21e927b33345e9");
});

test("a file has the matrix's energies, and each coupler from both ends in ascending order", () => {
  const property = fc.property(smallMatrices, (matrix) => {
    const file = Buffer.concat([...bqmChunks(matrix)]);
    const { offset, variables, end } = readBqm(file);
    expect(file.length).toBe(end);
    for (const { neighbours } of variables) expect(neighbours).toEqual(neighbours.toSorted(([a], [b]) => a - b));
    for (const x of allBitVectors(matrix.bits)) {
      const shares = variables.map(({ linear, neighbours }) =>
        neighbours.reduce((sum, [other, bias]) => sum + (x[other] * bias) / 2, linear),
      );
      expect(shares.reduce((sum, share, bit) => sum + share * x[bit], offset)).toBe(energyOf(matrix, x));
    }
  });
  fc.assert(property, { seed: 1 });
});

test("records run on across chunks", () => {
  const bits = 70_000;
  const chain = Array.from({ length: bits - 1 }, (_, bit): [number, number, number] => [bit, bit + 1, bit + 1]);
  const { variables } = readBqm(Buffer.concat([...bqmChunks(matrixOf(bits, chain))]));
  expect(variables[66_000].neighbours).toEqual([
    [65_999, 66_000],
    [66_001, 66_001],
  ]);
});

test("labels are written in ASCII", () => {
  const file = Buffer.concat([...bqmChunks(matrixOf(1, []), ['é"😀'])]);
  expect(file.toString("latin1", file.length - 56).trimEnd()).toBe(String.raw`["\u00e9\"\ud83d\ude00"]`);
});
