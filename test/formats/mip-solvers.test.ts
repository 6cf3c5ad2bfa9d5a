import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { runCli, startProcess, temporaryFolder } from "../support/cli.js";

// Real solvers read our LP files, and `decode` reads what they write. In CI each must be installed.

/** The solutions are (1, 4, 2), (1, 4, 3) and (3, 2, 1), which gain 17, 20 and 16. */
const GAIN = `
  var 1..4: x :: output_var; var 1..4: y :: output_var; var 1..4: z :: output_var; var 0..40: gain;
  constraint qubo_table_int([x, y], [1, 4, 2, 2, 3, 2, 4, 1]);
  constraint fzn_all_different_int([x, y, z]);
  constraint int_lin_le([2, 1, 1], [x, y, z], 9);
  constraint int_lin_eq([3, 2, 3, -1], [x, y, z, gain], 0);
  solve maximize gain;`;

/** Every bit of its optimum is 0, so some solvers list none. */
const ALL_ZERO = `
  var 0..1: x :: output_var; var 0..1: y :: output_var; var 0..1: z :: output_var; var 0..9: cost;
  constraint int_lin_le([1, 1, 1], [x, y, z], 1);
  constraint int_lin_eq([1, 2, 3, -1], [x, y, z, cost], 0);
  solve minimize cost;`;

const MODELS = [
  [GAIN, "x = 1;\ny = 4;\nz = 3;\n----------\n"],
  [ALL_ZERO, "x = 0;\ny = 0;\nz = 0;\n----------\n"],
];

interface Use {
  readonly name: string;
  readonly args: readonly string[];
  readonly format?: string;
  readonly options?: string;
}

const SCIP = ["-c", "read q.lp optimize write solution q.sol quit"];
const USES: Record<string, Use[]> = {
  glpsol: [
    { name: "report", args: ["--lp", "q.lp", "-o", "q.sol"] },
    { name: "raw solution", args: ["--lp", "q.lp", "-w", "q.sol"] },
  ],
  cbc: [
    { name: "solution", args: ["q.lp", "solve", "solution", "q.sol"] },
    { name: "solution with all rows", args: ["q.lp", "solve", "printingOptions", "all", "solution", "q.sol"] },
    { name: "CSV", args: ["q.lp", "solve", "printingOptions", "csv", "solution", "q.sol"] },
  ],
  scip: [
    { name: "solution", args: SCIP },
    { name: "solution of the quadratic file", args: SCIP, format: "lp-quadratic" },
  ],
  highs: [0, 1, 2, 3, 4].map((style) => ({
    name: `style ${style}`,
    args: ["--options_file", "options", "--solution_file", "q.sol", "q.lp"],
    options: `write_solution_style = ${style}\n`,
  })),
};

for (const [solver, uses] of Object.entries(USES)) {
  const isThere = Boolean(process.env.CI) || !spawnSync(solver, ["--version"], { input: "" }).error;

  describe.skipIf(!isThere)(isThere ? solver : `${solver} (needs it on the PATH)`, () => {
    it.each(uses)("finds the optimum, and its $name decodes", async ({ args, format = "lp", options = "" }) => {
      for (const [model, optimum] of MODELS) {
        const cwd = temporaryFolder({ "m.fzn": model, options });
        await runCli(["compile", "m.fzn", "-o", "q.json"], { cwd });
        await runCli(["compile", "m.fzn", "--format", format, "-o", "q.lp"], { cwd });
        const run = await startProcess(solver, [...args], { cwd }).ended;
        expect(run.code, run.stdout).toBe(0);
        expect(await runCli(["decode", "q.json", "q.sol"], { cwd })).toMatchObject({ stdout: optimum, stderr: "" });
      }
    });
  });
}
