import { describe, expect, test } from "vitest";
import { runCli, temporaryFolder } from "../support/cli.js";
import { hasDriver } from "../support/minizinc.js";

const MODELS = {
  "my model.mzn": `array [1..2, 0..1] of var 1..3: x;
array [1..2] of var 1..4: hidden;
constraint forall (i in 1..2) (x[i, 0] * hidden[i] = x[i, 1] + 1);
output [show(x)];`,
  "cooks.mzn": `enum Cook = {Ada, 'Bo "B"'}; enum Slot = Early(1..2) ++ {Late} ++ With(Cook);
array [Cook, 2..3] of var 1..3: makes;
array [Slot] of var opt 1..3: side;
constraint forall (s in Slot) (occurs(side[s]) -> side[s] < makes[Ada, 2]);
output ["done"];`,
  "open.mzn": `enum Cook = {Ada, Bo};
array [Cook] of var int: debt;
constraint debt[Ada] * debt[Bo] > 5;
output ["done"];`,
  "records.mzn": `enum Cook = {Ada, Bo};
array [Cook] of record(var 1..4: start, var bool: late): plan;
constraint plan[Ada].start < plan[Bo].start \\/ plan[Bo].late;`,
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

  check("explain names entries by their enums, and optional variables too", async () => {
    const { stdout } = await run("explain", "cooks.mzn");
    const names = ["makes[Ada,2] ", 'makes[Bo "B",3] ', "side[Early(2)] ", "side[Late] ", "side[With(Ada)] "];
    for (const name of names) expect(stdout).toContain(`\n${name}`);
    expect(stdout).not.toMatch(/X_INTRODUCED|array1d|occurs at/);
  });

  check("a note names an entry of an array that is not printed", async () => {
    const { stdout, stderr } = await run("open.mzn");
    expect(stderr).toContain("no safe bound follows for debt[Ada]");
    expect(stdout).toMatch(/^done\n/);
  });

  check("a refusal names a place in the model", async () => {
    const { code, stderr } = await run("compile", "wide.mzn");
    expect(code).toBe(1);
    expect(stderr).toMatch(/^error: wide\.mzn:2:\d+: /);
    expect(stderr).not.toMatch(/X_INTRODUCED|flattened/);
  });
});

test("explain names the fields of records", async () => {
  const { stdout } = await runCli(["explain", "records.mzn", "--minizinc", "wasm"], { cwd: temporaryFolder(MODELS) });
  for (const name of ["plan[Ada].start ", "plan[Bo].late "]) expect(stdout).toContain(`\n${name}`);
});
