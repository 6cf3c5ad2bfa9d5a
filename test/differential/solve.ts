import { readModel } from "../../src/model/read.js";
import { compile } from "../../src/solve/compile.js";
import type { CompileOptions } from "../../src/solve/compile-options.js";
import type { SampleOptions, Solution } from "../../src/solve/options.js";
import { sample } from "../../src/solve/sample.js";

/** Solves FlatZinc through every stage, asking for all solutions unless told otherwise. */
export async function solve(flatZinc: string, options: CompileOptions & SampleOptions = {}) {
  const solutions: Solution[] = [];
  const compiled = compile(readModel(flatZinc, "test.fzn"), options);
  for await (const event of sample(compiled, { solutions: Infinity, timeLimit: 60_000, ...options })) {
    if (event.type === "solution") solutions.push(event.solution);
    if (event.type === "end") return { solutions, status: event.status };
  }
  throw new Error("The run had no end event.");
}
