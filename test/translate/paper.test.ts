import { describe, expect, test } from "vitest";
import { decodeBits } from "../../src/qubo/layout.js";
import { WeightedQubo } from "../../src/qubo/weighted.js";
import type { Matrix } from "../../src/qubo/matrix.js";
import { enumerate, product, span } from "../model/solutions.js";
import { groundStates } from "../support/ground-states.js";
import { costasTables, LIGHTS, modelOf, quboOf, queensTables, trafficLights } from "./flatzinc.js";
import { expectSound } from "./sound.js";

const PAPER = { tableEncoding: "paper" } as const;

function coupler({ rowStart, columns, values }: Matrix, i: number, j: number) {
  const at = columns.subarray(rowStart[i], rowStart[i + 1]).indexOf(j);
  return at < 0 ? 0 : values[rowStart[i] + at];
}

function block(matrix: Matrix, firstRow: number, firstColumn: number, height = 4) {
  return span(0, height - 1).map((row) =>
    span(0, 3).map((column) => coupler(matrix, firstRow + row, firstColumn + column)),
  );
}

describe("4 queens", () => {
  const qubo = quboOf(queensTables(4), PAPER);
  const uniform = (penalties: number) =>
    new WeightedQubo(qubo.formulation, () => ({
      kind: "uniform",
      penalties: [1, 1, 1, 1, ...new Array(12).fill(penalties)],
      objective: 1,
    })).expand();

  test("has the paper's blocks m₀ + m_d, and no ancilla", () => {
    const reward = (distance: number, a: number, b: number) => (Math.abs(a - b) === distance ? 0 : -1);
    expect([qubo.bits, qubo.ancillas]).toEqual([16, 0]);
    for (const [i, j] of product([span(0, 3), span(0, 3)]).filter(([i, j]) => i < j)) {
      const expected = span(0, 3).map((a) => span(0, 3).map((b) => reward(0, a, b) + reward(j - i, a, b)));
      expect(block(qubo.expand(), 4 * i, 4 * j)).toEqual(expected);
    }
  });

  test("sets all 16 bits under the printed matrix, which counts each reward twice", () => {
    const matrix = uniform(2);
    const { energy, states } = groundStates(matrix)!;
    expect(energy - matrix.offset).toBe(-248);
    expect(states.map((bits) => bits.join(""))).toEqual(["1".repeat(16)]);
  });

  test("has only invalid ground states under unit weights, even with each reward counted once", () => {
    for (const bits of groundStates(uniform(1))!.states)
      expect(decodeBits(qubo.decoding.layouts, bits).invalid).not.toEqual([]);
  });

  test("has exactly its two solutions as ground states when one-hot weighs just over 1.5 for each of 6 tables", () => {
    expect(
      qubo
        .parts()
        .slice(0, 4)
        .map(({ weight }) => weight),
    ).toEqual([10, 10, 10, 10]);
    const { energy, states } = groundStates(qubo.expand())!;
    expect(energy).toBe(0);
    expect(states.map((bits) => decodeBits(qubo.decoding.layouts, bits).values.join("")).sort()).toEqual([
      "2413",
      "3142",
    ]);
  });

  test("needs only weight 1 when the pairs that are not allowed are charged", () => {
    expect(
      new Set(
        // Four queens allow so few pairs that their variables merge.
        quboOf(queensTables(6))
          .parts()
          .map(({ weight }) => weight),
      ),
    ).toEqual(new Set([1]));
    expect(expectSound(modelOf(queensTables(4)))).toBeDefined();
  });
});

describe("traffic lights", () => {
  const qubo = quboOf(trafficLights(), PAPER);

  test("splits each table into one binary table for each column, over a selector of 4 bits", () => {
    expect([qubo.bits, qubo.ancillas]).toEqual([40, 16]);
    const parts = qubo.parts();
    const selector = parts.find(({ role }) => role === "constraint")!;
    ["v0", "p0", "v1", "p1"].forEach((name, column) => {
      const { firstBit, bits } = parts.find((part) => part.name === name)!;
      const expected = span(1, bits).map((value) => LIGHTS.map((row) => (row[column] === value ? -1 : 0)));
      expect(block(qubo.expand(), firstBit, selector.firstBit, bits)).toEqual(expected);
    });
  });

  test("has its solutions as ground states at our weights", () => {
    expect(expectSound(modelOf(trafficLights()), PAPER)).toBeDefined();
  });

  test("has 4 solutions, and only 2 with the third row as printed", () => {
    expect(enumerate(modelOf(trafficLights()))).toHaveLength(4);
    expect(enumerate(modelOf(trafficLights(LIGHTS.with(2, [3, 3, 1, 1]))))).toHaveLength(2);
  });
});

test("a forbidden table gets a selector bit for each row of its complement", () => {
  // The one table is on x0, x1, x1, x2: of 27 tuples, the 5 arithmetic progressions are forbidden.
  expect(quboOf(costasTables(3), PAPER).ancillas).toBe(22);
  expect(() => quboOf(costasTables(3).replace(/var 1\.\.3/g, "var 1..300"), PAPER)).toThrow(/--table-encoding auto/);
});
