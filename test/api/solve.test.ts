import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compile, decode, explain, exportQubo, loadQubo, parseFlatZinc, QuboError, solve } from "../../src/index.js";
import { packagePath } from "../../src/support/package.js";
import { temporaryFolder } from "../support/cli.js";

const PAIR = "var 1..3: x :: output_var; var 1..3: y :: output_var; constraint int_lt(x, y);";
/** Six bits, under one-hot. */
const APART = PAIR.replace("int_lt", "int_ne");

test("solve takes source, and names an array of several dimensions under the WebAssembly compiler too", async () => {
  const source = "int: n; array [1..2, 0..1] of var 0..n: x; solve maximize sum(x); output [show(x[2, 0])];";
  const result = await solve(source, { data: "n = 3", minizinc: "wasm" });
  expect(result).toMatchObject({ status: "complete", solutions: [{ objective: 12, output: "3\n" }] });
  expect(result.solution!.values.get("x")).toEqual([3, 3, 3, 3]);
});

test("solve takes a FlatZinc file, and says when there is no solution", async () => {
  const folder = temporaryFolder({
    "a.fzn": `${PAIR} solve satisfy;`,
    "b.fzn": `${PAIR} constraint int_lt(y, x); solve satisfy;`,
  });
  expect((await solve([join(folder, "a.fzn")], { solutions: Infinity })).solutions).toHaveLength(3);
  expect(await solve([join(folder, "b.fzn")])).toMatchObject({
    status: "unsatisfiable",
    solution: undefined,
    solutions: [],
  });
});

test.each([
  [() => solve("var 1..3: x;\nconstraint y > 1;"), /^<model>:2:\d+: .*y/],
  [() => solve(" "), "<model>: the file is empty"],
  [() => solve([]), "no model"],
  [() => solve(["missing.fzn"]), "missing.fzn"],
  [() => solve(5 as never), "the model must be a string or an array of strings"],
  [() => solve("var bool: b;", { timelimit: 1 } as never), 'there is no option "timelimit"'],
])("solve refuses bad input: %#", async (call, message) => {
  await expect(call()).rejects.toThrow(QuboError);
  await expect(call()).rejects.toThrow(message);
});

test("a loaded file decodes every sample as the QUBO that wrote it does", () => {
  const qubo = compile(parseFlatZinc(`${APART} solve satisfy;`), { encoding: "one-hot" });
  const loaded = loadQubo(Buffer.from([...exportQubo(qubo, "json")].join("")));
  expect(loaded).toEqual({ bits: 6, approximations: [] });
  const samples = Array.from({ length: 64 }, (_, state) => [0, 1, 2, 3, 4, 5].map((bit) => (state >> bit) & 1));
  expect(samples.map((bits) => decode(loaded, bits))).toEqual(samples.map((bits) => decode(qubo, bits)));
  expect(samples.filter((bits) => decode(loaded, bits).solution)).toHaveLength(6);
  expect(() => loadQubo("{}", { file: "a.json" })).toThrow(/^a\.json/);
  expect(() => exportQubo(loaded as never, "json")).toThrow("a QUBO from compile");
});

test("a file of version 1 loads", () => {
  const text = readFileSync(packagePath("test", "formats", "golden", "version-1.json"), "utf8");
  expect(loadQubo(text).bits).toBe(JSON.parse(text).bits);
});

test("explain gives plain data that adds up", () => {
  const explanation = explain(compile(parseFlatZinc(`${APART} solve satisfy;`), { encoding: "one-hot" }));
  expect(JSON.parse(JSON.stringify(explanation))).toStrictEqual(explanation);
  expect(explanation).toMatchObject({
    bits: 6,
    couplers: 9,
    variables: [
      { name: "x", bits: 3, couplers: 3 },
      { name: "y", bits: 3, couplers: 3 },
    ],
    constraints: [{ name: "int_ne, line 1", couplers: 3 }],
  });
});
