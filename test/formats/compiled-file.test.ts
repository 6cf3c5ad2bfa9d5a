import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { decodeSample, readCompiled } from "../../src/formats/compiled-file.js";
import { exportChunks } from "../../src/formats/export.js";
import { decodeBits } from "../../src/qubo/layout.js";
import { everyKind, SOLUTION_BITS } from "./every-kind.js";

// Never regenerate this file: it stands for those that users have kept.
const golden = readFileSync(new URL("golden/version-1.json", import.meta.url), "utf8");
const stored = readCompiled(golden, "q.json");
const solution = Uint8Array.from(SOLUTION_BITS, Number);
const bits = (text: string) => Uint8Array.from(text, Number);

/** The golden file with one field, named by its dotted path, replaced. */
function spoiled(path: string, value: unknown): string {
  const data = JSON.parse(golden);
  const keys = path.split(".");
  keys.slice(0, -1).reduce((parent, key) => parent[key], data)[keys.at(-1)!] = value;
  return JSON.stringify(data);
}

describe("a version 1 file", () => {
  test("decodes a solution into every kind of output", () => {
    expect(decodeSample(stored, solution)).toEqual({
      text:
        "a = 2;\ngrid = array2d(0..1, 1..2, [3, 1, 6, 9]);\nnone = array1d(1..0, []);\nflag = true;\n" +
        "members = {2,8};\ncost = 2.5;\nroot = 1.4142135623730951;\n",
      values: new Map(
        Object.entries({
          a: 2,
          grid: [3, 1, 6, 9],
          none: [],
          flag: true,
          members: [2, 8],
          cost: 2.5,
          root: Math.SQRT2,
        }),
      ),
      objective: 2.5,
    });
  });

  test("gives back every constraint, infinite bounds included, with shared rows shared", () => {
    const { constraints, variables } = everyKind.model;
    constraints.forEach((constraint, at) => {
      const relation = Object.entries(constraint).filter(([key]) => key !== "origin" && key !== "defines");
      expect(stored.model.constraints[at]).toMatchObject(Object.fromEntries(relation));
    });
    expect(stored.model.variables).toEqual(variables);
    expect(new Set(stored.model.constraints.flatMap((item) => ("rows" in item ? [item.rows] : []))).size).toBe(2);
  });

  test("reads a paired layout with its second source running fastest", () => {
    expect(decodeBits(stored.decoding.layouts, [1, 0, 0, 1, 0, 0, 0, 1, 1, 0, 0]).values.at(-1)).toBe(2);
  });

  test("reads as the same model does when written today, which names no path", () => {
    const text = [...exportChunks(everyKind, "json")].join("");
    expect(JSON.parse(text)).toEqual({
      ...JSON.parse(golden),
      version: 3,
      rules: [],
      weights: "proved",
      objectiveScale: 1,
      definitions: [],
      constrained: expect.anything(),
    });
    expect(readCompiled(text, "q.json")).toEqual({ ...stored, constrained: expect.anything() });
    expect(text).not.toContain("model.fzn");
  });

  test("may have fields that this release does not know", () => {
    expect(readCompiled(spoiled("remark", "mine"), "q.json")).toEqual(stored);
  });
});

describe("a version 2 file", () => {
  // Never regenerate this one either. It is the shortest tour of four towns, by the node at each step.
  const text = readFileSync(new URL("golden/version-2.json", import.meta.url), "utf8");

  test("computes the defined variables from bits that two variables share", () => {
    const tour = readCompiled(text, "q.json");
    expect(decodeSample(tour, bits("010001100"))).toMatchObject({
      text: "next = array1d(1..4, [3, 1, 4, 2]);\n",
      objective: 24,
    });
    expect(decodeSample(tour, bits("010010100"))).toEqual({
      fault: expect.stringContaining("no valid one-hot encoding"),
    });
  });

  test("is refused if a definition names no variable", () => {
    const data = JSON.parse(text);
    data.definitions[0].target = data.layouts.length;
    expect(() => readCompiled(JSON.stringify(data), "q.json")).toThrow("definitions.0");
  });
});

describe("a sample", () => {
  test.each([
    ["11011001100", "the bits of a are no valid one-hot encoding"],
    ["01001001100", "the bits of b are no valid domain-wall encoding"],
    ["01011001000", "the bits of an auxiliary variable are no valid one-hot encoding"],
    ["00111001100", "constraint apart (linear), line 1 is violated"],
    ["01011101100", "constraint reifiedTable, line 6 is violated"],
  ])("%s is no solution: %s", (sample, fault) => {
    expect(decodeSample(stored, bits(sample))).toEqual({ fault });
  });

  test("is a solution whatever its ancillas are", () => {
    expect(decodeSample(stored, bits("01011001101"))).toEqual(decodeSample(stored, solution));
  });

  test("of a refuted model is none", () => {
    const refuted = readCompiled(spoiled("refuted", true), "q.json");
    expect(decodeSample(refuted, solution)).toEqual({ fault: expect.stringContaining("no solution") });
  });
});

describe("refusals", () => {
  test("a later version", () => {
    expect(() => readCompiled('{"format": "qubo-ts", "version": 4}', "q.json")).toThrow(
      "q.json: this qubo-ts file has version 4, and this release reads up to version 3: upgrade qubo-ts",
    );
  });

  test.each([
    ["", "q.json: not valid JSON"],
    ['{\n  "format" 1}', "q.json:2:12: not valid JSON"],
    ['{"type": "BinaryQuadraticModel"}', 'as "compile --format json" writes'],
    ["7", "expected Object, found 7"],
  ])("%j", (text, message) => {
    expect(() => readCompiled(text, "q.json")).toThrow(message);
  });

  test.each([
    ["bits", -1, "bits"],
    ["terms.0", [0, 11, 1], "terms.0"],
    ["terms.1", [1, 0, 1], "terms.1"],
    ["layouts", undefined, "layouts"],
    ["layouts.0.domain", [1, 2 ** 52], "layouts.0"],
    ["layouts.3.source", 4, "layouts.3"],
    ["layouts.4.values", [1], "layouts.4"],
    ["restoration.kept.0", 9, "restoration.kept.0"],
    ["restoration.steps.0.divisor", 0, "restoration.steps.0.divisor"],
    ["variables.0.domain", [3, 1], "variables.0.domain"],
    ["constraints.0.kind", "regular", "constraints.0.kind"],
    ["constraints.0.coefficients", [1], "constraints.0"],
    ["constraints.1.control", 9, "constraints.1"],
    ["constraints.2.table", 2, "constraints.2"],
    ["constraints.2.variables", [], "constraints.2"],
    ["constraints.11.variables", [1], "constraints.11"],
    ["constraints.13.variables", [], "constraints.13"],
    ["tables.0", [1, 2, 3], "constraints.2"],
    ["objective.variables", [-1], "objective"],
    ["outputs.1.values", [0], "outputs.1"],
    ["outputs.3.values.0.variable", 9, "outputs.3"],
  ])("%s = %j", (path, value, field) => {
    expect(() => readCompiled(spoiled(path, value), "q.json")).toThrow(`q.json: not a valid qubo-ts file: ${field}: `);
  });
});
