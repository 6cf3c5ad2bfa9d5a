import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { exportChunks } from "../../src/formats/export.js";
import { FORMATS, type Format } from "../../src/formats/names.js";
import { decimal } from "../../src/formats/text.js";
import { energyOf, type Matrix } from "../../src/qubo/matrix.js";
import { everyKind } from "./every-kind.js";
import { allBitVectors, matrixOf, quboOf, smallMatrices } from "./matrices.js";

const chunksOf = (matrix: Matrix, format: Format) => exportChunks({ ...everyKind, qubo: quboOf(matrix) }, format);
const textOf = (matrix: Matrix, format: Format) => [...chunksOf(matrix, format)].join("");

type Polynomial = { offset: number; terms: number[][] };

/** Like dimod's reader, this skips any line that is not two indices and a plain decimal. */
function readLines(text: string): Polynomial {
  const terms = [...text.matchAll(/^(\d+) (\d+) (-?\d+(?:\.\d+)?)$/gm)].map((match) => match.slice(1).map(Number));
  return { offset: Number(/offset=(.*)/.exec(text)![1]), terms };
}

function readBqmJson(text: string): Polynomial {
  const bqm = JSON.parse(text);
  expect([bqm.num_variables, bqm.num_interactions]).toEqual([bqm.linear_biases.length, bqm.quadratic_biases.length]);
  const linear = bqm.variable_labels.map((bit: number, k: number) => [bit, bit, bqm.linear_biases[k]]);
  const couplers = bqm.quadratic_biases.map((q: number, k: number) => [
    bqm.quadratic_head[k],
    bqm.quadratic_tail[k],
    q,
  ]);
  return { offset: bqm.offset, terms: [...linear, ...couplers] };
}

test.each<[Format, (text: string) => Polynomial]>([
  ["json", JSON.parse],
  ["bqm-json", readBqmJson],
  ["coo", readLines],
  ["qbsolv", readLines],
  ["ising", readLines],
])("%s has the matrix's energy at every bit vector", (format, read) => {
  const property = fc.property(smallMatrices, (matrix) => {
    const { offset, terms } = read(textOf(matrix, format));
    expect(terms.filter(([i, j]) => i > j)).toEqual([]);
    for (const bits of allBitVectors(matrix.bits)) {
      const x = Array.from(bits, (bit) => (format === "ising" ? 2 * bit - 1 : bit));
      const energy = terms.reduce((sum, [i, j, q]) => sum + q * x[i] * (i === j ? 1 : x[j]), offset);
      expect(energy).toBe(energyOf(matrix, bits));
    }
  });
  fc.assert(property, { seed: 2, numRuns: 50 });
});

test.each<[Format, string]>([
  ["coo", "# vartype=BINARY\n# offset=5\n0 0 -1\n1 1 0\n2 2 0\n0 2 2\n"],
  ["qbsolv", "c offset=5\np qubo 0 3 3 1\n0 0 -1\n1 1 0\n2 2 0\n0 2 2\n"],
  ["ising", "# vartype=SPIN\n# offset=5\n0 0 0\n1 1 0\n2 2 0.5\n0 2 0.5\n"],
])("%s has its header, and lists a bit that has no term", (format, text) => {
  expect(
    textOf(
      matrixOf(
        3,
        [
          [0, 0, -1],
          [0, 2, 2],
        ],
        5,
      ),
      format,
    ),
  ).toBe(text);
});

describe("numbers", () => {
  test("any double is written without an exponent and reads back the same", () => {
    const property = fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
      expect(decimal(value)).toMatch(/^-?\d+(\.\d+)?$/);
      expect(Number(decimal(value))).toBe(value + 0);
    });
    fc.assert(property, { seed: 3, numRuns: 1000, examples: [[1e-7], [-1.5e21], [2 ** 53 - 1]] });
  });

  test("COO keeps a tiny coupler", () => {
    expect(textOf(matrixOf(2, [[0, 1, 1e-7]]), "coo")).toContain("\n0 1 0.0000001\n");
  });

  test("an Ising form that would round is refused by the call itself, and a large exact one is not", () => {
    expect(() => chunksOf(matrixOf(2, [[0, 1, 1]], 2 ** 52), "ising")).toThrow("more than 53 bits");
    expect(textOf(matrixOf(2, [[0, 1, 4]], 2 ** 52), "ising")).toContain(`offset=${2 ** 52 + 1}\n`);
  });
});

test.each(FORMATS.filter((format) => format !== "cqm"))(
  "the matrix as %s comes in chunks of bounded size",
  (format) => {
    const terms = Array.from({ length: 100_000 }, (_, bit): [number, number, number] => [bit, bit + 1, 3]);
    const sizes = Array.from(chunksOf(matrixOf(100_001, terms), format), (chunk) => chunk.length);
    expect(sizes.length).toBeGreaterThan(4);
    expect(Math.max(...sizes)).toBeLessThan(2 ** 20);
  },
);
