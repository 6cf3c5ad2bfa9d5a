import { describe, expect, test } from "vitest";
import { readSampleSet } from "../../src/formats/sample-set.js";
import { readSamples } from "../../src/formats/samples.js";
import { sampleSet } from "./sample-sets.js";

const read = (text: string, bits = 4) => readSamples(text, "s", bits).map((sample) => sample.bits.join(""));

describe("lines", () => {
  test.each([
    "0110",
    " 0110 \r\n",
    "0 1 1 0",
    "0\t1\t1\t0",
    "0,1,1,0",
    "0;1;1;0",
    '"0","1","1","0"',
    '"0110"',
    ",,,\n0,1,1,0",
    "0, 1, 1, 0,",
    "[0, 1, 1, 0]",
    "-1 1 1 -1",
    "-1,+1,+1,-1",
    "-1+11-1",
    "0.0 1.000000e+00 1. -0",
  ])("%j", (line) => {
    expect(read(line)).toEqual(["0110"]);
  });

  test("blank lines and comments are skipped, and counted", () => {
    expect(readSamples("# reads\r\n\r\n01\r10\n", "s", 2)).toEqual([
      { bits: Uint8Array.of(0, 1), place: { file: "s", line: 3 } },
      { bits: Uint8Array.of(1, 0), place: { file: "s", line: 4 } },
    ]);
  });

  test("a QUBO of no bits has the empty sample", () => {
    expect(read("\n", 0)).toEqual([""]);
  });

  test.each([
    ["", "s: the file holds no samples"],
    ["0110\n011", "s:2: the sample has 3 bits, and the QUBO has 4"],
    ["0,1,1,0\n#N/A,1,1,0", 's:2:1: expected 0, 1 or -1, found "#N/A"'],
    ["01101", "s:1: the sample has 5 bits"],
    ["0120", 's:1:3: expected 0, 1 or -1, found "2"'],
    ["0 1 10 0", 's:1:5: expected 0, 1 or -1, found "10"'],
    ["0 1 0x1 0", 'found "0x1"'],
    ["0 1 -1 0", "s:1:5: a sample holds either bits (0, 1) or spins (-1, 1), not both"],
  ])("%j is refused", (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});

describe("a SampleSet", () => {
  test("packs columns as dimod does, least significant bit first", () => {
    const labels = Array.from({ length: 35 }, (_, bit) => bit);
    const { rows, occurrences, info } = readSampleSet(sampleSet(labels, [[2147483657, 2]]), 35);
    expect(labels.filter((bit) => rows[0][bit])).toEqual([0, 3, 31, 33]);
    expect({ occurrences, info }).toEqual({ occurrences: [2], info: { run_time: 3 } });
  });

  test.each([
    ["packed", sampleSet([3, 0, 2, 1], [[0b1100]])],
    ["packed spins", sampleSet([3, 0, 2, 1], [[0b1100]], { variable_type: "SPIN" })],
    ["unpacked", sampleSet(["3", "0", "2", "1"], [[0, 0, 1, 1]], { sample_packed: false })],
    ["Booleans", sampleSet(["x3", "x0", "x2", "x1"], [[false, false, true, true]], { sample_packed: false })],
    ["spins", sampleSet([3, 0, 2, 1], [[-1, -1, 1, 1]], { sample_packed: false, variable_type: "SPIN" })],
  ])("is read by its labels: %s", (_, set) => {
    expect(read(JSON.stringify(set, undefined, 1))).toEqual(["0110"]);
  });

  test.each([
    [sampleSet([0], [[1]]), "has 1 variables, and the QUBO has 2 bits"],
    [sampleSet([0, 0], [[1]]), "has bit 0 twice"],
    [sampleSet([0, 2], [[1]]), "column 2 that is no bit number"],
    [sampleSet([0, "q"], [[1]]), "column 2 that is no bit number"],
    [sampleSet([0, 1], [[1, 0]]), "has 2 entries in row 1, and should have 1"],
    [sampleSet([0, 1], [[2 ** 32]]), "not a 32-bit word"],
    [sampleSet([0, 1], [[1, -1]], { sample_packed: false }), "has -1 in row 1, which is not 0 or 1"],
    [sampleSet([0, 1], [[1]], { num_rows: 2 }), "announces 2 rows, and has 1"],
    [sampleSet([0, 1], [[1]], { version: { sampleset_schema: "4.0.0" } }), "only schema 3"],
    [{ type: "BinaryQuadraticModel" }, "s: not a valid dimod SampleSet: type: "],
  ])("is refused (%#)", (set, message) => {
    expect(() => read(JSON.stringify(set), 2)).toThrow(message);
  });
});
