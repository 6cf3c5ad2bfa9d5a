import { expect, test } from "vitest";
import type { Model } from "../../../src/model/model.js";
import type { Layout } from "../../../src/qubo/layout.js";
import { FlipSearch } from "../../../src/samplers/flip/flip-search.js";
import { matrixOf, quboOf } from "../../formats/matrices.js";

type Term = [number, number, number];
const BITS = [0, 1, 2, 3, 4, 5];
const layouts = BITS.map((firstBit): Layout => ({ kind: "binary", firstBit, base: 0, steps: [1] }));

function choose(count: number, costs?: number[]): Model {
  const origin = { file: "choose.fzn", predicate: "int_lin_eq" };
  return {
    variables: BITS.map((bit) => ({ name: `b${bit}`, domain: [0, 1], introduced: false })),
    constraints: [
      { kind: "linear", coefficients: BITS.map(() => 1), variables: BITS, allowed: [count, count], origin },
    ],
    objective: costs && { coefficients: costs, variables: BITS, constant: 0, unit: 1 },
    search: [],
    outputs: [],
  };
}

/** weight·(Σb − count)² + Σ costs·b */
function searchFor(count: number, { weight = 1, costs = undefined as number[] | undefined, seed = 1 } = {}) {
  const terms = BITS.flatMap((j) => [
    [j, j, weight * (1 - 2 * count) + (costs?.[j] ?? 0)] as Term,
    ...BITS.slice(0, j).map((i): Term => [i, j, 2 * weight]),
  ]);
  const qubo = quboOf(matrixOf(6, terms, weight * count ** 2), layouts);
  return new FlipSearch(choose(count, costs), { matrix: qubo.expand(), decoding: qubo.decoding }, { seed, stream: 0 });
}

const solutionsOf = (search: FlipSearch, steps: number) =>
  Array.from({ length: steps }, () => search.step()?.join("")).filter((solution) => solution !== undefined);

test("finds every solution and nothing else", () => {
  const found = new Set(solutionsOf(searchFor(2), 500));
  expect(found.size).toBe(15);
  for (const solution of found) expect(solution.replaceAll("0", "")).toBe("11");
});

test("a seed fixes the search", () => {
  const run = (seed: number) => solutionsOf(searchFor(3, { seed }), 20);
  expect(run(1)).toEqual(run(1));
  expect(run(1)).not.toEqual(run(2));
});

test.each([20, 2])("reaches the optimum by improving solutions, at weight %i", (weight) => {
  // At weight 2 the lowest energy sets too few bits, and is no solution.
  const costs = [9, 4, 8, 6, 5, 7];
  const found = solutionsOf(searchFor(3, { weight, costs }), 30);
  const totals = found.map((bits) => costs.reduce((sum, cost, bit) => sum + cost * Number(bits[bit]), 0));
  expect(found.at(-1)).toBe("010110");
  expect(totals).toEqual([...new Set(totals)].sort((a, b) => b - a));
});

test("gives nothing that an adopted solution matches", () => {
  const search = searchFor(3, { weight: 20, costs: [9, 4, 8, 6, 5, 7] });
  search.adopt(Float64Array.of(0, 1, 0, 1, 1, 0));
  expect(solutionsOf(search, 5)).toEqual([]);
});

test("without a solution it claims no proof, lengthens its runs and tells what stayed violated", () => {
  const search = searchFor(7);
  expect(solutionsOf(search, 5)).toEqual([]);
  expect(search.exhausted).toBe(false);
  const { sweeps, restarts } = search.statistics() as Record<string, number>;
  expect(sweeps / restarts).toBeGreaterThan(500);
  expect(search.diagnose()).toEqual(["at the lowest energy reached, 1: constraint int_lin_eq is violated"]);
});
