import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decodeSample, storedQubo } from "../../src/formats/compiled-file.js";
import { population } from "../../src/qubo/form.js";
import { MatrixBuilder, type Matrix } from "../../src/qubo/matrix.js";
import { WeightedQubo } from "../../src/qubo/weighted.js";
import { provedWeights } from "../../src/qubo/weights/proved.js";
import { matrixOf as termsOf } from "../../src/qubo/weights/rises.js";
import { compile } from "../../src/solve/compile.js";
import { Formulator } from "../../src/translate/formulate.js";
import { FormulationBuilder } from "../../src/translate/formulation-builder.js";
import { Recipe } from "../../src/translate/recipe.js";
import { product, span } from "../model/solutions.js";
import { groundStates } from "../support/ground-states.js";
import { declare, modelOf, names, quboOf } from "./flatzinc.js";
import { expectSound } from "./sound.js";

const numRuns = Number(process.env.PROPERTY_RUNS ?? 25);
const numbers = (length: number, min: number, max: number) =>
  fc.array(fc.integer({ min, max }), { minLength: length, maxLength: length });
const total = (terms: string[], prices = terms.map(() => 1)) =>
  `var int: total; constraint int_lin_eq([${prices}, -1], [${terms}, total], 0) :: defines_var(total);`;
const formsOf = (items: string, solve?: string) =>
  quboOf(items, {}, solve)
    .parts()
    .map(({ form }) => form);

/** Listed by hand, since a search over the wide defined variables would take too long. */
function expectOptima(
  items: string,
  decisions: string[],
  tuples: number[][],
  cost: (tuple: number[]) => number | undefined,
) {
  const compiled = compile(modelOf(items, "minimize total"));
  const costs = tuples.map(cost);
  const least = Math.min(...costs.map((each) => each ?? Infinity));
  if (least === Infinity) return;
  const found = groundStates(compiled.qubo.expand())!.states.map((bits) => {
    const decoded = decodeSample(storedQubo(compiled), bits);
    return "fault" in decoded ? decoded.fault : `${decisions.map((name) => decoded.values.get(name))}`;
  });
  expect(new Set(found)).toEqual(new Set(tuples.filter((_, k) => costs[k] === least).map(String)));
}

describe("a circuit", () => {
  function tour(nodes: number, distances: number[], extra = "") {
    const next = names("n", nodes);
    const legs = next.map(
      (each, k) =>
        `var 0..99: d${k}; constraint array_int_element(${each}, [${distances.slice(k * nodes, (k + 1) * nodes)}], d${k});`,
    );
    return `${declare(`1..${nodes}`, next)}${legs.join("")}${total(names("d", nodes))}constraint qubo_circuit([${next}], 1);${extra}`;
  }
  const isCycle = (next: number[]) =>
    new Set(next.reduce((path) => [...path, next[path.at(-1)! - 1]], [next[0]])).size === next.length &&
    new Set(next).size === next.length;

  test("of 20 towns takes a bit for each town at each step after the first", () => {
    expect(
      quboOf(
        tour(
          20,
          span(1, 400).map((k) => (k * 37) % 97),
        ),
        {},
        "minimize total",
      ).bits,
    ).toBe(19 ** 2);
  });

  test.each([
    [5, "", () => true],
    [
      5,
      "constraint int_ne(n0, 3); constraint int_ne(n2, 1); constraint int_ne(n3, 5);",
      (n: number[]) => n[0] !== 3 && n[2] !== 1 && n[3] !== 5,
    ],
    [5, "constraint int_eq(n0, 4);", (n: number[]) => n[0] === 4],
    [4, "constraint int_lt(n1, n2);", (n: number[]) => n[1] < n[2]],
    [4, "constraint int_lin_le([1, 1], [n0, n3], 5);", (n: number[]) => n[0] + n[3] <= 5],
  ])("of %i towns with %j has the shortest tours as ground states", (nodes, extra, allows) => {
    const tuples = product(span(1, nodes).map(() => span(1, nodes)));
    const property = fc.property(numbers(nodes * nodes, 0, 20), (distances) => {
      expectOptima(tour(nodes, distances, extra), names("n", nodes), tuples, (next) =>
        isCycle(next) && allows(next)
          ? next.reduce((sum, to, from) => sum + distances[from * nodes + to - 1], 0)
          : undefined,
      );
    });
    fc.assert(property, { seed: 1, numRuns });
  });
});

describe("a size", () => {
  const x = names("x", 4);
  const sized = (sizes: number[], target: number) =>
    `${declare("0..1", x)}var int: gap; var int: size;
     constraint int_lin_eq([${sizes}, -1], [${x}, gap], ${target}) :: defines_var(gap); constraint int_abs(gap, size);`;
  const tuples = product(x.map(() => [0, 1]));
  const gapAt = (sizes: number[], target: number, bits: number[]) =>
    Math.abs(bits.reduce((sum, bit, k) => sum + bit * sizes[k], -target));

  test("that is the whole objective is squared, and takes no bit", () => {
    expect(quboOf(sized([3, 5, 7, 11], 13), {}, "minimize size").bits).toBe(4);
    expect(
      expectSound(modelOf(sized([3, 5, 7, 11], 13).replaceAll("var int", "var -13..13"), "minimize size")),
    ).toBeDefined();
  });

  test.each([2, -2])("at a price of %i beside other costs is two parts", (price) => {
    const items = (sizes: number[]) => sized(sizes, 4) + total(["size", "x0", "x1"], [price, 3, -1]);
    expect(formsOf(items([1, 2, 3, 4]), "minimize total")).toContain("part of a size");
    const property = fc.property(numbers(4, 1, 4), (sizes) => {
      expectOptima(items(sizes), x, tuples, (bits) => price * gapAt(sizes, 4, bits) + 3 * bits[0] - bits[1]);
    });
    fc.assert(property, { seed: 1, numRuns });
  });
});

describe("two variables that are channelled", () => {
  const [f, g] = [names("f", 3), names("g", 3)];
  const tests = product([span(0, 2), span(0, 2)]).map(
    ([i, j]) =>
      `var bool: b${i}${j}; constraint int_eq_reif(f${i}, ${j + 1}, b${i}${j}); constraint int_eq_reif(g${j}, ${i + 1}, b${i}${j});`,
  );
  test.each([`constraint qubo_inverse([${f}], 1, [${g}], 1);`, tests.join("")])("share their bits", (channel) => {
    const items = declare("1..3", [...f, ...g]) + channel;
    expect(quboOf(items).bits).toBe(9);
    expect(expectSound(modelOf(items + "constraint int_lt(f0, g1);", "maximize g0"))).toBeDefined();
  });
});

test("differences under all-different share a gate for each two values", () => {
  const ruler = (marks: number, length: number) => {
    const m = names("m", marks);
    const couples = product([span(0, marks - 1), span(0, marks - 1)]).filter(([i, j]) => i < j);
    const gaps = couples.map(
      ([i, j]) =>
        `var 1..${length}: d${i}${j} :: var_is_introduced; constraint int_lin_eq([1, -1, -1], [m${j}, m${i}, d${i}${j}], 0) :: defines_var(d${i}${j});`,
    );
    return `${declare(`0..${length}`, m)}${gaps.join("")}constraint fzn_all_different_int([${couples.map(([i, j]) => `d${i}${j}`)}]);`;
  };
  expect(quboOf(ruler(5, 13)).ancillas).toBeLessThanOrEqual((14 * 13) / 2);
  expect(expectSound(modelOf(ruler(3, 4), "minimize m2"))).toContain("at-most-one on gates");
});

test("a disjunction of two precedences is conflicts between starts, and takes no ancilla", () => {
  const items = `${declare("0..5", ["a", "b"])}var bool: p; var bool: q; constraint bool_clause([p, q], []);
    constraint int_lin_le_reif([1, -1], [a, b], -2, p); constraint int_lin_le_reif([1, -1], [b, a], -3, q);`;
  expect(quboOf(items).bits).toBe(12);
  expect(expectSound(modelOf(items, "minimize a"))).toEqual(["conflicting pairs"]);
});

test("a reification that only its truth can serve is tied one way", () => {
  const x = names("x", 6);
  const both = span(0, 2).map(
    (k) => `var bool: p${k}; constraint int_lin_eq_reif([1, 1], [x${2 * k}, x${2 * k + 1}], 2, p${k});`,
  );
  const forms = expectSound(modelOf(`${declare("0..1", x)}${both.join("")}constraint bool_clause([p0, p1, p2], []);`));
  expect(forms).toContain("gate from below");
  expect(forms).not.toContain("gate from above");
});

test("a big-M link is conflicts between pairs, and takes no slack", () => {
  const items = `${declare("0..1", names("x", 5))}constraint int_lin_le([1, 1, 1, 1, -4], [${names("x", 5)}], 0);`;
  expect(expectSound(modelOf(items))).toEqual(["conflicting pairs"]);
});

test("a sum of four small variables avoids a value by its halves", () => {
  const x = names("x", 4);
  const items = `${declare("1..3", x)}constraint fzn_all_different_int([x0, x1, x2]); constraint int_ne(x3, x1);
    constraint int_lin_ne([1, -1, -1, 1], [${x}], 0);`;
  expect(expectSound(modelOf(items))).toContain("gate from above");
});

test("two tests of one short sum share a counter", () => {
  const x = names("x", 4);
  const items = `${declare("0..1", x)}var bool: p; var bool: q; var bool: y; constraint bool_clause([p, y], []); constraint bool_clause([q], [y]);
    constraint int_lin_eq_reif([1, 1, 1, 1], [${x}], 2, p); constraint int_lin_le_reif([1, 1, 1, 1], [${x}], 2, q);`;
  expect(expectSound(modelOf(items))).toContain("counter (domain-wall)");
});

test("a bound from above on the objective takes no penalty", () => {
  const x = names("x", 4);
  const items = `${declare("0..1", x)}var -9..2: total; constraint int_lin_eq([3, -4, 2, -5, -1], [${x}, total], 0);`;
  expect(expectSound(modelOf(items, "minimize total"))).toEqual([]);
});

test("a cryptarithm is added column by column", () => {
  const letters = [..."donalgerbt"];
  const items = `${declare("0..9", letters)}constraint fzn_all_different_int([${letters}]);
    constraint int_lin_eq([100002, 0, 1000, 200, 20, 100000, 9900, -99010, -1000, -1], [${letters}], 0);`;
  expect(formsOf(items)).toContain("digit with carry");
  expect(Math.max(...quboOf(items).expand().values)).toBeLessThan(1e5);
});

test("a sum of squared correlations of 20 signs takes a gate for each two of them", () => {
  const shifts = span(1, 19).map((k) => {
    const terms = span(0, 19 - k).map((i) => `p${i}_${k}`);
    const products = terms.map((term, i) => `var -1..1: ${term}; constraint int_times(s${i}, s${i + k}, ${term});`);
    return `${products.join("")}var int: c${k} :: var_is_introduced; var int: e${k};
      constraint int_lin_eq([${terms.map(() => 1)}, -1], [${terms}, c${k}], 0) :: defines_var(c${k}); constraint int_times(c${k}, c${k}, e${k});`;
  });
  const items = declare("{-1, 1}", names("s", 20)) + shifts.join("") + total(span(1, 19).map((k) => `e${k}`));
  expect(quboOf(items, {}, "minimize total").bits).toBeLessThanOrEqual(210);
});

test("a sample decodes whatever the bits of its defined variables say", () => {
  const items = `${declare("0..3", ["a", "b"])}var 0..9: c :: output_var :: qubo_one_hot; constraint int_times(a, b, c);`;
  const compiled = compile(modelOf(items), { encoding: "binary" });
  for (const rest of [0, 1]) {
    const bits = Uint8Array.from({ length: compiled.qubo.bits }, (_, bit) => [0, 1, 1, 1][bit] ?? rest);
    expect(decodeSample(storedQubo(compiled), bits)).toMatchObject({ text: "a = 2;\nb = 3;\nc = 6;\n" });
  }
});

/** The least energy with the first bits given. The others must be few enough to minimise over. */
function leastEnergy(matrix: Matrix, given: readonly number[]): number {
  const rest = new MatrixBuilder(matrix.bits - given.length);
  const add = (i: number, j: number, value: number) => {
    const free = [i, j].filter((bit) => bit >= given.length).map((bit) => bit - given.length);
    const factor = (given[i] ?? 1) * (given[j] ?? 1);
    if (free.length === 0) rest.addConstant(factor * value);
    else rest.add(free[0], free.at(-1)!, factor * value);
  };
  matrix.linear.forEach((value, row) => {
    add(row, row, value);
    for (let at = matrix.rowStart[row]; at < matrix.rowStart[row + 1]; at++)
      add(row, matrix.columns[at], matrix.values[at]);
  });
  return matrix.offset + groundStates(rest.build())!.energy;
}

describe("forms for large constraints are zero on solutions, and positive elsewhere", () => {
  const matrixOf = (items: string, choices: string[]) => {
    const formulation = new Formulator(compile(modelOf(items)).presolved.model, {}).follow(choices);
    const qubo = new WeightedQubo(formulation, () => provedWeights(formulation, () => undefined));
    return { matrix: qubo.expand(), forms: qubo.parts().map(({ form }) => form) };
  };
  const expectDecides = (matrix: Matrix, points: fc.Arbitrary<number[]>, holds: (point: number[]) => boolean) => {
    const seen = new Set<boolean>();
    const property = fc.property(points, (point) => {
      seen.add(holds(point));
      expect(Math.sign(leastEnergy(matrix, point))).toBe(holds(point) ? 0 : 1);
    });
    fc.assert(property, { seed: 1, numRuns });
    expect(seen.size).toBe(2);
  };

  test("partial sums", () => {
    const x = names("x", 40);
    const sizes = x.map((_, k) => (k % 5 === 0 ? -1 : 1));
    const { matrix, forms } = matrixOf(`${declare("0..1", x)}constraint int_lin_le([${sizes}], [${x}], 12);`, [
      "partial sums",
    ]);
    expect(forms).toContain("partial sum");
    expectDecides(matrix, numbers(40, 0, 1), (bits) => bits.reduce((sum, bit, k) => sum + bit * sizes[k], 0) <= 12);
  });

  test("a table on functions of two long domain walls", () => {
    const third = (value: number) => Math.floor((value - 1) / 100);
    const items = ["x", "y"].map(
      (each) => `var 1..300: ${each} :: output_var :: qubo_domain_wall; var 0..2: ${each}3 :: is_defined_var;
      constraint array_int_element(${each}, [${span(1, 300).map(third)}], ${each}3) :: defines_var(${each}3);`,
    );
    const rows = [0, 0, 0, 1, 1, 1, 1, 2, 2, 0, 2, 2];
    const model = `${items.join("")} constraint qubo_table_int([x3, y3], [${rows}]);`;
    const { matrix, forms } = matrixOf(model, ["partial sums"]);
    expect(forms).toContain("copy of x3 (one-hot)");
    const wall = (value: number) => span(2, 300).map((each) => Number(value >= each));
    const thirdsOf = (bits: number[]) =>
      [bits.slice(0, 299), bits.slice(299)].map((each) => third(1 + each.filter(Boolean).length));
    expectDecides(
      matrix,
      numbers(2, 1, 300).map((values) => values.flatMap(wall)),
      (bits) => (thirdsOf(bits)[0] + 2) % 3 !== thirdsOf(bits)[1],
    );
  });

  test("a conflict between two long forms", () => {
    const builder = new FormulationBuilder(0, {
      recipe: new Recipe(["partial sums"]),
      weightBound: 1,
      isOversized: false,
    });
    builder.allocate(40);
    builder.forbidPairs("conflict", [[population(0, 20), population(20, 20)]]);
    const matrix = termsOf(builder.penalties[0].shape, builder.bits);
    expect(matrix.values.length).toBe(40);
    const few = fc
      .array(fc.nat(39), { maxLength: 3 })
      .map((set) => span(0, 39).map((bit) => Number(set.includes(bit))));
    expectDecides(matrix, few, (bits) => !(bits.slice(0, 20).includes(1) && bits.slice(20).includes(1)));
  });

  test.each(["minimum", "maximum"])("the %s by values", (name) => {
    const x = names("x", 4);
    const variables = [...x, "r"].map((each) => `var 1..60: ${each} :: output_var :: qubo_one_hot;`).join("");
    const { matrix, forms } = matrixOf(`${variables}constraint array_int_${name}(r, [${x}]);`, []);
    expect(forms).not.toContain("gate");
    const bitsOf = (values: number[]) => values.flatMap((value) => span(1, 60).map((each) => Number(each === value)));
    const valuesOf = (bits: number[]) => [...bits.keys()].filter((bit) => bits[bit]).map((bit) => bit % 60);
    const pick = name === "minimum" ? Math.min : Math.max;
    expectDecides(
      matrix,
      numbers(5, 29, 31).map(bitsOf),
      (bits) => pick(...valuesOf(bits).slice(0, 4)) === valuesOf(bits)[4],
    );
  });
});
