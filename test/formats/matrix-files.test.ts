import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bqmJsonText } from "../../src/formats/bqm-json.js";
import { bqmChunks } from "../../src/formats/bqm.js";
import { cooText, qbsolvText } from "../../src/formats/coordinates.js";
import { isingOf } from "../../src/formats/ising.js";
import { binaryMatrixOf, energyAt } from "../../src/formats/matrix-files/matrix-file.js";
import { readMatrixFile, type MatrixReadOptions } from "../../src/formats/matrix-files/read.js";
import { matrixFormatOf } from "../../src/formats/matrix-files/recognise.js";
import { energyOf, type Matrix } from "../../src/qubo/matrix.js";
import { QuboError } from "../../src/support/errors.js";
import { allBitVectors, smallMatrices } from "./matrices.js";

const bytesOf = (chunks: Iterable<string | Uint8Array>) =>
  Buffer.concat([...chunks].map((chunk) => Buffer.from(chunk)));
const read = (content: string | Uint8Array, options?: MatrixReadOptions) =>
  readMatrixFile(Buffer.from(content), "m", options);

const WRITERS: [string, (matrix: Matrix) => Iterable<string | Uint8Array>][] = [
  ["coo", (matrix) => cooText(matrix, "BINARY")],
  ["ising", (matrix) => cooText(isingOf(matrix), "SPIN")],
  ["qbsolv", qbsolvText],
  ["bqm", bqmChunks],
  ["bqm-json", bqmJsonText],
];

describe.each(WRITERS)("%s", (_, write) => {
  it("reads back with the same energies, over its own variables and over bits", () => {
    const property = fc.property(smallMatrices, (matrix) => {
      const file = read(bytesOf(write(matrix)));
      for (const bits of allBitVectors(matrix.bits)) {
        const own = Array.from(bits, (bit) => (file.vartype === "SPIN" ? 2 * bit - 1 : bit));
        expect(energyAt(file.matrix, own) + 0).toBe(energyOf(matrix, bits) + 0);
        expect(energyOf(binaryMatrixOf(file), bits) + 0).toBe(energyOf(matrix, bits) + 0);
      }
    });
    fc.assert(property, { seed: 3, numRuns: 30 });
  });

  it("is read or refused, whatever is damaged", () => {
    const property = fc.property(smallMatrices, fc.nat(), fc.nat(255), fc.boolean(), (matrix, at, byte, isCut) => {
      const bytes = bytesOf(write(matrix));
      bytes[at % bytes.length] = byte;
      try {
        const file = read(isCut ? bytes.subarray(0, at % bytes.length) : bytes);
        expect(file.labels).toHaveLength(file.matrix.bits);
      } catch (error) {
        expect(error).toBeInstanceOf(QuboError);
      }
    });
    fc.assert(property, { seed: 4, numRuns: 300 });
  });
});

it.each([
  ["plain", "5 5 -1\n5 90 1.5\n90 5 1e0\n5 5 -.5"],
  ["with a mark, tabs and Windows line ends", "\uFEFF5\t5\t-1.5\r\n\r\n90\t5\t+2.5\r\n"],
  ["in UTF-16", Buffer.from("\uFEFF5 5 -1.5\n5 90 2.5\n", "utf16le")],
  ["as CSV", 'i,j,value\n"5","5","-1.5"\n5, 90, 2.5\n,,\n'],
  ["with decimal commas", "5;5;-1,5\n5;90;2,5\n"],
  ["from numpy.savetxt", "# terms\n5.0 5.0 -1.500e+00\n5.0 90.0 2.5 # a coupler\n"],
])("adds up repeated and mirrored entries under their own labels: %s", (_, content) => {
  const { labels, matrix } = read(content);
  expect([labels, [...matrix.linear], [...matrix.values]]).toEqual([[5, 90], [-1.5, 0], [2.5]]);
});

it("warns if it has to assume the vartype, or round energies", () => {
  const warnings: string[] = [];
  const onWarning = (text: string) => warnings.push(text);
  expect(read("0 1 1", { onWarning, vartype: "SPIN" }).vartype).toBe("SPIN");
  expect(read("# vartype: spin\n0 1 1", { onWarning }).vartype).toBe("SPIN");
  expect(warnings).toEqual([]);
  expect(read("0 1 1e17", { onWarning }).vartype).toBe("BINARY");
  expect(warnings).toEqual([
    expect.stringContaining("read as BINARY"),
    expect.stringContaining("rounded by about 2e+1"),
  ]);
  expect(() => read("# vartype=BINARY\n0 1 1", { vartype: "SPIN" })).toThrow("vartype is BINARY, and not SPIN");
});

it.each([
  ["0 0 1\n\n0 1", 'm:3: expected "i j value", found "0 1"'],
  ["value,i,j\n3,0,1", `m:1: expected a variable's number, from 0, found "value"`],
  ["800 19176\n1 560 1", 'm:1: expected "i j value"'],
  ["0 0 1\n0 1 2,5", 'm:2: expected a finite number such as -1.5, found "2,5"'],
  ["0 0 1\n0 1 NaN", "m:2: expected a finite number"],
  ["0 0 1\n-1 1 1", `m:2: expected a variable's number, from 0, found "-1"`],
  ["0 0 1\n#N/A 1 1", "m:2: expected a variable's number"],
  ["# vartype=INTEGER\n0 0 1", "m:1: expected the vartype BINARY or SPIN"],
  ["# nothing", "m: the file has no line"],
  ["0 0 1e308\n0 0 1e308", "m: the coefficients are not finite"],
  ["c\np qubo 0 2 1 2\n0 0 1\n0 1 1", "m:2: the p line announces 2 couplers, and the file has 1"],
  ["p qubo 0 2 0 1\n0 2 1", "m:2: the p line allows variables 0 to 1, and not 2"],
  ["p qubo 0 2", 'm:1: expected "p qubo'],
  ["p qubo 0 3000000000 0 0", "m:1: the matrix has 3000000000 variables, and the limit"],
  ["p qubo 0 9 0 3000000000", "m:1: the matrix has 3000000000 couplers"],
  ['{"type": "BinaryQuadraticModel"}', "m: not a valid bqm-json file: variable_labels: missing"],
  ["DIMODBQM\x02\x00\xff", "m: not a valid bqm file: it is cut short"],
  ["Minimize\n energy:", "m: lp files are only written"],
])("refuses %j", (content, message) => {
  expect(() => read(content)).toThrow(message);
});

it.each([
  "var 1..3: x;",
  "% 0 0 1\nconstraint int_le(1, 2);",
  "predicate qubo(var int: x);",
  '{"variables": {}, "constraints": [], "solve": {"method": "satisfy"}, "version": "1.0"}',
  "",
])("takes %j for no matrix", (text) => {
  expect(matrixFormatOf(Buffer.from(text), "m")).toBeUndefined();
});
