import { expect, test } from "vitest";
import { packagePath } from "../../src/support/package.js";
import { runCli } from "../support/cli.js";

test.each(["tsp-circuit", "job-shop", "assignment"])(
  "on %s, each sampler reports the bits that compile writes",
  async (name) => {
    const model = [packagePath("benchmarks", "race", "models", `${name}.mzn`), "--weights", "proved"];
    const { bits } = JSON.parse((await runCli(["compile", ...model])).stdout) as { bits: number };
    expect(bits).toBeGreaterThan(0);
    for (const sampler of ["auto", "anneal", "qubo", "flip"]) {
      const { stdout } = await runCli([...model, "--sampler", sampler, "-s", "-n", "1"]);
      expect(stdout).toContain(`%%%mzn-stat: bits=${bits}\n`);
    }
  },
);
