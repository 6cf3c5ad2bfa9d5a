import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readModel } from "../../src/model/read.js";
import { compile } from "../../src/solve/compile.js";
import { solve } from "../differential/solve.js";
import { compileWith } from "./compilers.js";

const FOLDER = new URL("sized-models/", import.meta.url);

test.each(readdirSync(FOLDER))("%s has the optimum and the size that its first line gives", async (file) => {
  const text = readFileSync(new URL(file, FOLDER), "utf8");
  const [, optimum, bits] = /^% optimum (\d+), at most (\d+) bits/.exec(text)!.map(Number);
  const { flatZinc } = await compileWith("wasm", text);
  expect(compile(readModel(flatZinc, file)).qubo.bits).toBeLessThanOrEqual(bits);
  const { solutions, status } = await solve(flatZinc, { sampler: "exact" });
  expect([solutions.at(-1)?.objective, status]).toEqual([optimum, "complete"]);
});
