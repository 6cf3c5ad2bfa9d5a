import { expect, test } from "vitest";
import { coefficientRange, reportOn } from "../../src/explain/report.js";
import { explainText } from "../../src/explain/text.js";
import { readModel } from "../../src/model/read.js";
import { compile } from "../../src/solve/compile.js";
import { upTo } from "../support/model-builder.js";
import { permutation } from "./compiled.js";

const compiled = (flatZinc: string) => compile(readModel(flatZinc, "model.fzn"));
const ITEMS = upTo(12).map((item) => `x${item}`);
const weightsOf = (row: number): number[] => upTo(12).map((item) => 1 + ((item * item + row * item) % 9));

/** Four rows over twelve Booleans, all from line 7 of a model. `scale` multiplies the numbers, and adds small digits. */
function knapsacks(predicate: string, scale: number = 1): string {
  const rows = upTo(4).map((row) => {
    const weights = weightsOf(row).map((weight, item) => weight * scale + (scale > 1 ? item : 0));
    const path = `mzn_path("/home/pack.mzn|7|1|7|60|ca|forall;/home/pack.mzn|7|9|7|9|r=${row};")`;
    return `constraint ${predicate}([${weights}], [${ITEMS}], ${24 * scale}) :: ${path};`;
  });
  return [...ITEMS.map((item) => `var 0..1: ${item};`), ...rows, "solve satisfy;"].join("\n");
}

test("names the line that takes most ancillas, and its rewording takes none", () => {
  const before = compiled(knapsacks("int_lin_le"));
  const { ancillas } = before.qubo;
  expect(explainText(before)).toContain(
    `Advice: pack.mzn:7 takes ${ancillas} of the ${ancillas} ancillas. An inequality`,
  );
  const after = compiled(knapsacks("int_lin_eq"));
  expect([after.presolved.refuted, after.qubo.ancillas]).toEqual([false, 0]);
  expect(explainText(after)).not.toMatch(/Advice.*ancillas/);
});

test("names the line that widens the range, which coarser units narrow", () => {
  const [fine, coarse] = [100, 1].map((scale) => reportOn(compiled(knapsacks("int_lin_le", scale))));
  const isOnRange = (text: string) => /^pack\.mzn:7 has terms up to \d+ .* coarser units/.test(text);
  expect([fine.advice.some(isOnRange), coarse.advice.some(isOnRange)]).toEqual([true, false]);
  expect(coefficientRange(fine.matrix!)![1]).toBeGreaterThan(1000 * coefficientRange(coarse.matrix!)![1]);
});

test("blames proved weights where the costs are fine-grained", () => {
  const { advice } = reportOn(
    compiled(`var 0..1: a; var 0..1: b; var 0..1: c; var 0..1: d; var 0..99999: cost :: is_defined_var;
      constraint int_lin_eq([1, 1, 1, 1], [a, b, c, d], 2);
      constraint int_lin_eq([1, 20000, 30001, 9000, -1], [a, b, c, d, cost], 0) :: defines_var(cost);
      solve maximize cost;`),
  );
  expect(advice).toEqual([expect.stringContaining("--weights tuned")]);
});

test("has nothing to say about a model without ancillas or large numbers", () => {
  expect(explainText(compiled(permutation(5)))).not.toContain("Advice");
});
