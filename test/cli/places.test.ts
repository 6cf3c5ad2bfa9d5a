import { describe, expect, test } from "vitest";
import { runCli, temporaryFolder } from "../support/cli.js";
import { hasDriver } from "../support/minizinc.js";

const MODELS = {
  "my model.mzn": `array [1..2, 0..1] of var 1..3: x;
array [1..2] of var 1..4: hidden;
constraint forall (i in 1..2) (x[i, 0] * hidden[i] = x[i, 1] + 1);
output [show(x)];`,
  "wide.mzn": "var bool: b;\narray [1..2] of var set of 1..200000: s;",
};

describe.each(["wasm", "native"])("under the %s compiler", (compiler) => {
  const check = test.skipIf(compiler === "native" && !hasDriver);
  const run = (...args: string[]) => runCli([...args, "--minizinc", compiler], { cwd: temporaryFolder(MODELS) });

  check("explain uses the model's names and lines", async () => {
    const { stdout } = await run("explain", "my model.mzn");
    for (const name of ["x[2,0] ", "hidden[2] ", "int_times, my model.mzn:3 (i=2) "]) expect(stdout).toContain(name);
    expect(stdout).not.toMatch(/X_INTRODUCED|, line \d/);
  });

  check("a refusal names a place in the model", async () => {
    const { code, stderr } = await run("compile", "wide.mzn");
    expect(code).toBe(1);
    expect(stderr).toMatch(/^error: wide\.mzn:2:\d+: /);
    expect(stderr).not.toMatch(/X_INTRODUCED|flattened/);
  });
});
