import { expect, it } from "vitest";
import { modelPath, solutionsIn, temporaryFolder } from "../support/cli.js";
import { describeWithDriver, gecodeAccepts, runDriver, startDriver } from "../support/minizinc.js";
import { ENDLESS_MINIZINC, numberIn } from "./models.js";

const SOLVER = ["--solver", "qubo-ts"];

function instance(name: string, n?: number) {
  return n === undefined ? [modelPath(name)] : [modelPath(name), "-D", `n=${n}`];
}

describeWithDriver("minizinc --solver qubo-ts", () => {
  it.each([
    ["traffic-lights", undefined],
    ["queens-tables", 4],
    ["queens-tables", 20],
    ["costas-tables", 5],
    ["costas", 10],
    ["magic-square", 5],
    ["queens", 1000],
  ])("anneals %s n=%s to an answer that Gecode accepts", async (name, n) => {
    const { stdout, stderr } = await runDriver([...SOLVER, "--sampler", "anneal", "-r", "1", ...instance(name, n)]);
    expect(stderr).toBe("");
    const solutions = solutionsIn(stdout);
    expect(solutions).toHaveLength(1);
    expect(await gecodeAccepts(instance(name, n), solutions[0])).toBe(true);
  });

  it("has an oracle that rejects a wrong answer", async () => {
    expect(await gecodeAccepts(instance("queens", 4), "q = [1, 2, 3, 4];")).toBe(false);
  });

  it.each([
    ["traffic-lights", undefined, 4],
    ["queens", 8, 92],
    ["costas", 6, 116],
  ])("proves that %s n=%s has %i solutions", async (name, n, count) => {
    const { stdout } = await runDriver([...SOLVER, "-a", "--non-unique", ...instance(name, n)]);
    expect(solutionsIn(stdout)).toHaveLength(count);
    expect(new Set(solutionsIn(stdout)).size).toBe(count);
    expect(stdout).toMatch(/-\n={10}\n$/);
  });

  it("takes every standard flag and our own, and passes statistics on", async () => {
    const standard = ["-n", "2", "-f", "-s", "-p", "2", "-r", "3", "--time-limit", "100000"];
    const ours = ["--sampler", "flip", "--table-encoding", "paper", "--encoding", "one-hot", "--penalty-weight", "9"];
    const { stdout, stderr } = await runDriver([...SOLVER, ...standard, ...ours, ...instance("traffic-lights")]);
    expect(stdout.match(/^-{10}$/gm)).toHaveLength(2);
    expect(stdout).toContain("%%%mzn-stat: bits=40\n");
    expect(stderr).toContain("warning: --penalty-weight");
  });

  it("prints each better solution until the time limit", async () => {
    const cwd = temporaryFolder({ "m.mzn": ENDLESS_MINIZINC });
    const { code, stdout } = await runDriver([...SOLVER, "-a", "--solver-time-limit", "3000", "m.mzn"], { cwd });
    const weights = solutionsIn(stdout).map(numberIn);
    expect(weights.length).toBeGreaterThan(0);
    expect(weights).toEqual([...new Set(weights)].sort((a, b) => a - b));
    expect(code).toBe(0);
    expect(stdout).not.toContain("=====");
  });

  it("prints the best solution when the driver is interrupted", async () => {
    const cwd = temporaryFolder({ "m.mzn": ENDLESS_MINIZINC });
    const args = [...SOLVER, "--verbose-solving", "--solver-time-limit", "3600000", "m.mzn"];
    const { child, said, ended } = await startDriver(args, { cwd });
    await said("found objective");
    child.kill("SIGINT");
    expect((await ended).stdout).toMatch(/^the weight is \d+\n-{10}\n$/);
  });
});
