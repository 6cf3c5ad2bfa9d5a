import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { modelPath, runCli, solutionsIn, startCli, temporaryFolder } from "../support/cli.js";
import { describeWithDriver, gecodeAccepts, runDriver } from "../support/minizinc.js";
import { MODEL } from "./harness.js";
import { leap, useStandIn } from "./stand-in/fixture.js";
import { TOKEN } from "./stand-in/server.js";

// Child processes inherit the environment that the fixture sets.

describeWithDriver("through the MiniZinc driver, on full-size chips with 2% dead qubits", () => {
  useStandIn({ full: true });

  describe.each([
    ["traffic-lights", [], "auto"],
    ["traffic-lights", [], "paper"],
    ["queens-tables", ["-D", "n=6"], "auto"],
  ])("%s %j with the %s table encoding", (name, data, tables) => {
    test.each([
      ["leap-qpu", "stand_in_pegasus"],
      ["leap-qpu", "stand_in_zephyr"],
      ["leap-hybrid", "stand_in_hybrid"],
    ])("is solved by %s on %s", async (sampler, solver) => {
      const model = [modelPath(name), ...data];
      const flags = ["--sampler", sampler, "--leap-solver", solver, "--leap-reads", "100", "-s", "-v"];
      const { code, stdout, stderr } = await runDriver([
        "--solver",
        "qubo-ts",
        "--table-encoding",
        tables,
        ...flags,
        ...model,
      ]);
      expect(code, stderr).toBe(0);
      expect(solutionsIn(stdout)).toHaveLength(1);
      expect(await gecodeAccepts(model, solutionsIn(stdout)[0])).toBe(true);
      expect(leap.jobs.map((job) => job.solver.name)).toEqual([solver]);
      expect(stdout).toMatch(/rawSolutions=[1-9]/);
      expect(stdout).toContain(leap.jobs[0].id);
      expect(stdout + stderr).not.toContain(TOKEN);
    });
  });
});

describe("the command line", () => {
  useStandIn();
  const solve = (...flags: string[]) => [join(temporaryFolder({ "model.fzn": MODEL }), "model.fzn"), ...flags];

  test("leaves Leap alone unless asked", async () => {
    expect(solutionsIn((await runCli(solve())).stdout)).toHaveLength(1);
    expect(leap.requests).toEqual([]);
  });

  test("lists the solvers", async () => {
    const { stdout } = await runCli(["leap-solvers"]);
    expect(stdout).toMatch(/^stand_in_zephyr;graph_id=011ab +online +leap-qpu +zephyr +47 +ising,qubo$/m);
    expect(stdout).toMatch(/^stand_in_cqm +online +leap-cqm +- +- +cqm$/m);
  });

  test("makes a dry run on a named chip without an account", async () => {
    const args = solve("--sampler", "leap-qpu", "--dry-run", "--leap-chip", "Z2");
    const { code, stdout } = await runCli(args, { env: { DWAVE_API_TOKEN: "" } });
    expect([code, leap.requests]).toEqual([0, []]);
    expect(stdout).toMatch(/embeds +yes.*\n% qubits +\d+ of 160\n% chain length +longest \d/);
  });

  test.each(["leap-qpu", "leap-hybrid"])(
    "makes a dry run on the account's %s, which only lists solvers",
    async (sampler) => {
      expect((await runCli(solve("--sampler", sampler, "--dry-run"))).stdout).toMatch(/charged time +about [\d.]+ s/);
      expect(leap.requests.map(({ step }) => step)).toEqual(["solvers"]);
    },
  );

  test("submits nothing if a chip is named without --dry-run", async () => {
    const { stderr } = await runCli(solve("--sampler", "leap-qpu", "--leap-chip", "P16"));
    expect([stderr, leap.requests]).toEqual([expect.stringContaining("needs --dry-run"), []]);
  });

  test("tells the id of a failed run, hides the token under -v, and collects the job", async () => {
    leap.inject("poll", { status: 403, body: `no luck for ${TOKEN}` });
    const failed = await runCli(solve("--sampler", "leap-qpu", "-v", "-s"));
    expect(failed.code).not.toBe(0);
    expect(failed.stderr).toContain(`submitted Leap problem ${leap.jobs[0].id}`);
    expect(failed.stdout + failed.stderr).not.toContain(TOKEN);
    const collected = await runCli(solve("--sampler", "leap-qpu", "--leap-collect", leap.jobs[0].id));
    expect([solutionsIn(collected.stdout).length, leap.jobs.length]).toEqual([1, 1]);
  });

  test.skipIf(process.platform === "win32").each(["SIGINT", "SIGTERM"] as const)(
    "cancels the job on %s",
    async (signal) => {
      leap.hold = "PENDING";
      const { child, ended } = startCli(solve("--sampler", "leap-hybrid"));
      await leap.until("poll");
      child.kill(signal);
      expect((await ended).stdout).toContain("=====UNKNOWN=====");
      expect(leap.jobs[0].status).toBe("CANCELLED");
    },
  );
});
