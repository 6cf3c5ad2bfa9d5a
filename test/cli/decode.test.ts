import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { packagePath } from "../../src/support/package.js";
import { runCli, solutionsIn, temporaryFolder } from "../support/cli.js";
import { feasiblePoints, readCqm, sampleSetOf } from "../support/read-cqm.js";
import { describeWithDriver } from "../support/minizinc.js";
import { ORDERED_PAIR } from "./models.js";

/** Its one solution has Pie on Monday, and nothing on Tuesday. */
const VAN = `
enum Food = {Pie, Soup}; enum Day = {Mon, Tue};
array[Day] of var opt Food: van; var 1..3: price;
constraint :: "pie first" van[Mon] = Pie;
constraint absent(van[Tue]) \\/ price > 3;
constraint price != 1 /\\ price != 3;
solve maximize 2 * price;`;
const OUTPUT_ITEM = 'output ["we sell \\(van)\\n"];';

/** Compiles the model, and decodes every state of its bits. */
async function decoderOf(model: string, ...flags: string[]) {
  const cwd = temporaryFolder({ "m.mzn": model });
  expect(await runCli(["compile", "m.mzn", "-o", "q.json", ...flags], { cwd })).toMatchObject({ code: 0, stderr: "" });
  const text = readFileSync(join(cwd, "q.json"), "utf8");
  expect(text).not.toContain("qubo-ts test");
  const { bits } = JSON.parse(text);
  const input = Array.from({ length: 2 ** bits }, (_, state) => (state + 2 ** bits).toString(2).slice(1)).join("\n");
  return (args: string[], env?: NodeJS.ProcessEnv) => runCli(["decode", "q.json", "-", ...args], { cwd, input, env });
}

function outputSuite(minizinc: string) {
  it("prints in each mode, and by default no name of the compiler's", async () => {
    const decode = await decoderOf(VAN + OUTPUT_ITEM, "--minizinc", minizinc);
    const printed = async (...args: string[]) => solutionsIn((await decode(args)).stdout);
    expect(await printed("--output-mode", "item")).toEqual(["we sell [Pie, <>]\n"]);
    expect(await printed("--output-mode", "dzn", "--output-objective")).toEqual([
      "van = [Mon: Pie, Tue: <>];\nprice = 2;\n_objective = 4;\n",
    ]);
    expect((await printed("--output-mode", "json", "--output-objective")).map((text) => JSON.parse(text))).toEqual([
      { van: [{ e: "Pie" }, null], price: 2, _objective: 4 },
    ]);
    const { stdout, stderr } = await decode([]);
    expect(stdout + stderr).not.toContain("X_INTRODUCED");
  });

  it("prints the variables for a model without an output item, on a machine without MiniZinc", async () => {
    const decode = await decoderOf(VAN, "--minizinc", minizinc);
    const { stdout } = await decode(["--output-mode", "item"], { PATH: "" });
    expect(solutionsIn(stdout)).toEqual(["van = [Mon: Pie, Tue: <>];\nprice = 2;\n"]);
  });

  it("solves in each mode, whatever the output item says", async () => {
    const cwd = temporaryFolder({ "m.mzn": VAN + OUTPUT_ITEM });
    const printed = async (mode: string) =>
      solutionsIn((await runCli(["m.mzn", "--minizinc", minizinc, "--output-mode", mode], { cwd })).stdout)[0];
    expect(await printed("dzn")).toBe("van = [Mon: Pie, Tue: <>];\nprice = 2;\n");
    expect(JSON.parse(await printed("json"))).toEqual({ van: [{ e: "Pie" }, null], price: 2 });
  });

  it("prints an optional value that may or may not occur", async () => {
    const decode = await decoderOf("array[1..1] of var opt 1..2: x;", "--minizinc", minizinc);
    const { stdout } = await decode(["--output-mode", "dzn"]);
    expect(solutionsIn(stdout).sort()).toEqual(["x = [1];\n", "x = [2];\n", "x = [<>];\n"]);
  });
}

describe("with the built-in compiler", () => outputSuite("wasm"));
describeWithDriver("with an installed compiler", () => outputSuite("native"));

it("prints records", async () => {
  const model = "enum F = {Pie, Soup}; var record(F: food, bool: hot): r; constraint r.hot /\\ r.food > Pie;";
  const decode = await decoderOf(model, "--minizinc", "wasm");
  expect(solutionsIn((await decode([])).stdout)).toEqual(["r = (food: Soup, hot: true);\n"]);
});

it("keeps FlatZinc's form by default, and names the model's line for a violated constraint", async () => {
  const decode = await decoderOf('array[1..2] of var bool: x;\nconstraint :: "one" x[1] \\/ x[2];');
  const { stdout, stderr } = await decode([]);
  expect(solutionsIn(stdout)).toContain("x = array1d(1..2, [true, false]);\n");
  expect(stderr).toMatch(/^<stdin>:1: not a solution: constraint one \(\w+\), line 2 is violated\n$/);
});

it("prints a kept file of version 3 by its output model", async () => {
  // Never regenerate this file: it stands for those that users have kept.
  const file = packagePath("test", "formats", "golden", "version-3.json");
  const { stdout } = await runCli(["decode", file, "-", "--output-mode", "item"], { input: "001\n100" });
  expect(solutionsIn(stdout)).toEqual(["we sell [Cake, Pie, <>]\n", "we sell [Pie, Cake, <>]\n"]);
});

it("prints files of older versions in every mode, by their FlatZinc's variables", async () => {
  const decode = async (version: number, input: string, mode: string) => {
    const file = packagePath("test", "formats", "golden", `version-${version}.json`);
    return solutionsIn((await runCli(["decode", file, "-", "--output-mode", mode], { input })).stdout)[0];
  };
  expect(await decode(2, "010001100", "item")).toBe("next = array1d(1..4, [3, 1, 4, 2]);\n");
  expect(JSON.parse(await decode(1, "01011001100", "json"))).toMatchObject({
    grid: [
      [3, 1],
      [6, 9],
    ],
    none: [],
    flag: true,
    members: { set: [2, 8] },
  });
});

it.each(["coo", "ising", "qbsolv", "bqm", "bqm-json", "lp"])("asks for the json file, given %s", async (format) => {
  const cwd = temporaryFolder({ "m.fzn": ORDERED_PAIR });
  await runCli(["compile", "m.fzn", "--format", format, "-o", "matrix"], { cwd });
  expect(await runCli(["decode", "matrix", "-"], { cwd, input: "0101" })).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^error: matrix: this .* file holds no model: decode needs .*--format json/),
  });
});

it.each([
  ["m.bqm", "bqm"],
  ["m.QUBO", "qbsolv"],
  ["m.bqm.json", "bqm-json"],
  ["m.lp", "lp"],
])("warns that %s is written as json, unless that was asked for", async (name, format) => {
  const cwd = temporaryFolder({ "m.fzn": ORDERED_PAIR });
  const { stderr } = await runCli(["compile", "m.fzn", "-o", name], { cwd });
  expect(stderr).toMatch(new RegExp(`^warning: .* add --format ${format}\n$`));
  expect(JSON.parse(readFileSync(join(cwd, name), "utf8")).format).toBe("qubo-ts");
  expect((await runCli(["compile", "m.fzn", "-o", name, "--format", "json"], { cwd })).stderr).toBe("");
});

it.each(["json", "coo", "cqm"])("says that a refuted model has no solution, on writing %s", async (format) => {
  const cwd = temporaryFolder({ "m.fzn": ORDERED_PAIR.replace("solve", "constraint int_lt(y, x);\nsolve") });
  const { code, stderr } = await runCli(["compile", "m.fzn", "--format", format, "-o", "out"], { cwd });
  expect([code, stderr]).toEqual([0, expect.stringContaining("presolve proved that the model has no solution")]);
});

it("decodes a constrained model's samples from its own file, even if the QUBO is too large, or from the json file", async () => {
  const cwd = temporaryFolder({ "m.fzn": ORDERED_PAIR });
  await runCli(["compile", "m.fzn", "--format", "cqm", "--max-terms", "1", "-o", "m.cqm"], { cwd });
  await runCli(["compile", "m.fzn", "-o", "m.json"], { cwd });
  const cqm = readCqm(readFileSync(join(cwd, "m.cqm")));
  const points = feasiblePoints(cqm).map(({ values }) => values);
  const input = JSON.stringify(sampleSetOf(cqm.labels, points));
  const [own, json] = await Promise.all(
    ["m.cqm", "m.json"].map((file) => runCli(["decode", file, "-"], { cwd, input })),
  );
  expect(own).toMatchObject({ code: 0, stderr: "", stdout: json.stdout });
  expect(own.stdout.split("----------")).toHaveLength(points.length + 1);
  expect(points.length).toBeGreaterThan(1);
});
