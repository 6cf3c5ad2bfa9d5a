import { describe, expect, onTestFinished, test } from "vitest";
import { readModel } from "../../src/model/read.js";
import { solve } from "../differential/solve.js";
import { fits, isSubcircuit, precedes } from "../model/meanings.js";
import { product, sorted, span } from "../model/solutions.js";
import { hasDriver } from "../support/minizinc.js";
import { compileWith } from "./compilers.js";

const distinct = (values: number[]) => new Set(values).size === values.length;

function isCircuit(next: number[]) {
  const walk = [next[0]];
  while (walk.length < next.length) walk.push(next[walk.at(-1)!]);
  return distinct(walk) && walk.at(-1) === 0;
}

/** The automaton takes words over 1..2 with no two 2s in a row, and that end in 1. */
const AUTOMATON = "2, 2, [| 1, 2 | 1, 0 |], 1, {1}";
const accepts = (word: number[]) => /^(1|21)*$/.test(word.join(""));

/** A constraint on x, an array of four variables in 0..3; a predicate that it must leave in FlatZinc; its meaning. */
const GLOBALS: [string, string, (x: number[]) => boolean][] = [
  ["table([x[1], x[2]], [| 0, 1 | 3, 2 |])", "qubo_table_int(", (x) => ["0,1", "3,2"].includes(String(x.slice(0, 2)))],
  [
    "not table([x[1], x[2]], [| 0, 1 | 3, 2 |])",
    "qubo_table_int_reif(",
    (x) => !["0,1", "3,2"].includes(String(x.slice(0, 2))),
  ],
  ["table([x[1] > 1, x[2] > 1], [| true, false | false, true |])", "qubo_table_bool(", (x) => x[0] > 1 !== x[1] > 1],
  [
    "x[3] = 0 \\/ table([x[1] > 1, x[2] > 1], [| true, false |])",
    "qubo_table_bool_reif(",
    (x) => x[2] === 0 || (x[0] > 1 && x[1] <= 1),
  ],
  ["all_different(x)", "fzn_all_different_int(", distinct],
  ["not all_different(x)", "_reif(", (x) => !distinct(x)],
  ["all_different_except_0(x)", "fzn_alldifferent_except", (x) => distinct(x.filter((value) => value !== 0))],
  [
    "all_different_except(x, {1, 3})",
    "fzn_alldifferent_except(",
    (x) => distinct(x.filter((value) => value % 2 === 0)),
  ],
  [
    "inverse(array1d(0..1, x[1..2]), array1d(2..3, x[3..4]))",
    "qubo_inverse(",
    (x) => ["2,3,0,1", "3,2,1,0"].includes(String(x)),
  ],
  ["circuit(array1d(0..3, x))", "qubo_circuit(", isCircuit],
  ["subcircuit(array1d(0..3, x))", "qubo_subcircuit(", isSubcircuit],
  ["max(x) - min(x) = 1", "array_int_maximum(", (x) => Math.max(...x) - Math.min(...x) === 1],
  [`regular(x, ${AUTOMATON})`, "qubo_table_int(", accepts],
  [
    `not regular([2 * x[1] - 1, x[2], x[3]], ${AUTOMATON})`,
    "qubo_table_int(",
    (x) => !accepts([2 * x[0] - 1, x[1], x[2]]),
  ],
  [
    "regular(x, 2, 2..3, array2d(1..2, 2..3, [1, 2, 1, 0]), 1, {1})",
    "qubo_table_int(",
    (x) => accepts(x.map((symbol) => symbol - 1)),
  ],
  ["cumulative(x, [2, 1, 3, 2], [1, 2, 1, 2], 3)", "qubo_cumulative(", (x) => fits(x, [2, 1, 3, 2], [1, 2, 1, 2], 3)],
  [
    "cumulative(x[1..3], [x[4], 2, 2], [1, 1, x[4]], 2)",
    "qubo_cumulative(",
    (x) => fits(x.slice(0, 3), [x[3], 2, 2], [1, 1, x[3]], 2),
  ],
  [
    "cumulative([200 * s | s in x], [400, 200, 600, 400], [1, 2, 1, 2], 3)",
    "qubo_cumulative(",
    (x) => fits(x, [2, 1, 3, 2], [1, 2, 1, 2], 3),
  ],
  [
    "cumulative([200 * s | s in x[1..3]], [200 * x[4], 400, 400], [1, 1, x[4]], 2)",
    "qubo_cumulative(",
    (x) => fits(x.slice(0, 3), [x[3], 2, 2], [1, 1, x[3]], 2),
  ],
  [
    "cumulative([200 * s | s in x[1..3]], [200 * x[4], 200, 400], [1, 1, x[4]], 1)",
    "qubo_cumulative(",
    (x) => fits(x.slice(0, 3), [x[3], 1, 2], [1, 1, x[3]], 1),
  ],
  ["lex_less(x[1..2], x[3..4])", "qubo_lex(", (x) => 4 * x[0] + x[1] < 4 * x[2] + x[3]],
  ["not lex_lesseq(x[1..2], x[3..4])", "_reif(", (x) => 4 * x[0] + x[1] > 4 * x[2] + x[3]],
  [
    "lex_lesseq([x[1] > 1, x[2] > 1], [x[3] > 1, x[4] > 1])",
    "qubo_lex(",
    (x) => (x[0] & 2) * 2 + (x[1] & 2) <= (x[2] & 2) * 2 + (x[3] & 2),
  ],
  ["value_precede(2, 1, x)", "qubo_value_precede_chain(", (x) => precedes([2, 1], x)],
  ["value_precede_chain([2, 0, 3], x)", "qubo_value_precede_chain(", (x) => precedes([2, 0, 3], x)],
  ["seq_precede_chain(x)", "qubo_value_precede_chain(", (x) => precedes([1, 2, 3], x)],
  [
    "(if x[1] = 0 then 0.5 elseif x[1] = 1 then 0.3 * x[2] else 0.1 endif) > 0.4",
    "array_var_float_element(",
    (x) => x[0] === 0 || (x[0] === 1 && x[1] >= 2),
  ],
];

/** MiniZinc 2.10 says this of the model's own call, whatever the solver. */
const RENAMED = /.*`all_different_except(_0)?' was deprecated.*\nMore information.*\n/;

describe.each(["wasm", "native"] as const)("mzn-lib on the %s compiler", (compiler) => {
  const check = test.skipIf(compiler === "native" && !hasDriver);

  check.each(GLOBALS)("%s", async (constraint, kept, isSolution) => {
    const model = `include "globals.mzn"; array [1..4] of var 0..3: x; constraint ${constraint};`;
    const { flatZinc, warnings } = await compileWith(compiler, model);
    expect(warnings.replace(RENAMED, "")).toBe("");
    expect(flatZinc.replace(/^predicate .*/gm, "")).toContain(kept);
    const { solutions } = await solve(flatZinc, { sampler: "exact" });
    const expected = product(span(1, 4).map(() => span(0, 3))).filter(isSolution);
    expect(sorted(solutions.map(({ values }) => values.get("x")))).toEqual(sorted(expected));
  });

  check.each(['include "qubo.mzn";', "annotation qubo_binary;"])("an encoding is asked for after %s", async (line) => {
    const { flatZinc, warnings } = await compileWith(compiler, `${line} array [1..2] of var 0..3: x :: qubo_binary;`);
    expect(warnings).toBe("");
    expect(readModel(flatZinc, "m").variables).toMatchObject([
      { name: "x[1]", encoding: "binary" },
      { name: "x[2]", encoding: "binary" },
    ]);
  });

  check("set variables are ordered as the compiler orders constant sets", async () => {
    const { flatZinc } = await compileWith(
      compiler,
      `array [0..15] of set of int: sets = array1d(0..15, [{e | e in 0..3 where k div pow(2, e) mod 2 = 1} | k in 0..15]);
       var set of 0..3: s; var set of 0..3: t; var 0..15: i; var 0..15: j; var bool: by_us; var bool: by_compiler;
       constraint s = sets[i] /\\ t = sets[j] /\\ (by_us <-> s < t);
       constraint by_compiler = [a < b | a, b in sets][16 * i + j + 1];`,
    );
    expect(flatZinc).toContain("set_lt_reif(");
    const { solutions } = await solve(flatZinc, { sampler: "exact" });
    expect(solutions.filter(({ values }) => values.get("by_us") === values.get("by_compiler"))).toHaveLength(256);
  });
});

test("an optional result that the compiler derives in the output model is printed", async () => {
  const { flatZinc, openPrinter } = await compileWith(
    "wasm",
    `include "globals.mzn"; array [1..2] of var opt 1..2: x; var opt 1..2: y :: output = arg_max_weak(x);
     constraint all_different(x) /\\ absent(x[1]);`,
  );
  const { solutions } = await solve(flatZinc, { solutions: 1 });
  const printer = openPrinter();
  onTestFinished(() => printer.close());
  expect(await printer.format(solutions[0].text)).toContain("y = <>;");
});
