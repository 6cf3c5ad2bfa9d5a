import { readdirSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { describe, expect, it, vi } from "vitest";
import { before, Interrupted } from "../../src/cli/interruption.js";
import { runCli, solutionsIn, startCli, temporaryFolder } from "../support/cli.js";
import { describeWithDriver } from "../support/minizinc.js";
import { ENDLESS_MINIZINC, endlessOptimisation } from "./models.js";

/** Longer than a test may take, so a run that ignores what should end it fails. */
const AN_HOUR = ["-t", "3600000"];
const NEVER_FLATTENS = "constraint forall(i, j, k in 1..9999 where i < 0 * k)(false);";

function lastObjective(stderr: string) {
  return [...stderr.matchAll(/found objective (\d+)/g)].at(-1)![1];
}

describe("a signal", () => {
  it.each([
    ["SIGINT", "1"],
    ["SIGTERM", "1"],
    ["SIGTERM", "2"],
  ] as const)("%s on %s threads prints the best solution", async (signal, threads) => {
    const { child, said, ended } = startCli(["-", "-v", "-p", threads, ...AN_HOUR], { input: endlessOptimisation() });
    await said("found objective");
    child.kill(signal);
    const { code, stdout, stderr } = await ended;
    expect({ code, stdout }).toEqual({ code: 0, stdout: `weight = ${lastObjective(stderr)};\n----------\n` });
  });
});

describe("the time limit", () => {
  it("ends a search with its best solution and no claim", async () => {
    const { code, stdout, stderr } = await runCli(["-", "-v", "-t", "3000"], { input: endlessOptimisation() });
    expect({ code, stdout }).toEqual({ code: 0, stdout: `weight = ${lastObjective(stderr)};\n----------\n` });
  });

  it("ends a run before the search has begun", async () => {
    const run = await runCli(["-", "-t", "1"], { input: endlessOptimisation() });
    expect(run).toMatchObject({ code: 0, stdout: "=====UNKNOWN=====\n" });
  });

  it("stops work that never waits, and lets other work return or throw", () => {
    const spin = () => {
      for (;;);
    };
    expect(() => before(performance.now() + 20, spin)).toThrow(Interrupted);
    expect(before(performance.now() + 60_000, () => 7)).toBe(7);
    expect(() => before(performance.now() + 60_000, () => BigInt(0.5))).toThrow(RangeError);
  });
});

describe("a closed pipe", () => {
  it("ends the run quietly", async () => {
    const input =
      "var 1..1000: x :: output_var; var 1..1000: y :: output_var; var 1..1000: z :: output_var; solve satisfy;";
    const { child, said, ended } = startCli(["-", "-a", ...AN_HOUR], { input });
    await said("----------");
    child.stdout.destroy();
    expect(await ended).toMatchObject({ code: 0, stderr: "" });
  });
});

describeWithDriver("temporary files of an installed MiniZinc", () => {
  function start(model: string, ...flags: string[]) {
    const temporary = temporaryFolder();
    const cwd = temporaryFolder({ "m.mzn": model });
    const started = startCli(["m.mzn", "--minizinc", "native", ...flags], { cwd, env: { TMPDIR: temporary } });
    return { ...started, leftOver: () => readdirSync(temporary) };
  }

  it.each(["SIGINT", "SIGTERM", "SIGHUP"] as const)("are removed on %s during the search", async (signal) => {
    const { child, said, ended, leftOver } = start(ENDLESS_MINIZINC, "-v", ...AN_HOUR);
    await said("found objective");
    child.kill(signal);
    // As from a wrapper that passes the signal on.
    await setTimeout(1);
    child.kill(signal);
    const { stdout, stderr } = await ended;
    expect(solutionsIn(stdout)).toEqual([`the weight is ${lastObjective(stderr)}\n`]);
    expect(leftOver()).toEqual([]);
  });

  it("are removed on a signal while compiling", async () => {
    const { child, ended, leftOver } = start(NEVER_FLATTENS);
    await vi.waitUntil(() => leftOver().length > 0, { timeout: 60_000 });
    child.kill("SIGTERM");
    expect(await ended).toMatchObject({ code: 0, stdout: "=====UNKNOWN=====\n" });
    expect(leftOver()).toEqual([]);
  });

  it("are removed when the time limit passes while compiling", async () => {
    const { ended, leftOver } = start(NEVER_FLATTENS, "-t", "800");
    expect(await ended).toMatchObject({ code: 0, stdout: "=====UNKNOWN=====\n" });
    expect(leftOver()).toEqual([]);
  });

  it("are removed after a compiler error", async () => {
    const { ended, leftOver } = start("var 1..3 x;");
    expect(await ended).toMatchObject({ code: 1, stderr: expect.stringMatching(/^error: m\.mzn:1:10: syntax error/) });
    expect(leftOver()).toEqual([]);
  });
});
