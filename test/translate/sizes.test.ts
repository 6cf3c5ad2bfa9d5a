import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/solve/compile.js";
import { Random } from "../../src/support/random.js";
import { product, span } from "../model/solutions.js";
import { looseModels } from "../support/loose-models.js";
import { costasTables, declare, modelOf, names, quboOf, queensTables, table, trafficLights } from "./flatzinc.js";
import { expectSound } from "./sound.js";

const formOf = (items: string, name: string, options = {}) =>
  quboOf(items, options)
    .parts()
    .find((part) => part.name === name)!.form;

describe("tables", () => {
  test("columns that determine each other share their bits", () => expect(quboOf(trafficLights()).bits).toBe(2));
  test("binary tables need no ancilla", () => expect(quboOf(queensTables(12)).bits).toBe(144));

  test("forbidden rows share products between rows and tables", () => {
    expect(quboOf(costasTables(8)).bits).toBeLessThanOrEqual(8 ** 4 / 2);
    expect(expectSound(modelOf(costasTables(3)))).toContain("forbidden rows by pairwise cover");
  });

  test("rows merge into Cartesian blocks", () => {
    const cube = (values: number[]) => product([values, values, values]);
    const items = declare("1..4", ["a", "b", "c"]) + table(["a", "b", "c"], [...cube([1, 2]), ...cube([3, 4])]);
    expect(quboOf(items).ancillas).toBe(1);
    expect(expectSound(modelOf(items))).toEqual(["bit row selector"]);
  });

  test("a long table has terms in proportion to its cells", () => {
    const random = new Random(1);
    const rows = span(1, 2000).map(() => span(1, 5).map(() => random.below(30)));
    const qubo = quboOf(declare("0..29", names("x", 5)) + table(names("x", 5), rows));
    expect(qubo.parts().at(-1)!.form).toBe("domain-wall row selector");
    expect(qubo.expand().values.length).toBeLessThan(3 * rows.flat().length);
  });

  test.each([3000, 1500])("so has one with columns of %i values", (width) => {
    const rows = span(0, 2999).map((row) => [row % width, (row * row) % 1201, (7 * row) % 997]);
    const qubo = quboOf(declare("0..2999", names("x", 3)) + table(names("x", 3), rows));
    expect(qubo.expand().values.length).toBeLessThan(5 * rows.flat().length);
  });

  test("a forbidden table does not enumerate wide domains", () => {
    const items = declare("0..1000000000", ["a", "b", "c"]) + table(["a", "b", "c"], [[5, 6, 7]], false);
    expect(quboOf(items).bits).toBeLessThan(400);
  });

  test("auto never takes more bits than the paper", () => {
    const property = fc.property(
      looseModels(["table", "table", "reifiedTable", "linear", "allDifferent"], 3),
      (model) => {
        expect(compile(model).qubo.bits).toBeLessThanOrEqual(compile(model, { tableEncoding: "paper" }).qubo.bits);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe("variables", () => {
  const sum = "var 0..1000: x; var 0..1000: y; var {3, 8}: z; constraint int_lin_le([2, 3, 1], [x, y, z], 2500);";

  test("two values take one bit, and a wide variable in sums is binary", () => {
    expect(["x", "z"].map((name) => formOf(sum, name))).toEqual(["binary", "bit"]);
  });

  test("a flag overrides the choice, and an annotation overrides the flag", () => {
    const annotated = sum.replace("x;", "x :: qubo_one_hot;");
    const forms = ["x", "y"].map((name) => formOf(annotated, name, { encoding: "domain-wall" }));
    expect(forms).toEqual(["one-hot", "domain-wall"]);
  });

  test("a function of one variable shares its bits", () => {
    const items = `var 1..5: x; var 1..5: y; var 1..5: w; var bool: b; var 0..30: square;
      constraint fzn_all_different_int([x, y, w]); constraint int_eq_reif(x, 3, b); constraint int_times(y, y, square);`;
    expect(quboOf(items).bits).toBe(15);
  });

  test("an all-different on a few wide variables is written pair by pair", () => {
    const items = `${declare("0..1000000", names("x", 3))}constraint fzn_all_different_int([${names("x", 3)}]);`;
    expect(quboOf(items).bits).toBeLessThan(130);
  });

  test("a domain too wide for the encoding asked for is refused by name", () => {
    const items = "var 0..1000000000: x; var 0..9: y; constraint int_lin_le([1, 2], [x, y], 999999999);";
    expect(() => quboOf(items, { encoding: "one-hot" })).toThrow(/x has 1000000000 values/);
  });

  test("a binary variable keeps out of the holes in its domain", () => {
    const items = "var {0, 1, 2, 5, 6, 9}: x :: qubo_binary; var 0..3: y; constraint int_lin_le([1, 1], [x, y], 10);";
    expect(expectSound(modelOf(items, "maximize y"))).toBeDefined();
  });
});

describe("a cost between two variables is a quadratic term", () => {
  const edges = [
    [0, 1],
    [1, 2],
    [2, 3],
    [3, 0],
    [0, 2],
  ];
  const total = (terms: string[]) =>
    `var int: total; constraint int_lin_eq([${terms.map((_, k) => k + 1)}, -1], [${terms}, total], 0);`;

  test("max-cut takes a bit for each node", () => {
    const cuts = edges.map(
      ([a, b], k) =>
        `var bool: c${k}; var 0..1: n${k}; constraint bool_xor(x${a}, x${b}, c${k}); constraint bool2int(c${k}, n${k});`,
    );
    const items = declare("bool", names("x", 4)) + cuts.join("") + total(names("n", 5));
    expect(quboOf(items, {}, "maximize total").bits).toBe(4);
    expect(expectSound(modelOf(items, "maximize total"))).toBeDefined();
  });

  const assignment = (extra = "") =>
    `${declare("1..4", names("p", 4))}constraint fzn_all_different_int([${names("p", 4)}]);
     ${edges
       .map(
         ([a, b], k) => `var 1..16: i${k}; var 0..9: d${k};
       constraint int_lin_eq([4, 1, -1], [p${a}, p${b}, i${k}], 4) :: defines_var(i${k});
       constraint array_int_element(i${k}, [0, 3, 9, 4, 3, 0, 1, 7, 9, 1, 0, 2, 4, 7, 2, 0], d${k});`,
       )
       .join("")}
     ${total(names("d", 5))}${extra}`;

  test("a quadratic assignment takes n² bits", () => {
    expect(quboOf(assignment(), {}, "minimize total").bits).toBe(16);
    expect(expectSound(modelOf(assignment(), "minimize total"))).toBeDefined();
  });

  test("a cost that a constraint reads keeps its bits", () => {
    expect(
      quboOf(assignment("constraint int_lin_le([1, 2], [d0, d1], 11);"), {}, "minimize total").bits,
    ).toBeGreaterThan(16);
  });
});

test.each([
  ["at-most-one", "bool_lin_le([1, 1, 1, 1], [a, b, c, d], 1)", 0],
  ["an implication", "bool_le(a, b)", 0],
  ["an AND gate", "bool_and(a, b, c)", 0],
  ["a clause of three literals", "bool_clause([a, b], [c])", 1],
])("%s: %s takes %i ancillas", (_, call, ancillas) => {
  expect(quboOf(`${declare("bool", ["a", "b", "c", "d"])}constraint ${call};`).ancillas).toBe(ancillas);
});
