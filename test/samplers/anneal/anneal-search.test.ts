import fc from "fast-check";
import { expect, test } from "vitest";
import { firstViolation } from "../../../src/model/holds.js";
import { costAt, type Model } from "../../../src/model/model.js";
import { AnnealSearch } from "../../../src/samplers/anneal/anneal-search.js";
import { findNeighbourhoods, Narrowing } from "../../../src/samplers/anneal/neighbourhoods/finders.js";
import { repair } from "../../../src/samplers/anneal/repair.js";
import { Walker } from "../../../src/samplers/anneal/walker.js";
import { localModelOf } from "../../../src/samplers/anneal/local-model/build.js";
import { compile } from "../../../src/solve/compile.js";
import { Random } from "../../../src/support/random.js";
import { enumerate } from "../../model/solutions.js";
import { looseModels } from "../../support/loose-models.js";
import { KINDS } from "../../support/random-models.js";
import { declare, modelOf, names, queensTables } from "../../translate/flatzinc.js";

function searchOf(original: Model, seed = 1) {
  const { presolved } = compile(original);
  return { model: presolved.model, search: new AnnealSearch(presolved.model, { seed, stream: 0 }) };
}

test("it reaches the optimum of small models of every kind, by solutions that keep improving", () => {
  const property = fc.property(looseModels(KINDS, 2, 5), (original) => {
    const optimum = Math.min(...enumerate(original).map((solution) => costAt(original, solution)));
    fc.pre(optimum < Infinity);
    const { model, search } = searchOf(original);
    let best = Infinity;
    for (let step = 0; step < 20 && best > optimum; step++) {
      const solution = search.step();
      if (!solution) continue;
      expect(firstViolation(model, solution)).toBeUndefined();
      expect(costAt(model, solution)).toBeLessThan(best);
      best = costAt(model, solution);
    }
    expect(best + 0).toBe(optimum + 0);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test("a seed fixes the search, and another seed gives another", () => {
  const firstSolution = (seed: number) => searchOf(modelOf(queensTables(12)), seed).search.step();
  expect(firstSolution(5)).toEqual(firstSolution(5));
  expect(firstSolution(5)).not.toEqual(firstSolution(6));
});

test("after adopting the optimum it offers nothing more", () => {
  const { search } = searchOf(modelOf(queensTables(4), "minimize q0"));
  search.adopt(Float64Array.of(2, 4, 1, 3));
  expect([search.step(), search.step()]).toEqual([undefined, undefined]);
});

test("a repair leaves a solution as it is, and mends a near miss", () => {
  const { presolved } = compile(modelOf(queensTables(8)));
  const mend = repair({ model: presolved.model, seed: 1 }, 600_000);
  const solution = Float64Array.of(1, 5, 8, 6, 3, 7, 2, 4);
  expect(mend(solution)).toEqual(solution);
  expect(firstViolation(presolved.model, mend(solution.with(3, 1))!)).toBeUndefined();
});

test("it names the constraint that stays violated, and its variables", () => {
  const x = names("x", 5);
  const { search } = searchOf(
    modelOf(`${declare("1..5", x)}constraint fzn_all_different_int([${x}]);
      constraint int_lin_eq([1, 1, 1, 1, 1], [${x}], 16) :: mzn_constraint_name("total");`),
  );
  search.step();
  expect(search.diagnose()).toEqual([
    "violated 100% of the time: total (int_lin_eq), line 7, on x0, x1, x2, x3 and more",
  ]);
});

test("a costly objective is left out until the first solution, whose cost must still be in its range", () => {
  const [x, d] = [names("x", 6), names("d", 15)];
  const pairs = x.flatMap((a, at) => x.slice(0, at).map((b) => [a, b]));
  const items = (most: number) =>
    `${declare("1..40", x)}${declare("1..1600", d)}var 15..${most}: cost; constraint int_lin_ne([1, 1], [x0, x1], 2);
     ${pairs.map(([a, b], at) => `constraint int_times(${a}, ${b}, ${d[at]}) :: defines_var(${d[at]});`).join("")}
     constraint array_int_maximum(cost, [${d}]) :: defines_var(cost);`;
  for (const most of [1600, 30]) {
    const { model, search } = searchOf(modelOf(items(most), "maximize cost"));
    const solutions = Array.from({ length: 30 }, () => search.step()).filter((solution) => solution !== undefined);
    expect(solutions.map((solution) => firstViolation(model, solution))).toEqual(solutions.map(() => undefined));
    expect(costAt(model, solutions.at(-1)!)).toBe(-most);
  }
  const local = localModelOf(compile(modelOf(items(1600), "maximize cost")).presolved.model);
  const found = findNeighbourhoods(local, new Random(1), { narrowing: Narrowing.None, doubted: new Set() });
  expect([true, false].map((mayDefer) => new Walker(local, found, new Random(1), mayDefer).defers)).toEqual([
    true,
    false,
  ]);
});

test("where sorting for a lex would give a variable a fraction, the search goes on in whole numbers", () => {
  const flatZinc = `${declare("-2..4", names("x", 4))}var bool: b :: output_var;
    constraint qubo_lex([x0, x1, x0], [x2, x3, x0], false); constraint bool_lin_eq([3], [b], x1);`;
  for (let seed = 0; seed < 10; seed++) {
    const { model, search } = searchOf(modelOf(flatZinc), seed);
    const solutions = Array.from({ length: 30 }, () => search.step()).filter((solution) => solution !== undefined);
    expect(new Set(solutions.map((solution) => firstViolation(model, solution)))).toEqual(new Set([undefined]));
  }
});
