import { describe, expect, it } from "vitest";
import { packageVersion } from "../../src/support/package.js";
import { modelPath, runCli, solutionsIn, temporaryFolder } from "../support/cli.js";
import { endlessOptimisation, numberIn, ORDERED_PAIR, ORDERED_PAIRS } from "./models.js";

const solve = (input: string | Uint8Array, ...flags: string[]) => runCli([...flags, "-"], { input });

describe("the standard flags", () => {
  it("prints one solution and no status by default", async () => {
    const { code, stdout, stderr } = await solve(ORDERED_PAIR);
    expect(ORDERED_PAIRS.map((pair) => `${pair}----------\n`)).toContain(stdout);
    expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  });

  it.each([["-a"], ["-n", "0"], ["solve", "-f", "-n", "4", "-p", "2"]])("prints all with %s %s", async (...flags) => {
    const { stdout } = await solve(ORDERED_PAIR, ...flags);
    expect(solutionsIn(stdout).sort()).toEqual(ORDERED_PAIRS);
    expect(stdout).toMatch(/-\n={10}\n$/);
  });

  it("stops at -n solutions, also under -a, and claims no more", async () => {
    const { stdout } = await solve(ORDERED_PAIR, "-a", "-n", "2");
    expect(new Set(solutionsIn(stdout)).size).toBe(2);
    expect(stdout).toMatch(/-\n$/);
  });

  it("prints only the optimum, unless asked for each better solution", async () => {
    const model = endlessOptimisation(25);
    const [best, ...others] = await Promise.all([[], ["-i"], ["-a"]].map((flags) => solve(model, "-r", "1", ...flags)));
    expect(best.stdout).toMatch(/^weight = \d+;\n-{10}\n={10}\n$/);
    for (const { stdout } of others) {
      const weights = solutionsIn(stdout).map(numberIn);
      expect(weights.length).toBeGreaterThan(1);
      expect(weights).toEqual([...new Set(weights)].sort((a, b) => a - b));
      expect(stdout.endsWith(best.stdout)).toBe(true);
    }
  });

  it("reports a proof that there is no solution", async () => {
    const run = await solve(ORDERED_PAIR.replace("solve", "constraint int_lt(y, x); solve"));
    expect(run).toMatchObject({ code: 0, stdout: "=====UNSATISFIABLE=====\n" });
  });

  it("prints statistics as MiniZinc literals", async () => {
    const { stdout } = await solve(endlessOptimisation(40), "-s", "--sampler", "anneal", "-n", "1");
    expect(stdout).toMatch(/\n(%%%mzn-stat: \w+=(-?[\d.e+-]+|".*")\n)+%%%mzn-stat-end\n$/);
    for (const name of ["initTime", "solveTime", "bits", "ancillas", "moves"]) expect(stdout).toContain(` ${name}=`);
  });

  it("repeats a search for the same seed, up to 2^64 - 1", async () => {
    const seeds = ["18446744073709551615", "18446744073709551615", "7"];
    const runs = await Promise.all(
      seeds.map((seed) => solve(endlessOptimisation(), "--sampler", "anneal", "-n", "3", "-r", seed)),
    );
    expect(solutionsIn(runs[0].stdout)).toHaveLength(3);
    expect(runs[1].stdout).toBe(runs[0].stdout);
    expect(runs[2].stdout).not.toBe(runs[0].stdout);
  });

  it("keeps remarks to standard error", async () => {
    const { stdout, stderr } = await solve(ORDERED_PAIR, "-v", "--sampler", "exact", "--penalty-weight", "2");
    expect(stdout).toMatch(/^x = \d;\ny = \d;\n-{10}\n$/);
    expect(stderr).toMatch(/^warning: --penalty-weight replaces the proved weights/);
    expect(stderr).toContain("exact found a solution");
  });
});

describe("input", () => {
  it("reads UTF-16 from standard input", async () => {
    const { stdout } = await solve(Buffer.from(`\uFEFF${ORDERED_PAIR}`, "utf16le"), "-a");
    expect(solutionsIn(stdout).sort()).toEqual(ORDERED_PAIRS);
  });

  it("takes a lone .json file for FlatZinc", async () => {
    const variables = { x: { type: "int", domain: [[1, 3]] } };
    const solve = { method: "maximize", objective: "x" };
    const model = JSON.stringify({ variables, arrays: {}, constraints: [], output: ["x"], solve, version: "1.0" });
    const { stdout } = await runCli(["m.json"], { cwd: temporaryFolder({ "m.json": model }) });
    expect(stdout).toBe("x = 3;\n----------\n==========\n");
  });

  it("takes standard input for MiniZinc when there is data", async () => {
    const { stdout } = await solve('int: n; var 1..n: x; solve maximize x; output ["top \\(x)"];', "-Dn=7");
    expect(stdout).toBe("top 7\n----------\n==========\n");
  });

  it("solves a model with no MiniZinc on the PATH", async () => {
    const cwd = temporaryFolder({ "n.dzn": "n = 8;" });
    const { stdout, stderr } = await runCli([modelPath("queens"), "n.dzn", "-a"], { cwd, env: { PATH: cwd } });
    expect(stderr).toBe("");
    expect(new Set(solutionsIn(stdout)).size).toBe(92);
    expect(stdout).toMatch(/^(q = \[\d(, \d){7}\];\n-{10}\n){92}={10}\n$/);
  });

  it("tells its version and its commands", async () => {
    expect(await runCli(["--version"])).toMatchObject({ code: 0, stdout: `${packageVersion()}\n` });
    expect((await runCli([])).stdout).toMatch(/solve[^]*compile[^]*decode[^]*explain[^]*register/);
  });
});

describe("a mistake", () => {
  it.each([
    [["-n", "many", "m.fzn"], "'many' is invalid. It must be a whole number"],
    [["-t", "-5", "m.fzn"], "'-5' is invalid"],
    [["-t", "1.5", "m.fzn"], "'1.5' is invalid"],
    [["-p", "100000", "m.fzn"], "from 0 to 256"],
    [["-r", "18446744073709551616", "m.fzn"], "2^64 - 1"],
    [["--penalty-weight", "0", "m.fzn"], "above 0"],
    [["--sampler", "quantum", "m.fzn"], "Allowed choices are auto, anneal"],
    [["--no-such-flag", "m.fzn"], "unknown option '--no-such-flag'"],
    [["--dry-run", "m.fzn"], "--dry-run needs --sampler leap-qpu"],
    [["-a"], "missing required argument 'file'"],
    [["absent.fzn"], "absent.fzn: there is no such file"],
    [["m.fzn", "m.fzn"], "expected one FlatZinc file"],
    [["m.fzn", "-D", "n=1"], "no .mzn file is named"],
    [["cut.fzn"], "cut.fzn:2:"],
  ])("%j gets a message and no stack trace", async (args, message) => {
    const cwd = temporaryFolder({ "m.fzn": ORDERED_PAIR, "cut.fzn": ORDERED_PAIR.slice(0, 35) });
    const { code, stdout, stderr } = await runCli(args, { cwd });
    expect({ code, stdout }).toEqual({ code: 1, stdout: "" });
    expect(stderr).toMatch(/^error: .*\n$/);
    expect(stderr).toContain(message);
  });
});
