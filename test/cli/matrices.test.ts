import { expect, it } from "vitest";
import { runCli, solutionsIn, temporaryFolder } from "../support/cli.js";
import { ORDERED_PAIR } from "./models.js";

const COO = "# vartype=BINARY\n# offset=1\n0 0 -1\n3 0 2.5\n0 3 -4\n";
const run = (args: string[], env?: NodeJS.ProcessEnv) =>
  runCli(args, { cwd: temporaryFolder({ matrix: COO, "m.fzn": ORDERED_PAIR }), input: COO, env });

it.each(["matrix", "-"])("solves a matrix in %s, known by its content", async (file) => {
  const stdout = "0 = 1;\n3 = 1;\n%%%mzn-stat: energy=-1.5\n%%%mzn-stat-end\n----------\n==========\n";
  expect(await run([file])).toMatchObject({ code: 0, stdout, stderr: "" });
});

it("prints each read, as JSON", async () => {
  const { stdout } = await run(["matrix", "--reads", "3", "--output-mode", "json"]);
  expect(solutionsIn(stdout).map((text) => JSON.parse(text))).toEqual(Array(3).fill({ 0: 1, 3: 1 }));
});

it("solves a compiled file, and prints by the model's output item", async () => {
  const cwd = temporaryFolder({ "m.mzn": 'enum F = {Pie, Soup}; var F: x; solve maximize x; output ["\\(x)!"];' });
  await runCli(["compile", "m.mzn", "-o", "q"], { cwd });
  expect((await runCli(["q"], { cwd })).stdout).toBe("Soup!\n----------\n");
});

it.each([
  [["matrix", "--sampler", "anneal"], "matrix: anneal needs a model"],
  [["matrix", "--encoding", "binary"], "matrix: --encoding needs a model"],
  [["matrix", "--decompose", "9"], "matrix: --decompose needs a model"],
  [["m.fzn", "--reads", "2"], "--reads needs a matrix file"],
  [["m.fzn", "--sampler-option", "a=1"], "--sampler-option needs --sampler dimod:"],
  [["m.fzn", "--sampler", "dimod:a.B", "--sampler-option", "a"], "It must be KEY=VALUE"],
  [["m.fzn", "--sampler", "dimod:os.system('ls')"], "or dimod:MODULE.CLASS"],
  [["m.fzn", "--sampler", "dimod:a.B"], "there is no absent-python: install Python with dimod"],
  [["matrix", "--sampler", "dimod:a.B"], "there is no absent-python"],
])("refuses %j", async (args, message) => {
  const { code, stderr } = await run(args, { QUBO_TS_PYTHON: "absent-python" });
  expect([code, stderr]).toEqual([1, expect.stringContaining(message)]);
});
