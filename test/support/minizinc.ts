import { spawnSync } from "node:child_process";
import { describe, expect } from "vitest";
import { runCli, startProcess, temporaryFolder, type RunOptions } from "./cli.js";

/** Whether to run the tests that need an installed MiniZinc with Gecode. In CI they run, and fail without it. */
export const hasDriver =
  Boolean(process.env.CI) || /gecode/i.test(spawnSync("minizinc", ["--solvers"], { encoding: "utf8" }).stdout ?? "");

export function describeWithDriver(name: string, suite: () => void) {
  describe.skipIf(!hasDriver)(hasDriver ? name : `${name} (needs minizinc with Gecode on the PATH)`, suite);
}

/** Starts `minizinc` with qubo-ts registered in a temporary folder, and away from the user's own configurations. */
export async function startDriver(args: string[], options: RunOptions = {}) {
  const folder = temporaryFolder();
  const env = { HOME: folder, ...options.env, MZN_SOLVER_PATH: folder };
  expect(await runCli(["register", "--dir", folder], { env })).toMatchObject({ code: 0 });
  return startProcess("minizinc", args, { ...options, env });
}

export async function runDriver(args: string[], options?: RunOptions) {
  return (await startDriver(args, options)).ended;
}

/** Whether Gecode finds the model satisfiable with the solution, which is in .dzn form, as more data. */
export async function gecodeAccepts(modelArgs: string[], solution: string) {
  const cwd = temporaryFolder({ "solution.dzn": solution });
  const args = ["--solver", "gecode", "-G", "std", ...modelArgs, "solution.dzn"];
  const { code, stdout, stderr } = await startProcess("minizinc", args, { cwd }).ended;
  expect(code, stderr).toBe(0);
  return stdout.includes("----------");
}
