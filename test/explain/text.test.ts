import { expect, test } from "vitest";
import { explainText } from "../../src/explain/text.js";
import { readModel } from "../../src/model/read.js";
import { compile } from "../../src/solve/compile.js";
import { compiledFrom, permutation, withHostileNames } from "./compiled.js";

/** Each line as its cells. */
const linesOf = (text: string) => text.split("\n").map((line) => line.split(/ {2,}/));

test("gives totals of the merged matrix, and a row for each variable and constraint by the modeller's names", () => {
  const lines = linesOf(explainText(compiledFrom(permutation(4))));
  expect(lines.slice(0, 4)).toEqual([
    ["Bits", "16"],
    ["Ancillas", "0"],
    ["Couplers", "48"],
    ["Density", "40%"],
  ]);
  expect(lines[4]).toEqual(["Coefficient range", expect.stringMatching(/^\d+( to \d+)?$/)]);
  expect(lines[6]).toEqual(["Weights", "proved"]);
  expect(lines).toContainEqual(["variables", "one-hot ×4", "16", "24", "1"]);
  expect(lines).toContainEqual(["q[3]", "one-hot", "4", "6", "1"]);
  expect(lines).toContainEqual(["rows (fzn_all_different_int), line 6", expect.any(String), "0", "24", "1"]);
});

test("names the recipe, and each rule with what it keeps", () => {
  const model = readModel(
    `var 1..4: a; var 1..4: b; var 1..4: c; var 1..4: d;
     constraint qubo_circuit([a, b, c, d], 1); solve satisfy;`,
  );
  const lines = linesOf(explainText(compile(model)));
  expect(lines).toContainEqual(["Recipe", "default"]);
  expect(lines).toContainEqual(["Rule", "circuit by positions (keeps all solutions)"]);
});

test("adds up the parts of one source constraint, and keeps apart two on one line", () => {
  const compiled = compiledFrom(permutation(4));
  const { origin } = compiled.model.constraints[0];
  const part = { role: "constraint", name: "", origin, form: "gate", firstBit: 0, bits: 2, couplers: 1000 } as const;
  const parts = () => [
    { ...part, weight: 3 },
    { ...part, weight: 5 },
    { ...part, origin: { ...origin }, weight: 7 },
  ];
  const lines = linesOf(explainText({ ...compiled, qubo: Object.assign(compiled.qubo, { parts }) }));
  expect(lines.filter(([name]) => name.startsWith("rows")).map((cells) => cells.slice(1))).toEqual([
    ["gate ×2", "4", "2,000", "3 to 5"],
    ["gate", "2", "1,000", "7"],
  ]);
});

test("tells what presolve did away with", () => {
  const flatZinc = "var 1..9: x :: output_var; var 1..9: y :: output_var;\nconstraint int_le(x, 1); solve maximize y;";
  const lines = linesOf(explainText(compiledFrom(flatZinc)));
  expect(lines).toContainEqual(["x", "fixed at 1", "0", "0"]);
  expect(lines).toContainEqual(["int_le, line 2", "removed or merged by presolve", "0", "0"]);
});

test("tuned weights are named, with what they give up", () => {
  const text = explainText(compile(readModel(permutation(4), "model.fzn"), { weights: "tuned" }, { effort: 0.01 }));
  expect(linesOf(text)).toContainEqual(["Weights", "tuned"]);
  expect(text).toContain("a ground state may be no solution");
});

test("a refuted model says so", () => {
  const text = explainText(compiledFrom("var 1..3: x; constraint int_le(x, 0); solve satisfy;"));
  expect(text).toContain("Presolve proved that the model has no solution.");
});

test("a matrix too large to build still has its counts, and what is to blame", () => {
  const text = explainText(compiledFrom(permutation(1000)));
  expect(linesOf(text)).toContainEqual(["Couplers", "at most 999,000,000"]);
  expect(linesOf(text)).toContainEqual(["q[1000]", "one-hot", "1,000", "499,500", "1"]);
  expect(text).toMatch(/The matrix was not built: .*rows \(fzn_all_different_int\)/);
});

test("a name cannot steer the terminal", () => {
  const text = explainText(withHostileNames());
  expect(text).toContain("<img");
  expect(text).not.toContain("\u001b");
});
