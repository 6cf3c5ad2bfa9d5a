import fc from "fast-check";
import { expect, test } from "vitest";
import { energyOf } from "../../src/qubo/matrix.js";
import { groundStates } from "../support/ground-states.js";
import { declare, modelOf, names, quboOf } from "../translate/flatzinc.js";
import { expectSound } from "../translate/sound.js";

const x = names("x", 5);

/** The annotation keeps the rules from restating the rows. */
function knapsack(profits: number[], rows: string[]) {
  return `${declare("0..1", x).replaceAll(";", " :: qubo_binary;")}var -999..999: gain;
    constraint int_lin_eq([${profits}, -1], [${x}, gain], 0); ${rows.map((row) => `constraint ${row};`).join("")}`;
}

/** In units of the objective. */
function weightsOf(items: string, penaltyWeight?: number) {
  const qubo = quboOf(items, { penaltyWeight }, "maximize gain");
  const parts = qubo.parts().filter(({ role }) => role === "constraint");
  return parts.map(({ weight }) => weight / qubo.weighting.objective);
}

const PACKING = knapsack([5, 4, 3, 9, 1], [`int_lin_le([2, 3, 4, 5, 1], [${x}], 7)`]);

test("a packing constraint need only outweigh the item after the dearest that fit together", () => {
  // 9 and 5 fit, so an overload holds an item worth 4 or less. The weight is 1⅛ times that.
  expect(weightsOf(PACKING)).toEqual([4.5]);
});

test("a clause need only outweigh its cheapest literal", () => {
  expect(weightsOf(knapsack([-5, -4, -30, -9, -1], ["int_lin_le([-1, -1, -1], [x0, x2, x3], -1)"]))).toEqual([5.625]);
});

test("the two sides of an equation have weights of their own", () => {
  // Too many costs the second dearest item, and too few costs nothing that a free flip would not repair.
  const qubo = quboOf(knapsack([50, 40, 30, 9, 1], ["int_lin_eq([1, 1, 1], [x0, x1, x2], 1)"]), {}, "maximize gain");
  const energy = (bits: number[]) => energyOf(qubo.expand(), [...bits, 0, 0]) / qubo.weighting.objective;
  expect([energy([0, 0, 0]), energy([1, 0, 0]), energy([1, 1, 0])]).toEqual([1, -50, -90 + 41]);
});

test("any other constraint outweighs a known solution's cost above the floor", () => {
  // The optimum is 9 + 4 + 1 + 5 of a possible 22.
  const qubo = quboOf(knapsack([5, 4, 3, 9, 1], [`int_lin_eq([3, 5, 4, -6, -2], [${x}], 0)`]), {}, "maximize gain");
  expect(qubo.weighting.penalties[0] / qubo.weighting.objective).toBe(3.375);
});

test("the lines of a permutation need only outweigh half of its dearest place", () => {
  const places = names("p", 3);
  const costs = places.map(
    (place, k) =>
      `var 0..99: c${k}; constraint array_int_element(${place}, [${
        [
          [0, 40, 60],
          [0, 50, 70],
          [0, 30, 80],
        ][k]
      }], c${k});`,
  );
  const items = `${declare("1..3", places)}constraint fzn_all_different_int([${places}]); ${costs.join("")}
    var int: total; constraint int_lin_eq([1, 1, 1, -1], [c0, c1, c2, total], 0);`;
  const { weighting } = quboOf(items, {}, "minimize total");
  expect([weighting.objective, ...new Set(Array.from(weighting.penalties))]).toEqual([1, 41]);
  expect(expectSound(modelOf(items, "minimize total"))).toBeDefined();
});

test("a weight set by the user replaces the proved one, and can be too small", () => {
  const optimum = (penaltyWeight?: number) =>
    groundStates(quboOf(PACKING, { penaltyWeight }, "maximize gain").expand())!.energy;
  expect(weightsOf(PACKING, 0.25)).toEqual([0.25]);
  expect(optimum()).toBe(2 * -14);
  expect(optimum(0.25)).toBeLessThan(-14);
});

test("the weights of packing, covering, mixed and equal rows are sound", () => {
  const five = (min: number, max: number) => fc.array(fc.integer({ min, max }), { minLength: 5, maxLength: 5 });
  const row = fc.oneof(
    fc.tuple(five(0, 4), fc.nat(8)),
    fc.tuple(five(-3, 0), fc.integer({ min: -4, max: -1 })),
    fc.tuple(five(-2, 2), fc.nat(2)),
  );
  const property = fc.property(
    five(-9, 9),
    fc.array(row, { minLength: 1, maxLength: 3 }),
    fc.option(fc.tuple(five(0, 1), fc.nat(2)), { freq: 2 }),
    (profits, rows, equation) => {
      const calls = rows.map(([sizes, capacity]) => `int_lin_le([${sizes}], [${x}], ${capacity})`);
      if (equation) calls[0] = `int_lin_eq([${equation[0]}], [${x}], ${equation[1]})`;
      expect(expectSound(modelOf(knapsack(profits, calls), "maximize gain"))).toBeDefined();
    },
  );
  fc.assert(property, { seed: 1, numRuns: Number(process.env.PROPERTY_RUNS ?? 300) });
});
