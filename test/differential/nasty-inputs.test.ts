import { describe, expect, test } from "vitest";
import { product, sorted, span } from "../model/solutions.js";
import { solve } from "./solve.js";

// Inputs that are known to make FlatZinc solvers crash or answer wrongly.

const VALUES = span(-2, 3);
const declare = (domain: string, names = "a b c") =>
  names
    .split(" ")
    .map((name) => `var ${domain}: ${name} :: output_var;`)
    .join("\n");
const constrain = (calls: string[]) => calls.map((call) => `constraint ${call};`).join("\n");

async function expectSolutions(items: string, expected: unknown[][]) {
  const flatZinc = `${items}\nsolve satisfy;`;
  for (const options of [{}, { tableEncoding: "paper", sampler: "exact" }] as const) {
    const { solutions, status } = await solve(flatZinc, options);
    expect(sorted(solutions.map(({ values }) => [...values.values()]))).toEqual(sorted(expected));
    expect(status).toBe(expected.length > 0 ? "complete" : "unsatisfiable");
  }
  if (expected.length === 0) return;
  const annealed = await solve(flatZinc, { sampler: "anneal", solutions: 1 });
  expect(sorted(expected)).toContain(JSON.stringify([...annealed.solutions[0].values.values()]));
}

const CASES: [string, string[], (a: number, b: number, c: number) => boolean][] = [
  [
    "a variable twice in a table",
    ["qubo_table_int([a, a, b], [1, 1, 2, 1, 2, 3, 0, 0, 0])"],
    (a, b) => (a === 1 && b === 2) || (a === 0 && b === 0),
  ],
  [
    "a variable twice in a forbidden table",
    ["qubo_table_int_reif([a, a, b], [1, 1, 2, 1, 2, 3], false)"],
    (a, b) => a !== 1 || b !== 2,
  ],
  ["b mod b = a", ["int_mod(b, b, a)"], (a, b) => b !== 0 && a === 0],
  ["a · a = a", ["int_times(a, a, a)"], (a) => a === 0 || a === 1],
  ["x[x[1]]", ["array_var_int_element(a, [a, b, c], b)"], (a, b, c) => [a, b, c][a - 1] === b],
  ["a variable twice in all_different", ["fzn_all_different_int([a, b, a])"], () => false],
  [
    "an array that is its own inverse",
    ["qubo_inverse([a, b, c], 1, [a, b, c], 1)"],
    (...x) => x.every((v, i) => x[v - 1] === i + 1),
  ],
  ["terms that cancel", ["int_lin_le([1, -1, 1], [a, a, b], 0)"], (a, b) => b <= 0],
  [
    "constants among the variables",
    ["fzn_all_different_int([a, 1, b])", "qubo_table_int([2, c], [2, 0, 1, 1])"],
    (a, b, c) => new Set([a, 1, b]).size === 3 && c === 0,
  ],
  ["constants only", ["int_lin_eq([2], [3], 6)", "qubo_table_int([1, 2], [1, 2])", "int_div(7, 2, 3)"], () => true],
  ["an empty table", ["qubo_table_int([a, b], [])"], () => false],
  ["an empty forbidden table", ["qubo_table_int_reif([a, b], [], false)"], () => true],
  [
    "duplicate rows",
    ["qubo_table_int([a, b, c], [1, 2, 3, 1, 2, 3, 0, 0, 0])"],
    (...x) => ["1,2,3", "0,0,0"].includes(String(x)),
  ],
  [
    "rows outside the domains",
    ["qubo_table_int([a, b, c], [9, 2, 3, 1, 2, 3, 0, -9, 0])"],
    (...x) => String(x) === "1,2,3",
  ],
  ["div across zero and by zero", ["int_div(a, b, c)"], (a, b, c) => Math.trunc(a / b) === c],
  ["mod across zero and by zero", ["int_mod(a, b, c)"], (a, b, c) => a % b === c],
  ["div by the constant zero", ["int_div(a, 0, c)"], () => false],
  [
    "an index out of range",
    ["array_int_element(a, [3, -1], b)", "array_var_int_element(c, [a, b], 1)"],
    (a, b, c) => a === 1 && b === 3 && c === 1,
  ],
  ["a constant index out of range", ["array_var_int_element(3, [a, b], c)"], () => false],
  [
    "empty arrays as arguments",
    ["int_lin_le([], [], 0)", "fzn_all_different_int([])", "array_bool_and([], true)", "qubo_circuit([], 1)"],
    () => true,
  ],
  ["an empty clause", ["bool_clause([], [])"], () => false],
  [
    "1 <= a + b + c <= 1",
    ["int_lin_le([1, 1, 1], [a, b, c], 1)", "int_lin_le([-1, -1, -1], [a, b, c], -1)"],
    (a, b, c) => a + b + c === 1,
  ],
  [
    "cyclic defines_var",
    ["int_abs(a, b) :: defines_var(b)", "int_max(b, c, a) :: defines_var(a)"],
    (a, b, c) => Math.abs(a) === b && Math.max(b, c) === a,
  ],
  [
    "doubled defines_var",
    ["int_plus(a, b, c) :: defines_var(c)", "int_times(a, b, c) :: defines_var(c)"],
    (a, b, c) => a + b === c && a * b === c,
  ],
  [
    "wrong defines_var",
    ["int_le(a, b) :: defines_var(a)", "int_abs(b, c) :: defines_var(b)", "int_ne(a, 0) :: defines_var(c)"],
    (a, b, c) => a <= b && Math.abs(b) === c && a !== 0,
  ],
  [
    "an equation with coefficients near 2^31",
    ["int_lin_eq([2147483647, -2147483646, 1], [a, b, c], 1)"],
    (a, b, c) => 2147483647 * a - 2147483646 * b + c === 1,
  ],
  [
    "an inequality with coefficients near 2^31",
    ["int_lin_le([2147483647, 2147483629, -2147483648], [a, b, c], -2)"],
    (a, b, c) => 2147483647 * a + 2147483629 * b - 2147483648 * c <= -2,
  ],
];

describe("the right solution set comes from", () => {
  test.each(CASES)("%s", async (_, calls, isSolution) => {
    const expected = product([VALUES, VALUES, VALUES]).filter(([a, b, c]) => isSolution(a, b, c));
    await expectSolutions(`${declare("-2..3")}\n${constrain(calls)}`, expected);
  });

  test("a table over unbounded variables", async () => {
    const rows = [
      [-1000000, 5],
      [7, 123456789012],
    ];
    await expectSolutions(`${declare("int", "a b")} constraint qubo_table_int([a, b], [${rows}]);`, rows);
  });

  test("sparse and negative domains", async () => {
    const values = [-1000000, -7, 0, 7, 999993];
    const expected = product([values, values, values]).filter(([a, b, c]) => a + b === c);
    await expectSolutions(`${declare(`{${values}}`)} constraint int_plus(a, b, c);`, expected);
  });

  test("an empty array as output", async () => {
    await expectSolutions("array [1..0] of var int: none :: output_array([1..0]) = [];", [[[]]]);
  });
});

test.each(["minimize 5", "maximize k"])("the constant objective of %s is optimal at once", async (goal) => {
  const { solutions, status } = await solve(`int: k = 5; ${declare("1..3")} constraint int_lt(a, b); solve ${goal};`);
  expect([status, solutions.map(({ objective }) => objective)]).toEqual(["complete", [5]]);
});

test.each([
  ["a coefficient", "int_lin_eq([9007199254740993, 1], [a, b], 1)"],
  ["a sum", "int_lin_le([4503599627370497, -4503599627370495, 1], [a, b, c], 1)"],
])("%s beyond 2^53 is refused", async (_, call) => {
  await expect(solve(`${declare("-9..9")} constraint ${call}; solve satisfy;`)).rejects.toThrow(/2\^53|2⁵³/);
});
