import { describe, expect, test } from "vitest";
import { readModel } from "../../src/model/read.js";
import { compile } from "../../src/solve/compile.js";
import { solve } from "../differential/solve.js";
import { hasDriver } from "../support/minizinc.js";
import { compileWith } from "./compilers.js";

/** The data of a call, and each point "x y" that it allows for an integer x in -1..7. */
const CASES: [string, string, string[]][] = [
  ["two slopes", "[0.0, 2.0, 6.0], [1.0, 4.0, 3.0]", ["0 1", "1 2.5", "2 4", "3 3.75", "4 3.5", "5 3.25", "6 3"]],
  ["points between integers", "[0.5, 2.5, 3.5], [0.0, 4.0, 0.0]", ["1 1", "2 3", "3 2"]],
  ["points from right to left", "[2.0, 0.0], [6.0, 0.0]", ["0 0", "1 3", "2 6"]],
  ["a turn back", "[0.0, 2.0, 1.0], [0.0, 2.0, 5.0]", ["0 0", "1 1", "1 5", "2 2"]],
  ["a gap", "[0.0, 4.0], [1.0, 5.0], [2.0, 7.0], [3.0, 9.0]", ["0 2", "1 3", "4 7", "5 9"]],
  ["a jump", "[0.0, 0.0], [0.0, 2.0], [0.0, 5.0], [9.0, 7.0]", ["0 0", "0 5", "1 6", "2 7"]],
];

describe.each(["wasm", "native"] as const)("piecewise_linear on the %s compiler", (compiler) => {
  const check = test.skipIf(compiler === "native" && !hasDriver);
  const flatten = async (text: string) => (await compileWith(compiler, `include "globals.mzn"; ${text}`)).flatZinc;

  check.each(CASES)("allows exactly its points, given %s", async (_, data, points) => {
    const flatZinc = await flatten(`var -1..7: x; var float: y; constraint piecewise_linear(x, y, ${data});`);
    const { solutions, status } = await solve(flatZinc, { sampler: "exact" });
    const valueIn = (text: string, name: string) => Number(new RegExp(`${name} = (.*);`).exec(text)?.[1]);
    expect(solutions.map(({ text }) => `${valueIn(text, "x")} ${valueIn(text, "y")}`).sort()).toEqual(points);
    expect(status).toBe("complete");
  });

  check("takes no bits beyond those of its integer", async () => {
    const flatZinc = await flatten(
      "var 0..9: x; solve minimize piecewise_linear(x, [0.0, 3.0, 9.0], [5.0, 1.0, 8.0]);",
    );
    const compiled = compile(readModel(flatZinc, "cost.fzn"));
    expect(compiled.approximations).toEqual([]);
    expect(compiled.qubo.bits).toBeLessThanOrEqual(10);
  });
});
