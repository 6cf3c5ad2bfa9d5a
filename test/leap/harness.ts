import { expect } from "vitest";
import { readModel } from "../../src/model/read.js";
import { leapCqm, leapHybrid, leapQpu, type LeapOptions } from "../../src/leap/index.js";
import { compile } from "../../src/solve/compile.js";
import type { SampleOptions } from "../../src/solve/options.js";
import { sample } from "../../src/solve/sample.js";
import { QuboError } from "../../src/support/errors.js";
import { TOKEN } from "./stand-in/server.js";

/** Three different values of 1..3, with x below y. */
export const MODEL = `
var 1..3: x :: output_var; var 1..3: y :: output_var; var 1..3: z :: output_var;
constraint int_ne(x, z); constraint int_ne(y, z); constraint int_lt(x, y);
solve satisfy;`;

export const SOLUTIONS = ["1,2,3", "1,3,2", "2,3,1"];

export type Route = "qpu" | "hybrid" | "cqm";

/** Solves on the stand-in, and returns all that a user would see. No run may show the token. */
export async function solveOn(route: Route, options: LeapOptions = {}, more: SampleOptions & { model?: string } = {}) {
  const run = {
    solutions: [] as string[],
    foundBy: [] as string[],
    messages: [] as string[],
    statistics: {},
    status: "",
    error: "",
  };
  const sampler = { qpu: leapQpu, hybrid: leapHybrid, cqm: leapCqm }[route]({
    reads: 20,
    report: (text) => run.messages.push(text),
    ...options,
  });
  try {
    for await (const event of sample(compile(readModel(more.model ?? MODEL, "model.fzn")), { sampler, ...more })) {
      if (event.type === "end") Object.assign(run, { status: event.status, statistics: event.statistics });
      if (event.type !== "solution") continue;
      run.solutions.push([...event.solution.values.values()].join());
      run.foundBy.push(event.foundBy);
    }
  } catch (error) {
    if (!(error instanceof QuboError)) throw error;
    run.error = error.message;
  }
  expect(JSON.stringify(run)).not.toContain(TOKEN);
  if (!more.model) expect(SOLUTIONS).toEqual(expect.arrayContaining(run.solutions));
  return run;
}
