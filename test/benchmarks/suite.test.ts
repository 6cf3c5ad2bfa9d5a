import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ownInstances, publicInstances, type Instance } from "../../benchmarks/suite/instances.js";
import { Journal, type Run } from "../../benchmarks/suite/journal.js";
import { crossChecked, markdownReport, summarise } from "../../benchmarks/suite/report.js";
import { readTranscript, type Transcript } from "../../benchmarks/suite/transcript.js";
import { judge } from "../../benchmarks/suite/verify.js";
import { packagePath } from "../../src/support/package.js";
import { startProcess, temporaryFolder } from "../support/cli.js";
import { describeWithDriver } from "../support/minizinc.js";

const [golomb] = ownInstances({ instances: /golomb-4/ });

test("our list covers at least 12 CSPLib problems, and a wrong checkout is refused", () => {
  const problems = new Set(ownInstances().map(({ name }) => name.slice(0, 3)));
  expect(problems.size).toBeGreaterThanOrEqual(12);
  expect([...problems]).toEqual(expect.arrayContaining(["016", "054", "076"]));
  expect(() => publicInstances({ csplib: temporaryFolder() })).toThrow("a checkout of csplib/csplib?");
});

test("a transcript has each answer with its objective and time, and the claim or the error", () => {
  const stdout = "x = 1;\n_objective = -5;\n% time elapsed: 0.25 s\n----------\n==========\n% time elapsed: 9 s\n";
  expect(readTranscript({ code: 0, stdout, stderr: "" })).toEqual({
    answers: [{ dzn: "x = 1;\n", objective: -5, seconds: 0.25 }],
    claim: "complete",
  });
  expect(readTranscript({ code: 1, stdout: "", stderr: "Error: no\n" })).toEqual({ answers: [], error: "Error: no" });
});

test("a journal keeps the runs of all shards, and survives a line that was cut", () => {
  const folder = temporaryFolder();
  const key = (seed: number) => ({ instance: "a", solver: "auto" as const, seed });
  new Journal(folder, "first").record(key(1), { status: "best" });
  appendFileSync(join(folder, "first.jsonl"), '\n{"instance":');
  new Journal(folder, "first").record(key(2), { status: "none" });
  const other = new Journal(folder, "second");
  expect([1, 2, 3].map((seed) => other.find(key(seed))?.status)).toEqual(["best", "none", undefined]);
});

test("the summary averages over seeds, and a beaten proof is wrong", () => {
  const run = (fields: Partial<Run>): Run => ({
    ...{ instance: golomb.name, solver: "auto", seed: 1, status: "best", lastSeconds: 1, finished: "" },
    ...fields,
  });
  const runs = crossChecked(
    [golomb],
    [
      run({ objective: 6 }),
      run({ seed: 2, status: "none" }),
      run({ solver: "gecode", objective: 7, provedOptimal: true }),
    ],
  );
  expect(summarise(runs)).toEqual([
    { solver: "auto", solved: 0.5, atBest: 0.5, optimal: 0, wrong: 0, errors: 0 },
    { solver: "gecode", solved: 0, atBest: 0, optimal: 0, wrong: 1, errors: 0 },
  ]);
  expect(markdownReport("", [golomb], runs)).toMatch(/\| 6 in 1.00 s \(1\/2\) \| \*\*wrong\*\* \|/);
});

describeWithDriver("the verifier", () => {
  const answer = (dzn: string, objective?: number, seconds = 1) => ({ answers: [{ dzn, objective, seconds }] });

  test.each<[string, Transcript, string]>([
    ["an optimum", { ...answer("mark = [0, 1, 4, 6];", 6), claim: "complete" }, "best"],
    ["a worse solution", answer("mark = [0, 1, 3, 7];", 7), "solved"],
    ["a late solution", answer("mark = [0, 1, 4, 6];", 6, 11), "none"],
    ["a spoiled value", answer("mark = [0, 2, 4, 6];", 6), "wrong"],
    ["a value outside its domain", answer("mark = [0, 1, 4, 60];", 60), "wrong"],
    ["a spoiled objective", answer("mark = [0, 1, 3, 7];", 6), "wrong"],
    ["a missing variable", answer("", 6), "wrong"],
    ["a false proof of optimality", { ...answer("mark = [0, 1, 3, 7];", 7), claim: "complete" }, "wrong"],
    ["a false refutation", { answers: [], claim: "unsatisfiable" }, "wrong"],
    ["a cut answer", answer("mark = [0, 1,", 6), "error"],
  ])("judges %s", async (_, transcript, status) => {
    expect(await judge(golomb, transcript, 10)).toMatchObject({ status });
  });

  test.each([
    ["orders sets as MiniZinc does", "var set of 1..3: a; var set of 1..3: b; constraint a < b;", "{1,3}", "{2}"],
    ["checks a defined variable", "var 1..3: a :: add_to_output; var int: b :: add_to_output = a + 1;", "1", "2"],
  ])("%s", async (name, model, a, b) => {
    const files = [join(temporaryFolder({ "model.mzn": model }), "model.mzn")];
    const instance: Instance = { name, files, data: [], goal: "sat", proved: false };
    expect((await judge(instance, answer(`a = ${a};\nb = ${b};`), 10)).status).toBe("best");
    expect((await judge(instance, answer(`a = ${b};\nb = ${a};`), 10)).status).toBe("wrong");
  });

  test("accepts every solver's answer in a whole run, which can be resumed", async () => {
    const out = temporaryFolder();
    const flags = [
      "--instances",
      "golomb-4|traffic",
      "--shard",
      "2/2",
      "--seeds",
      "1",
      "--seconds",
      "30",
      "--out",
      out,
    ];
    const bench = (...more: string[]) =>
      startProcess(process.execPath, ["--import", "tsx", packagePath("benchmarks", "suite.ts"), ...flags, ...more])
        .ended;
    expect(await bench()).toMatchObject({ code: 0, stderr: expect.stringContaining("[6/6] 016-traffic-lights") });
    expect(await bench("--resume")).toMatchObject({ code: 0, stderr: "" });
    const read = (name: string) => readFileSync(join(out, "own-30s-p1", name), "utf8");
    expect(JSON.parse(read("results.json")).runs.map(({ status }: Run) => status)).toEqual(Array(6).fill("best"));
    expect(read("solved.svg").match(/H[\d.]+V20\.0H/g)).toHaveLength(6);
  });
});
