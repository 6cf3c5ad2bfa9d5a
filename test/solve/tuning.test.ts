import { expect, test } from "vitest";
import { decodeSample, storedQubo } from "../../src/formats/compiled-file.js";
import { compile } from "../../src/solve/compile.js";
import { groundStates } from "../support/ground-states.js";
import { declare, modelOf, names } from "../translate/flatzinc.js";

const x = names("x", 12);
const KNAPSACK = modelOf(
  `${declare("0..1", x)}var int: gain;
   constraint int_lin_eq([6, 2, 17, 6, 19, 12, 9, 6, 1, 2, 5, 15, -1], [${x}, gain], 0);
   constraint int_lin_le([2, 3, 6, 4, 2, 1, 1, 6, 1, 3, 4, 5], [${x}], 16);`,
  "maximize gain",
);
const QUEENS = modelOf(
  `${declare("1..4", names("q", 4))}constraint fzn_all_different_int([${names("q", 4)}]); constraint int_lt(q0, q3);`,
);
const tuned = (model = KNAPSACK, onProgress?: (share: number) => void) =>
  compile(model, { weights: "tuned" }, { effort: 0.2, onProgress });

test("the same model gives the same matrix, in whole numbers", () => {
  const matrix = tuned().qubo.expand();
  expect(tuned().qubo.expand()).toEqual(matrix);
  expect([matrix.offset, ...matrix.linear, ...matrix.values].every(Number.isInteger)).toBe(true);
});

test("a knapsack keeps its optimum as the only ground state", () => {
  const compiled = tuned();
  expect(compiled.qubo.weighting.kind).toBe("tuned");
  for (const bits of groundStates(compiled.qubo.expand())!.states) {
    expect(decodeSample(storedQubo(compiled), bits)).toMatchObject({ objective: 73 });
  }
});

test("without an objective, the solutions keep energy 0 and nothing else has it", () => {
  const compiled = tuned(QUEENS);
  const { energy, states } = groundStates(compiled.qubo.expand())!;
  expect([energy, states.length]).toEqual([0, 12]);
  for (const bits of states) expect(decodeSample(storedQubo(compiled), bits)).toHaveProperty("text");
});

test("progress rises, and stays within 0 and 1", () => {
  const shares: number[] = [];
  expect(tuned(KNAPSACK, (share) => shares.push(share)).qubo.bits).toBeGreaterThan(0);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect([shares[0] > 0, shares.at(-1)! <= 1, shares.length > 10]).toEqual([true, true, true]);
});

test("a model without penalties has nothing to tune, and stays proved", () => {
  expect(tuned(modelOf(declare("0..3", ["a"]), "maximize a")).qubo.weighting.kind).toBe("proved");
});

test("a penalty weight cannot be combined with a kind of weights", () => {
  expect(() => compile(KNAPSACK, { weights: "tuned", penaltyWeight: 2 })).toThrow("give only one of the two");
});

test("a few terms far dearer than the rest do not outweigh the constraints", () => {
  const items = `${declare("0..1", x)}var int: gain; constraint int_lin_le([2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1], [${x}], 4);
    constraint int_lin_eq([5000, 5000, 5000, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1], [${x}, gain], 0); constraint int_lin_eq([1, 1, 1], [x0, x1, x2], 1);`;
  const compiled = tuned(modelOf(items, "maximize gain"));
  expect(decodeSample(storedQubo(compiled), groundStates(compiled.qubo.expand())!.states[0])).toMatchObject({
    objective: 5002,
  });
});
