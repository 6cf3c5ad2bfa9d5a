import { describe, expect, test } from "vitest";
import { firstViolation, holds } from "../../src/model/holds.js";
import type { Arithmetic } from "../../src/model/model.js";
import { readModel } from "../../src/model/read.js";

const LARGEST = Number.MAX_SAFE_INTEGER;

describe("holds", () => {
  const calculates = (operator: Arithmetic["operator"], a: number, b: number, result: number) =>
    holds({ kind: "arithmetic", operator, variables: [0, 1], result: 2 }, [a, b, result]);

  test("a sum is exact where its terms pass 2^53", () => {
    // (2³⁰ + 1)² − 2³⁰·(2³⁰ + 2) is 1, and 0 in doubles.
    const sum = { kind: "linear", coefficients: [2 ** 30 + 1, -(2 ** 30)], variables: [0, 1] } as const;
    const values = [2 ** 30 + 1, 2 ** 30 + 2];
    expect(holds({ ...sum, allowed: [1, 1] }, values)).toBe(true);
    expect(holds({ ...sum, allowed: [-Infinity, 0] }, values)).toBe(false);
  });

  test.each([
    ["div", -7, 2, -3],
    ["div", 7, -2, -3],
    ["div", LARGEST, 2, 2 ** 52 - 1],
    ["mod", -7, 2, -1],
    ["mod", 7, -2, 1],
    ["pow", 0, 0, 1],
    ["pow", -1, -3, -1],
    ["pow", 2, -1, 0],
    ["pow", 3, 33, 5559060566555523],
    ["times", 94906265, 94906265, 9007199136250225],
  ] as const)("%s(%d, %d) is %d and nothing beside it", (operator, a, b, result) => {
    expect([-1, 0, 1].map((error) => calculates(operator, a, b, result + error))).toEqual([false, true, false]);
  });

  test.each([
    ["div", 0, 0],
    ["div", 1, 0],
    ["mod", 1, 0],
    ["pow", 0, -1],
    ["pow", 2, LARGEST],
    ["times", 2 ** 27, 2 ** 26],
  ] as const)("%s(%d, %d) has no value", (operator, a, b) => {
    for (const result of [0, 1, LARGEST]) expect(calculates(operator, a, b, result)).toBe(false);
  });

  test("two short cycles, or a path into a cycle, are no circuit", () => {
    const circuit = { kind: "circuit", variables: [0, 1, 2, 3], base: 1 } as const;
    expect(holds(circuit, [2, 3, 4, 1])).toBe(true);
    expect(holds(circuit, [2, 1, 4, 3])).toBe(false);
    expect(holds(circuit, [2, 3, 4, 2])).toBe(false);
  });
});

describe("the checker, given a spoiled solution", () => {
  const model = readModel(
    `var 1..3: p; var 1..3: q; var 1..3: r; var 1..3: i; var 1..3: j; var 1..3: k;
     var 0..9: sum; var bool: less; var 0..9: cell; var bool: listed;
     var 0..9: entry; var 0..9: times; var 0..9: most; var {1, 2, 4}: other;
     constraint qubo_circuit([p, q, r], 1);
     constraint qubo_inverse([p, q, r], 1, [i, j, k], 1);
     constraint int_plus(p, q, sum) :: mzn_constraint_name("total");
     constraint int_lt_reif(p, q, less);
     constraint qubo_table_int([p, cell], [2, 7, 3, 8]);
     constraint qubo_table_int_reif([p, q], [3, 1], listed);
     constraint array_var_int_element(p, [i, sum, k], entry);
     constraint int_times(p, q, times);
     constraint array_int_maximum(most, [p, q, r]);
     constraint fzn_all_different_int([p, q, r, other]);
     solve satisfy;`,
    "m.fzn",
  );
  const solution = [2, 3, 1, 3, 1, 2, 5, 1, 7, 0, 5, 6, 3, 4];

  test("accepts the solution itself", () => {
    expect(firstViolation(model, solution)).toBeUndefined();
  });

  test("rejects every change of one value", () => {
    solution.forEach((right, variable) => {
      for (let wrong = -1; wrong <= 10; wrong++) {
        if (wrong !== right) expect(firstViolation(model, solution.with(variable, wrong))).toBeDefined();
      }
    });
  });

  test.each([
    [0, 1, "constraint qubo_circuit, line 4 is violated"],
    [6, 4, "constraint total (int_plus), line 6 is violated"],
    [13, 3, "other = 3 is outside its domain"],
    [6, 4.5, "sum = 4.5 is not an integer below 2^53"],
    [6, NaN, "sum = NaN is not an integer below 2^53"],
  ])("names the fault when variable %d is %d", (variable, value, fault) => {
    expect(firstViolation(model, solution.with(variable, value))).toBe(fault);
  });

  test("rejects too few values", () => {
    expect(firstViolation(model, solution.slice(1))).toBe("there are 13 values for 14 variables");
  });
});
