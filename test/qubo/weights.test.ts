import fc from "fast-check";
import { expect, test } from "vitest";
import { groundStates } from "../support/ground-states.js";
import { declare, modelOf, names, quboOf } from "../translate/flatzinc.js";
import { expectSound } from "../translate/sound.js";

const x = names("x", 5);

function knapsack(profits: number[], rows: string[]) {
  return `${declare("0..1", x)}var -99..99: gain;
    constraint int_lin_eq([${profits}, -1], [${x}, gain], 0); ${rows.map((row) => `constraint ${row};`).join("")}`;
}

function weightsOf(items: string, penaltyWeight?: number) {
  const parts = quboOf(items, { penaltyWeight }, "maximize gain").parts();
  return parts.filter(({ role }) => role === "constraint").map(({ weight }) => weight);
}

const PACKING = knapsack([5, 4, 3, 9, 1], [`int_lin_le([2, 3, 4, 5, 1], [${x}], 7)`]);

test("a packing constraint need only outweigh its dearest item", () => expect(weightsOf(PACKING)).toEqual([10]));

test("any other constraint outweighs the objective's range in its own component", () => {
  const rows = ["int_lin_eq([1, 1, 1], [x0, x1, x2], 1)"];
  expect(weightsOf(knapsack([5, 4, 3, 9, 1], rows))).toEqual([13]);
});

test("a weight set by the user replaces the proved one, and can be too small", () => {
  const optimum = (penaltyWeight?: number) =>
    groundStates(quboOf(PACKING, { penaltyWeight }, "maximize gain").expand())!.energy;
  expect(weightsOf(PACKING, 0.25)).toEqual([0.25]);
  expect(optimum()).toBe(-14);
  expect(optimum(0.25)).toBeLessThan(-14);
});

test("the weights of packing, covering and mixed rows are sound", () => {
  const five = (min: number, max: number) => fc.array(fc.integer({ min, max }), { minLength: 5, maxLength: 5 });
  const row = fc.oneof(
    fc.tuple(five(0, 4), fc.nat(8)),
    fc.tuple(five(-3, 0), fc.integer({ min: -4, max: -1 })),
    fc.tuple(five(-2, 2), fc.nat(2)),
  );
  const property = fc.property(five(-9, 9), fc.array(row, { minLength: 1, maxLength: 3 }), (profits, rows) => {
    const calls = rows.map(([sizes, capacity]) => `int_lin_le([${sizes}], [${x}], ${capacity})`);
    expect(expectSound(modelOf(knapsack(profits, calls), "maximize gain"))).toBeDefined();
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
