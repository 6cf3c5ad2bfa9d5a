import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { runCli, solutionsIn, temporaryFolder } from "../support/cli.js";
import { ORDERED_PAIR, ORDERED_PAIRS } from "./models.js";

function project(model = ORDERED_PAIR) {
  const cwd = temporaryFolder({ "m.fzn": model });
  return {
    cwd,
    read: (name: string) => readFileSync(join(cwd, name), "utf8"),
    run: (args: string[], input?: string) => runCli(args, { cwd, input }),
  };
}

function allSamples(bits: number) {
  return Array.from({ length: 2 ** bits }, (_, state) => `${state.toString(2).padStart(bits, "0")}\n`).join("");
}

it("compiles a QUBO whose samples decode to the solutions, each once", async () => {
  const { run, read } = project();
  const compiled = await run(["compile", "m.fzn", "-o", "q.json", "--encoding", "one-hot"]);
  expect(compiled).toMatchObject({ code: 0, stdout: "", stderr: "" });
  const qubo = JSON.parse(read("q.json"));
  expect(qubo).toMatchObject({ format: "qubo-ts", version: 3, weights: "proved", objectiveScale: 1 });
  const { code, stdout, stderr } = await run(["decode", "q.json", "-"], allSamples(qubo.bits).repeat(2));
  expect(code).toBe(0);
  expect(solutionsIn(stdout).sort()).toEqual(ORDERED_PAIRS);
  expect(stderr).toMatch(/^(<stdin>:\d+: not a solution: .+\n)+$/);
});

it("decodes objectives under -s", async () => {
  const { run, read } = project(ORDERED_PAIR.replace("satisfy", "maximize y"));
  await run(["compile", "m.fzn", "-o", "q.json"]);
  const { stdout } = await run(["decode", "-s", "q.json", "-"], allSamples(JSON.parse(read("q.json")).bits));
  expect(stdout).toContain("y = 3;\n%%%mzn-stat: objective=3\n%%%mzn-stat-end\n----------\n");
});

it("says UNKNOWN if no sample is a solution", async () => {
  const { run } = project(
    "var bool: a; var bool: b; var bool: c; constraint bool_clause([a, b, c], []); solve satisfy;",
  );
  await run(["compile", "m.fzn", "-o", "q.json"]);
  const zeros = "0".repeat(JSON.parse((await run(["compile", "m.fzn"])).stdout).bits);
  expect((await run(["decode", "q.json", "-"], zeros)).stdout).toBe("=====UNKNOWN=====\n");
});

it("writes the same to standard output as to a file", async () => {
  const { run, read } = project();
  await run(["compile", "m.fzn", "--format", "lp", "-o", "q.lp"]);
  expect(read("q.lp")).toMatch(/^minimize/im);
  expect((await run(["compile", "m.fzn", "--format", "lp"])).stdout).toBe(read("q.lp"));
});

it("explains in text and as a page", async () => {
  const { run, read } = project();
  expect((await run(["explain", "m.fzn"])).stdout).toContain("int_lt");
  expect(await run(["explain", "m.fzn", "--html", "m.html"])).toMatchObject({ code: 0, stdout: "" });
  expect(read("m.html")).toMatch(/<title>[^<]*m\.fzn/);
});

it.each([
  [["compile", "m.fzn", "-o", "q.json", "--max-terms", "1"], "terms"],
  [["compile", "m.fzn", "-o", "./m.fzn"], "would replace a model"],
  [["explain", "--html", "m.fzn", "data.dzn"], "would replace a model"],
  [["compile", "m.fzn", "-o", "absent/q.json"], "absent/q.json: cannot write"],
  [["compile", "m.fzn", "--format", "xml"], "Allowed choices are json"],
  [["decode", "m.fzn", "m.fzn"], "m.fzn"],
  [["decode", "-", "-"], "only one of the two files"],
])("refuses %j, and changes no file", async (args, message) => {
  const { cwd, run, read } = project();
  const { code, stderr } = await run(args);
  expect(code).toBe(1);
  expect(stderr).toMatch(/^error: /);
  expect(stderr).toContain(message);
  expect(readdirSync(cwd)).toEqual(["m.fzn"]);
  expect(read("m.fzn")).toBe(ORDERED_PAIR);
});

it("announces a rule that keeps only some solutions, when it compiles and when it decodes", async () => {
  const unread = "var 1..5: unread :: output_var;\n";
  const { run, read } = project(unread + ORDERED_PAIR);
  const note = 'note: the rule "interchangeable values" keeps only some of the best solutions';
  for (const weights of ["tuned", "proved"]) {
    const compiled = await run(["compile", "m.fzn", "--weights", weights, "-o", "q.json"]);
    const decoded = await run(["decode", "q.json", "-"], `${"0".repeat(JSON.parse(read("q.json")).bits)}\n`);
    for (const { stderr } of [compiled, decoded]) expect(stderr.includes(note), stderr).toBe(weights === "tuned");
  }
});

it("records tuned weights in the file, and gives them to flip unless told otherwise", async () => {
  const { run, read } = project();
  await run(["compile", "m.fzn", "--weights", "tuned", "-o", "q.json"]);
  expect(JSON.parse(read("q.json")).weights).toBe("tuned");
  const flip = ["m.fzn", "--sampler", "flip", "-s"];
  expect((await run(flip)).stdout).toContain('weights="tuned"');
  expect((await run([...flip, "--weights", "proved"])).stdout).not.toContain("tuned");
});
