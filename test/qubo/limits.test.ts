import { expect, test } from "vitest";
import { declare, names, quboOf } from "../translate/flatzinc.js";

test("a matrix past the limit is refused by its counted size, naming the constraints to blame", () => {
  const qubo = quboOf(
    `${declare("1..2000", names("q", 2000))}constraint fzn_all_different_int([${names("q", 2000)}]);`,
  );
  expect(qubo.bits).toBe(4_000_000);
  expect(() => qubo.expand()).toThrow(/Most come from fzn_all_different_int, line 2001 \(3998000000 terms\)/);
});

test("a sum whose square would pass 2^53 is split into digits", () => {
  const items = `${declare("0..3", names("x", 3))}constraint int_lin_le([2147483647, 2147483629, 5], [x0, x1, x2], 9000000000);`;
  const qubo = quboOf(items);
  const { linear, values } = qubo.expand();
  expect(qubo.parts().map(({ form }) => form)).toContain("digit with carry");
  expect([...linear, ...values].every(Number.isSafeInteger)).toBe(true);
});

test("coefficients that pass 2^53 all the same are refused, not rounded", () => {
  const items = `${declare("0..9", names("x", 3))}constraint int_lin_le([2, 3, 5], [x0, x1, x2], 40);`;
  expect(() => quboOf(items, { penaltyWeight: 2 ** 50 }).expand()).toThrow(/more than 2\^53.*int_lin_le, line 4/);
});

test("a model that presolve refutes has a positive offset", () => {
  const { bits, offset } = quboOf("var 1..2: x; constraint int_lt(x, 1);").expand();
  expect([bits, offset]).toEqual([0, 1]);
});
