import fc from "fast-check";
import { expect, test } from "vitest";
import { costAt } from "../../src/model/model.js";
import { presolve } from "../../src/presolve/presolve.js";
import { QuboError } from "../../src/support/errors.js";
import { enumerate } from "../model/solutions.js";
import { modelOf } from "../translate/flatzinc.js";

function optima(items: string, goal: string) {
  const { model, refuted } = presolve(modelOf(items, goal));
  const costs = refuted ? [] : enumerate(model).map((solution) => costAt(model, solution));
  const least = Math.min(...costs);
  return { least, count: costs.filter((cost) => cost === least).length };
}

const SUPPLY = `var int: bought; var 0..40: made; var int: cost;
  constraint int_le(0, bought);
  constraint int_lin_le([-1, -1], [bought, made], -100);
  constraint int_lin_eq([80, 60, -1], [bought, made, cost], 0);`;

test("buying more than the demand is never optimal", () => {
  expect(optima(SUPPLY, "minimize cost")).toEqual({ least: 80 * 60 + 60 * 40, count: 1 });
});

test("a variable that pays as it grows is still refused", () => {
  expect(() => optima(SUPPLY, "maximize cost")).toThrow(/bought/);
});

test("a floor under the cost is respected", () => {
  expect(() => optima(`${SUPPLY} constraint int_le(9000, cost);`, "minimize cost")).toThrow(/bought/);
});

test("the optima are those found within generous bounds", () => {
  let bounded = 0;
  const small = fc.integer({ min: -3, max: 3 });
  const row = fc.tuple(small, small, fc.integer({ min: -6, max: 6 }));
  const property = fc.property(fc.array(row, { maxLength: 3 }), small, small, fc.boolean(), (rows, a, b, upward) => {
    const items = (type: string) => `var ${type}: x; var -2..2: y; var int: cost;
      constraint int_le(${upward ? "-1, x" : "x, 1"}); constraint int_lin_eq([${a}, ${b}, -1], [x, y, cost], 0);
      ${rows.map(([p, q, most]) => `constraint int_lin_le([${p}, ${q}], [x, y], ${most});`).join("")}`;
    let found;
    try {
      found = optima(items("int"), "minimize cost");
    } catch (error) {
      return void expect(error).toBeInstanceOf(QuboError);
    }
    expect(found).toEqual(optima(items("-40..40"), "minimize cost"));
    bounded++;
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
  expect(bounded).toBeGreaterThan(250);
});
