import { describe, expect, test } from "vitest";
import { SOLUTIONS, solveOn } from "./harness.js";

// The only tests that reach D-Wave. They use the account's own settings, and are charged to it.
const asked = (process.env.QUBO_TS_LIVE_LEAP ?? "").split(",");

describe.each(["qpu", "hybrid"] as const)("the live service", (route) => {
  test.runIf(asked.includes(route))(
    `solves a small model on the ${route} route, and collects it again`,
    { timeout: 900_000 },
    async () => {
      const run = await solveOn(route, { reads: 100, maxCharge: route === "qpu" ? 0.2 : 5, cache: false });
      expect(run.error).toBe("");
      expect(SOLUTIONS).toContain(run.solutions[0]);
      expect(run.statistics.chargedTime).toBeGreaterThan(0);
      const again = await solveOn(route, { collect: [run.statistics.problemId], cache: false });
      expect(again).toMatchObject({ error: "", solutions: run.solutions });
    },
  );
});
