import { describe, expect, test } from "vitest";
import { couplersOf } from "../../src/qubo/formulation.js";
import { Random } from "../../src/support/random.js";
import { span } from "../model/solutions.js";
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

test("a sum whose square is too large to build is written by partial sums, in terms that are linear in its length", () => {
  const x = names("x", 10_000);
  const qubo = quboOf(`${declare("0..1", x)}constraint int_lin_le([${x.map((_, k) => 1 + (k % 7))}], [${x}], 9000);`);
  expect(qubo.recipe).toEqual(["partial sums"]);
  expect(qubo.expand().values.length).toBeLessThan(40 * x.length);
});

test("the least of many one-hot variables takes no square over all their bits", () => {
  const x = names("x", 40);
  const qubo = quboOf(`${declare("1..41", [...x, "least", "y", "z"])}constraint fzn_all_different_int([${x}]);
    constraint array_int_minimum(least, [${x}]); constraint fzn_all_different_int([least, y, z]);`);
  expect(qubo.expand().values.length).toBeLessThan(3 * 40 ** 3);
});

describe("no form blows up on", () => {
  const termsOf = (items: string, solve?: string) => couplersOf(quboOf(items, {}, solve).formulation);

  test("words that cross", () => {
    const [words, random] = [5000, new Random(1)];
    const letters = () => span(1, words).map(() => random.below(26));
    const crossings = span(0, 3).map(
      (k) => `var 0..25: letter${k}; constraint array_int_element(w${k}, [${letters()}], letter${k});
        constraint array_int_element(w${(k + 1) % 4}, [${letters()}], letter${k});`,
    );
    expect(termsOf(declare(`1..${words}`, names("w", 4)) + crossings.join(""))).toBeLessThan(100 * 8 * words);
  });

  test("an index with very many values", () => {
    const entries = 12_000;
    const prices = span(1, entries).map((at) => (at * at) % 1009);
    const items = `${declare(`1..${entries}`, ["index"])} ${declare("0..1008", ["price", "spare"])}
      constraint array_int_element(index, [${prices}], price) :: defines_var(price);
      constraint int_lin_le([2, 3], [price, spare], 2000);`;
    expect(termsOf(items)).toBeLessThan(100 * entries);
  });

  test("choices within choices", () => {
    const bitsAt = (depth: number) => {
      const levels = span(1, depth).map((k) =>
        span(0, 2).map(
          (j) => `var 1..3: i${k}_${j} :: output_var; var 0..9: v${k}_${j} :: is_defined_var; constraint
            array_var_int_element(i${k}_${j}, [${names(`v${k - 1}_`, 3)}], v${k}_${j}) :: defines_var(v${k}_${j});`,
        ),
      );
      return quboOf(declare("0..9", names("v0_", 3)) + levels.flat().join(""), {}, `minimize v${depth}_0`).bits;
    };
    expect(bitsAt(10)).toBeLessThan(5 * bitsAt(5));
  });
});
