import { describe, expect, test } from "vitest";
import type { Table } from "../../src/model/model.js";
import { formatSolution, outputValues } from "../../src/model/output.js";
import { readModel } from "../../src/model/read.js";
import { enumerate, solutionsOf } from "./solutions.js";

const read = (items: string, solve = "solve satisfy;") => readModel(`${items}\n${solve}`, "m.fzn");

describe("lowering", () => {
  test("equal constants share one variable", () => {
    const { variables } = read("var 1..9: x; constraint int_le(3, x); constraint int_times(x, 3, 9);");
    expect(variables.map(({ domain }) => domain)).toEqual([
      [1, 9],
      [3, 3],
      [9, 9],
    ]);
  });

  test.each(["qubo_table_int([x, y], t)", "array_int_element(x, t, y)", "array_var_int_element(x, t, y)"])(
    "constraints %s share their rows",
    (call) => {
      const items = `array [1..2] of int: t = [2, 1]; var 1..2: x; var 1..2: y; constraint ${call}; constraint ${call};`;
      const [first, second] = read(items).constraints as Table[];
      expect(first.kind).toBe("table");
      expect(first.rows).toBe(second.rows);
    },
  );

  test("a constant control leaves a plain constraint, or none", () => {
    const { constraints } = read(`var 1..3: x; var 1..3: y; var bool: no = false;
      constraint qubo_table_int_reif([x, y], [1, 2], no);
      constraint int_lin_le_reif([1, 2], [x, y], 4, false);
      constraint int_eq_imp(x, y, false);`);
    expect(constraints).toMatchObject([
      { kind: "table", forbidden: true },
      { kind: "linear", allowed: [5, Infinity] },
    ]);
  });

  test("an alias is held to its own domain", () => {
    expect(solutionsOf("var 1..5: x :: output_var; var 4..9: y = x; array [1..1] of var 0..4: a = [y];")).toEqual([
      [4],
    ]);
    expect(solutionsOf("var set of 1..2: s :: output_var; var set of 2..3: t = s;")).toEqual([[[]], [[2]]]);
    expect(solutionsOf("var 1..2: x = 3;")).toEqual([]);
  });

  test("an empty domain leaves no solution", () => {
    expect(solutionsOf("var 1..0: x;")).toEqual([]);
  });

  test("variables get the modeller's names and encodings", () => {
    const { variables } = read(`var 1..2: X_INTRODUCED_0_; var 1..2: X_INTRODUCED_1_; var 1..2: own :: qubo_one_hot;
      var set of 7..7: X_INTRODUCED_2_; var 1..2: X_INTRODUCED_3_ :: var_is_introduced :: qubo_domain_wall;
      array [1..4] of var int: m :: output_array([1..2, 3..4]) = [own, X_INTRODUCED_0_, own, X_INTRODUCED_1_];
      array [1..1] of var int: other :: qubo_binary = [X_INTRODUCED_1_];
      array [1..1] of var set of int: s = [X_INTRODUCED_2_];`);
    expect(variables.map(({ name, encoding, introduced }) => [name, encoding, introduced])).toEqual([
      ["m[1,4]", undefined, false],
      ["m[2,4]", "binary", false],
      ["own", "one-hot", false],
      ["7 in s[1]", undefined, false],
      ["X_INTRODUCED_3_", "domain-wall", true],
    ]);
  });

  test("a constraint keeps its place, label and defined variable", () => {
    const [constraint] = read(`var 1..2: x; var 1..2: y;
constraint int_eq(x, y) :: defines_var(y) :: mzn_constraint_name("a \\"b\\"") :: unknown([1, {2}, f(3.0)]);`).constraints;
    expect(constraint.origin).toEqual({ file: "m.fzn", line: 2, column: 12, predicate: "int_eq", label: 'a "b"' });
    expect(constraint.defines).toBe(1);
  });

  test("search annotations become hints, and those that make no sense are dropped", () => {
    const { search } = read(
      "var 1..2: x; var bool: b; array [1..2] of var int: a = [5, x];",
      `solve :: seq_search([bool_search([b], input_order, indomain_max, complete), int_search(nothing, a, b),
         int_search(a, first_fail, indomain_min, complete)]) :: restart_luby(100) satisfy;`,
    );
    expect(search).toEqual([
      { variables: [1], variableChoice: "input_order", valueChoice: "indomain_max" },
      { variables: [0], variableChoice: "first_fail", valueChoice: "indomain_min" },
    ]);
  });

  test("a maximised objective is a negated cost", () => {
    const { objective } = read("var 1..2: x;", "solve maximize x;");
    expect(objective).toEqual({ coefficients: [-1], variables: [0], constant: 0, unit: -1 });
  });
});

describe("output", () => {
  const model = read(`var -2..-2: x :: output_var; var bool: b :: output_var = true;
    var set of 1..5: s :: output_var; var float: f :: output_var = 2.0;
    array [1..4] of var int: m :: output_array([0..1, 1..2]) = [x, 1, 2, x];
    array [1..0] of var bool: none :: output_array([1..0, {}]) = [];
    array [1..3] of var set of int: sets :: output_array([1..3]) = [{}, 2..4, {7}];
    array [1..2] of var float: fs :: output_array([1..2]) = [1, -0.125];
    constraint set_eq(s, {1, 3});`);
  const [solution] = enumerate(model);

  test("is in FlatZinc's format, also after a trip through JSON", () => {
    expect(formatSolution({ outputs: JSON.parse(JSON.stringify(model.outputs)) }, solution)).toBe(`x = -2;
b = true;
s = {1,3};
f = 2.0;
m = array2d(0..1, 1..2, [-2, 1, 2, -2]);
none = array2d(1..0, 1..0, []);
sets = array1d(1..3, [{}, 2..4, {7}]);
fs = array1d(1..2, [1.0, -0.125]);
`);
  });

  test("is also given as values", () => {
    expect(Object.fromEntries(outputValues(model, solution))).toEqual({
      ...{ x: -2, b: true, s: [1, 3], f: 2 },
      ...{ m: [-2, 1, 2, -2], none: [], sets: [[], [2, 3, 4], [7]], fs: [1, -0.125] },
    });
  });
});

test("names that differ from a compiler's numbered one in any way stay apart", () => {
  const suffixes = ["0_", "00_", "7_", "07_", "7", "7__", "_", "7a_", "1234567890123456789_", "1234567890123456788_"];
  const declarations = suffixes.map((suffix) => `var 0..99: X_INTRODUCED_${suffix};`);
  const bounds = suffixes.map((suffix) => `constraint int_ne(X_INTRODUCED_${suffix}, X_INTRODUCED_1_);`);
  const text = `${declarations.join("")} var 0..99: X_INTRODUCED_1_; ${bounds.join("")} solve satisfy;`;
  const { constraints } = readModel(text, "names.fzn");
  expect(constraints.map(({ variables }) => variables[0])).toEqual([...suffixes.keys()]);
  expect(() => readModel(`${declarations[2]}${text}`, "names.fzn")).toThrow("X_INTRODUCED_7_ is declared twice");
});
