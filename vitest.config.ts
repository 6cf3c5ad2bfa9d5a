import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** These start many processes or compilers, or search large state spaces. `npm run test:long` runs them. */
const LONG = [
  "benchmarks/suite",
  "cli/{decode,driver,ending,export,ordinary-models,places}",
  "differential/styles",
  "docs",
  "explain/html",
  "formats/mip-solvers",
  "leap/{command-line,faults}",
  "minizinc/flatten",
  "mzn-lib/{graphs,library,piecewise,sized-models}",
  "solve/one-qubo",
  "translate/nested",
].map((name) => `test/${name}.test.ts`);

const timeouts = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    maxWorkers: availableParallelism(),
    projects: [
      { test: { name: "quick", include: ["test/**/*.test.ts"], exclude: LONG, ...timeouts } },
      { test: { name: "long", include: LONG, ...timeouts } },
    ],
  },
});
