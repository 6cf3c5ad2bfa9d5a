import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { runWasmMiniZinc } from "../../src/minizinc/wasm.js";
import { solve } from "../differential/solve.js";
import { solutionsIn } from "../support/cli.js";
import { hasDriver } from "../support/minizinc.js";
import { compileWith } from "./compilers.js";

/** A triangle with a tail, an edge back, a parallel edge and a loop. */
const GRAPH = `
  include "globals.mzn";
  array [1..7] of int: from = [1, 2, 3, 3, 4, 1, 2];
  array [1..7] of int: to = [2, 3, 1, 4, 3, 2, 2];
  array [1..7] of int: w = [3, -1, 2, 5, 1, 4, 7];
  array [1..4] of var bool: ns;
  array [1..7] of var bool: es;`;
const DECLARATIONS: Record<string, string> = { s: "var 0..4: s;", t: "var 1..5: t;", k: "var -1..9: k;" };
const SHIFTED = "[n + 4 | n in from], [n + 4 | n in to]";

/** A call, and the variables beside `ns` and `es` that it reads. */
const CALLS: [string, string][] = [
  ["dpath(4, 7, from, to, s, t, ns, es)", "st"],
  ["dpath(from, to, s, t, ns, es)", "st"],
  ["path(4, 7, from, to, s, t, ns, es)", "st"],
  ["path(from, to, s, t, ns, es)", "st"],
  ["bounded_dpath(4, 7, from, to, w, s, t, ns, es, k)", "stk"],
  ["bounded_dpath(from, to, w, s, t, ns, es, k)", "stk"],
  ["bounded_path(4, 7, from, to, w, s, t, ns, es, k)", "stk"],
  ["bounded_path(from, to, w, s, t, ns, es, k)", "stk"],
  ["dtree(4, 7, from, to, s, ns, es)", "s"],
  ["dtree(from, to, s, ns, es)", "s"],
  ["tree(4, 7, from, to, s, ns, es)", "s"],
  ["tree(from, to, s, ns, es)", "s"],
  [`dtree(${SHIFTED}, s + 4, array1d(5..8, ns), es)`, "s"],
  ["dreachable(4, 7, from, to, s, ns, es)", "s"],
  ["dreachable(from, to, s, ns, es)", "s"],
  ["reachable(4, 7, from, to, s, ns, es)", "s"],
  ["reachable(from, to, s, ns, es)", "s"],
  ["connected(from, to, ns, es)", ""],
  ["dconnected(from, to, ns, es)", ""],
  ["dag(from, to, ns, es)", ""],
  ["steiner(4, 7, from, to, w, ns, es, k)", "k"],
  ["dsteiner(4, 7, from, to, w, s, ns, es, k)", "sk"],
  ["weighted_spanning_tree(4, 7, from, to, w, es, k)", "k"],
  ["d_weighted_spanning_tree(4, 7, from, to, w, s, es, k)", "sk"],
];

const oracle = (solver: string): string[] => ["--solver", solver, "-G", "std", "-a", "--output-mode", "dzn"];

/** The WebAssembly build's Gecode misses some solutions of these decompositions. */
async function standardOutput(compiler: "wasm" | "native", model: string): Promise<string> {
  if (compiler === "wasm")
    return (await runWasmMiniZinc([...oracle("chuffed"), "model.mzn"], { "model.mzn": model })).stdout;
  return spawnSync("minizinc", [...oracle("gecode"), "-"], { input: model, encoding: "utf8", maxBuffer: 2 ** 28 })
    .stdout;
}

/** Each solution as its values alone, in the order of their names. */
function normalised(solutions: readonly string[]): Set<string> {
  const valuesOf = (line: string): string => line.replace(/array1d\([^,]*,|[\s[\])]/g, "");
  return new Set(solutions.map((solution) => solution.trim().split("\n").map(valuesOf).sort().join("")));
}

describe.each(["wasm", "native"] as const)("the graph globals on the %s compiler", (compiler) => {
  const check = test.skipIf(compiler === "native" && !hasDriver);

  check.each(CALLS)("%s stays whole, and means what the standard library says", async (call, read) => {
    const model = `${GRAPH} ${Array.from(read, (name) => DECLARATIONS[name]).join(" ")} constraint ${call};`;
    const { flatZinc } = await compileWith(compiler, model);
    expect(flatZinc).toContain("constraint qubo_graph_");
    const { solutions, status } = await solve(flatZinc, { sampler: "exact" });
    const expected = normalised(solutionsIn(await standardOutput(compiler, model)));
    expect(status).toBe("complete");
    expect(normalised(solutions.map(({ text }) => text))).toEqual(expected);
  });
});
