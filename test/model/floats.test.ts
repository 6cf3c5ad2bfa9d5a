import { describe, expect, test } from "vitest";
import { fractionOf } from "../../src/model/lower/fractions.js";
import { costAt, type Table } from "../../src/model/model.js";
import { readModel } from "../../src/model/read.js";
import { enumerate, solutionsOf } from "./solutions.js";

const asFloat = (name: string, domain: string) =>
  `var ${domain}: ${name} :: output_var; var float: ${name}f; constraint int2float(${name}, ${name}f);`;

describe("the fraction that a double stands for", () => {
  test.each([
    [0.1, 1n, 10n],
    [0.1 + 0.2, 3n, 10n],
    [100.1 - 100, 1n, 10n],
    [-0.3333333333333333, -1n, 3n],
    [1.333333333333333, 4n, 3n],
    [1234567.891234, 617283945617n, 500000n],
    [2.5e-9, 1n, 400000000n],
    [1e20, 10n ** 20n, 1n],
  ])("%d is %d/%d", (value, numerator, denominator) => {
    expect(fractionOf(value)).toEqual([numerator, denominator]);
  });

  test.each([Math.SQRT2, Math.PI, Math.E, Infinity, NaN])("%d has none", (value) => {
    expect(fractionOf(value)).toBeUndefined();
  });
});

describe("floats", () => {
  test("decimals add up exactly", () => {
    const items = `${asFloat("x", "0..3")} ${asFloat("y", "0..3")} constraint float_lin_eq([0.1, 0.2], [xf, yf], 0.3);`;
    expect(solutionsOf(items)).toEqual([
      [1, 1],
      [3, 0],
    ]);
  });

  test("a bound that the compiler rounded inwards loses no solution", () => {
    const items = `${asFloat("k", "1..5")} var 0.6666666666666667..1.333333333333333: f;
      constraint float_lin_eq([1.0, -0.3333333333333333], [f, kf], -0.0);`;
    expect(solutionsOf(items)).toEqual([[2], [3], [4]]);
  });

  test("a written bound is kept to, however large the sum can get", () => {
    const items = `${asFloat("k", "{2, 3, 2000000000000}")} constraint float_lin_le([1.0], [kf], 2.95);`;
    expect(solutionsOf(items)).toEqual([[2]]);
  });

  test("look-ups in one array share their rows", () => {
    const text = `array [1..2] of float: t = [0.5, 0.2]; var 1..2: i; var 1..2: j; var float: f; var float: g;
      constraint array_float_element(i, t, f); constraint array_float_element(j, t, g); solve satisfy;`;
    const [first, second] = readModel(text, "m.fzn").constraints as Table[];
    expect([...first.rows]).toEqual([1, 5, 2, 2]);
    expect(second.rows).toBe(first.rows);
  });

  test("definitions may come in any order", () => {
    const items = `var 1..2: k; var float: a; var float: b; var float: c :: output_var;
      constraint float_times(b, b, c); constraint float_plus(b, 0.5, a); constraint int2float(k, a);`;
    expect(solutionsOf(items)).toEqual([[0.25], [2.25]]);
  });

  test("a float with listed values takes each once", () => {
    expect(solutionsOf("var {0.5, 1.25, 0.5}: f :: output_var;")).toEqual([[0.5], [1.25]]);
    expect(solutionsOf("var 0.0..2.0: f :: output_var; constraint float_dom(f, [0.1, 0.1, 3.0, 3.0]);")).toEqual([
      [0.1],
    ]);
  });

  test("roots are compared, rounded and printed case by case", () => {
    const root = `${asFloat("k", "-1..4")} var float: root; constraint float_sqrt(kf, root);`;
    expect(solutionsOf(`${root} var float: shown :: output_var = root; constraint float_lt(1.0, root);`)).toEqual(
      [2, 3, 4].map((k) => [k, Math.sqrt(k)]),
    );
    expect(solutionsOf(`${root} constraint float_times(root, root, kf);`)).toEqual([[0], [1], [2], [3], [4]]);
    expect(solutionsOf(`${root} constraint float_round(root, 1);`)).toEqual([[1], [2]]);
    expect(solutionsOf(`${root} constraint float_eq(root, 1.732050807568877);`)).toEqual([[3]]);
  });

  test("an irrational coefficient is compared case by case", () => {
    const items = `${asFloat("x", "1..2")} ${asFloat("y", "3..7")}
      constraint float_lin_le([-3.141592653589793, 1.0], [xf, yf], 0.0);`;
    expect(solutionsOf(items)).toEqual([
      [1, 3],
      [2, 3],
      [2, 4],
      [2, 5],
      [2, 6],
    ]);
  });

  test("an objective is an integer cost over a unit", () => {
    const model = readModel(
      `${asFloat("k", "1..2")} var float: gain; constraint float_lin_eq([1.0, -0.15], [gain, kf], 0.5); solve maximize gain;`,
      "m.fzn",
    );
    expect(enumerate(model).map((values) => costAt(model, values) / model.objective!.unit)).toEqual([0.65, 0.8]);
  });

  test.each([
    ["var 0.0..1.0: level; solve satisfy;", "the float level is continuous, and is searched on a grid of step 0.0001"],
    [
      "var float: X_INTRODUCED_1_; var float: g; constraint float_abs(g, X_INTRODUCED_1_); solve satisfy;",
      "the float g is continuous",
    ],
    [
      `${asFloat("k", "1..3")} var float: r; constraint float_sqrt(kf, r); solve minimize r;`,
      "the objective is rounded by at most",
    ],
  ])("says what it approximates in %s", (text, message) => {
    expect(readModel(text, "m.fzn").approximations).toEqual([expect.stringContaining(message)]);
  });

  test("a function of an integer without bounds is refused", () => {
    const text = `${asFloat("k", "int")} var float: r; constraint float_sqrt(kf, r); solve satisfy;`;
    expect(() => readModel(text, "m.fzn")).toThrow("an argument of float_sqrt has no bounds");
  });
});

test("a function of a float with generous bounds is refused, not listed", () => {
  const text = `var 0..9007199254740991: k; var float: f; var float: g;
    constraint int2float(k, f); constraint float_exp(f, g); solve satisfy;`;
  expect(() => readModel(text, "m")).toThrow("m:2:44: an argument of float_exp has no bounds, or very wide ones");
});
