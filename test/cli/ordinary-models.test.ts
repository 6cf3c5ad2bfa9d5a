import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { runCli, solutionsIn, temporaryFolder } from "../support/cli.js";

// Line 1 of each model states its result.
const folder = fileURLToPath(new URL("ordinary-models", import.meta.url));
const cases = readdirSync(folder)
  .filter((name) => !name.includes(".mzc"))
  .map((name) => [name, ...readFileSync(join(folder, name), "utf8").split("\n")[0].split(" ").slice(1)]);
const withResult = (wanted: string) =>
  cases.filter(([, kind]) => kind === wanted).map(([name, , result]) => [name, result]);
const run = (args: string[], input?: string) => runCli(args, { cwd: folder, input });

/** Those that need no rounding, grid or box for their optimum. */
const PROVED = /minimax|unbounded|wide-(product|bound|sum)|by-cases|system|stationary|tardiness/;

test.each(withResult("optimum"))("%s has the optimum %s", async (name, optimum) => {
  const { stdout, code } = await run([name, "-s"]);
  expect(code).toBe(0);
  expect(Number(/objective=(.*)/.exec(stdout)?.[1]) / Number(optimum)).toBeCloseTo(1, 8);
  expect(stdout.includes("==========")).toBe(PROVED.test(name) && !name.includes("root"));
});

test.each(withResult("solutions"))("%s has %s solutions, and says so", async (name, count) => {
  const { stdout } = await run([name, "-a"]);
  expect(new Set(solutionsIn(stdout)).size).toBe(Number(count));
  expect(stdout).toMatch(/==========\n$/);
});

test.each(["export-prices.mzn", "float-sqrt-tour.mzn", "float-minimax.mzn", "unbounded-starts.mzn"])(
  "%s exports",
  async (name) => {
    const { stdout, code } = await run(["compile", name]);
    expect(code).toBe(0);
    expect(JSON.parse(stdout).terms.every((term: number[]) => term.every(Number.isSafeInteger))).toBe(true);
  },
);

test("an export says what it rounded and assumed, and its samples decode in doubles", async () => {
  const boxed = await run(["compile", "unbounded-starts.mzn", "--int-bound", "20"]);
  expect(boxed.stderr).toMatch(/start\[1\] and 3 more, so 20 is assumed/);
  expect(JSON.parse(boxed.stdout).approximations).toEqual([expect.stringContaining("20 is assumed")]);

  const cwd = temporaryFolder({});
  const model = join(folder, "float-data-objective.mzn");
  expect((await runCli(["compile", model, "-o", "q.json"], { cwd })).stderr).toMatch(
    /objective is rounded by at most \d/,
  );
  const { bits } = JSON.parse(readFileSync(join(cwd, "q.json"), "utf8"));
  const { stdout } = await runCli(["decode", "-s", "q.json", "-"], { cwd, input: "1".padEnd(bits, "0") });
  expect(stdout).toContain("objective=0.08314159021734117");
  expect((await run(["explain", "float-data-objective.mzn"])).stdout).toContain("The objective is rounded by at most");
});

test("a search within a given box or grid proves nothing", async () => {
  const empty = await run(
    ["-", "--int-bound", "5"],
    "var int: x :: output_var; var int: y; constraint int_times(x, y, 0); constraint int_lin_le([-1, 1], [x, y], -99); solve satisfy;",
  );
  expect(empty.stdout).toBe("=====UNKNOWN=====\n");
  const grid = await run(["-", "-a", "--float-step", "0.5"], "var 0.0..1.0: f :: output_var; solve satisfy;");
  expect(solutionsIn(grid.stdout).sort()).toEqual(["f = 0.0;\n", "f = 0.5;\n", "f = 1.0;\n"]);
  expect(grid.stdout).not.toContain("=====");
  expect(grid.stderr).toContain("grid of step 0.5");
});

const compilers = ["auto", "wasm"];

test.each(compilers)("a solution checker reports, with the %s compiler", async (compiler) => {
  const { stdout } = await run(["checked.mzc.mzn", "checked.mzn", "--minizinc", compiler]);
  expect(stdout).toMatch(/^% Solution checker report:\n% CORRECT\nx = 7;\ny = 4;\n-{10}\n/);
});

test.each(compilers)("the output modes are MiniZinc's, with the %s compiler", async (compiler) => {
  const flags = ["unbounded-unused.mzn", "--minizinc", compiler, "--output-objective", "--output-mode"];
  expect((await run([...flags, "dzn"])).stdout).toBe("spare = 0;\nx = 5;\n_objective = 5;\n----------\n==========\n");
  const json = { spare: 0, x: 5, _objective: 5 };
  expect(JSON.parse(solutionsIn((await run([...flags, "json"])).stdout)[0])).toEqual(json);
  const messages = (await run([...flags, "json", "--json-stream"])).stdout.trim().split("\n");
  expect(messages.map((line) => JSON.parse(line))).toMatchObject([
    { type: "solution", output: { json } },
    { type: "status", status: "OPTIMAL_SOLUTION" },
  ]);
});

test.each(compilers.flatMap((compiler) => ["[1.5, 2.5]", '["1", "2"]', "[1, null]"].map((data) => [data, compiler])))(
  "JSON data %s for integers is an error with a cause, with the %s compiler",
  async (data, compiler) => {
    const cwd = temporaryFolder({
      "m.mzn": "array[1..2] of int: w; var 1..2: x; solve satisfy;",
      "d.json": `{"w": ${data}}`,
    });
    const { code, stderr } = await runCli(["m.mzn", "d.json", "--minizinc", compiler], { cwd });
    expect([code, stderr]).toEqual([1, expect.stringMatching(/^error: (d\.json|m\.mzn).*type error/)]);
  },
);
