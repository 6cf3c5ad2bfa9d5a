import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { BOOLEAN, range } from "../../src/model/domain.js";
import { firstViolation } from "../../src/model/holds.js";
import { costAt, type Model, type Relation } from "../../src/model/model.js";
import { presolve } from "../../src/presolve/presolve.js";
import { ExactSearch } from "../../src/exact/exact-search.js";
import { Random } from "../../src/support/random.js";
import {
  atMost,
  iff,
  is,
  minimise,
  modelOf,
  pairwiseQueens,
  queens,
  sum,
  tableOf,
  upTo,
} from "../presolve/small-models.js";
import { allSolutions } from "../support/random-models.js";
import { searchToEnd } from "./search-to-end.js";

const NO_BUDGET = { literals: 0, facts: 0 };
const reduced = (model: Model) => presolve(model).model;

function countOf(original: Model, options = {}): number {
  const model = reduced(original);
  const solutions = searchToEnd(model, options);
  expect(solutions.find((solution) => firstViolation(model, solution))).toBeUndefined();
  expect(new Set(solutions.map(String)).size).toBe(solutions.length);
  return solutions.length;
}

function optimumOf(original: Model, options = {}): number {
  const model = reduced(original);
  const best = searchToEnd(model, { enumerate: false, ...options }).at(-1)!;
  expect(firstViolation(model, best)).toBeUndefined();
  return costAt(model, best);
}

function golomb(marks: number): Model {
  const pairs = upTo(marks).flatMap((j) => upTo(j).map((i) => [i, j]));
  const domains = upTo(marks + pairs.length).map((at) => (at === 0 ? is(0) : range(1, marks * marks)));
  const distances = pairs.map(([i, j], at) => sum([1, -1, -1], [j, i, marks + at], is(0), marks + at));
  const different: Relation = { kind: "allDifferent", variables: pairs.map((_, at) => marks + at), except: [] };
  return modelOf(domains, [...distances, different], minimise([1], [marks - 1]));
}

describe.each([
  ["with value literals", {}],
  ["without any", { budget: NO_BUDGET, stream: 1 }],
])("known answers %s", (_, options) => {
  it("counts queens", () => {
    expect([countOf(queens(9), options), countOf(pairwiseQueens(8), options)]).toEqual([352, 92]);
  });

  it("counts the (n − 1)! circuits", () => {
    const circuit: Relation = { kind: "circuit", variables: upTo(7), base: 1 };
    expect(
      countOf(
        modelOf(
          upTo(7).map(() => range(1, 7)),
          [circuit],
        ),
        options,
      ),
    ).toBe(720);
  });

  it("counts involutions, as an inverse and as elements", () => {
    const domains = upTo(6).map(() => range(1, 6));
    const inverse: Relation = { kind: "inverse", variables: upTo(6), base: 1, inverse: upTo(6), inverseBase: 1 };
    const elements = upTo(6).map((i): Relation => ({ kind: "element", index: i, variables: upTo(6), result: 6 + i }));
    const withConstants = [...domains, ...upTo(6).map((i) => is(i + 1))];
    expect([countOf(modelOf(domains, [inverse]), options), countOf(modelOf(withConstants, elements), options)]).toEqual(
      [76, 76],
    );
  });

  it("proves the shortest Golomb ruler of 7 marks", () => {
    expect(optimumOf(golomb(7), options)).toBe(25);
  });
});

describe("learning loses no solution", () => {
  /** Enough constraints, of every kind that explains its steps, for many conflicts in each model. */
  function tangle(seed: number): Model {
    const random = new Random(seed);
    const some = (count: number) => {
      const order = upTo(7);
      random.shuffle(order);
      return order.slice(0, count);
    };
    const makers: (() => Relation)[] = [
      () =>
        sum(
          upTo(4).map(() => random.below(9) - 4),
          some(4),
          range(-2, random.below(9)),
        ),
      () => iff(7 + random.below(2), [1, 2, -1], some(3), random.below(2) ? is(1) : atMost(0)),
      () =>
        tableOf(
          some(4),
          upTo(4 * 500).map(() => random.below(5) - 2),
        ),
      () =>
        tableOf(
          some(3),
          upTo(3 * 90).map(() => random.below(5) - 2),
          random.below(2) === 0,
        ),
      () => ({ kind: "allDifferent", variables: some(3), except: random.below(2) ? [] : is(0) }),
      () => ({ kind: "extremum", operator: random.below(2) ? "min" : "max", variables: some(3), result: some(1)[0] }),
      () => ({ kind: "element", index: some(1)[0], variables: some(2), result: some(1)[0] }),
      () => ({
        kind: "arithmetic",
        operator: (["times", "div", "mod"] as const)[random.below(3)],
        variables: some(2),
        result: some(1)[0],
      }),
    ];
    return modelOf(
      [...upTo(7).map(() => range(-2, 2)), BOOLEAN, BOOLEAN],
      upTo(6).map(() => makers[random.below(makers.length)]()),
    );
  }

  it("on tangled random models", () => {
    const property = fc.property(fc.noBias(fc.nat()), (seed) => {
      const { model, refuted } = presolve(tangle(seed));
      if (refuted) return;
      const expected = allSolutions(model);
      const options = { stream: seed % 4, budget: seed % 3 === 0 ? NO_BUDGET : undefined };
      expect(searchToEnd(model, options).map(String).sort()).toEqual(expected.map(String).sort());
      const weights = model.variables.map((_, at) => ((seed >> at) % 7) - 3 || 4);
      const costly = { ...model, ...minimise(weights, upTo(weights.length)) };
      const least = (solutions: Float64Array[]) =>
        solutions.reduce((low, each) => Math.min(low, costAt(costly, each)), Infinity);
      expect(least(searchToEnd(costly, options))).toBe(least(expected));
    });
    fc.assert(property, { seed: 1, numRuns: Number(process.env.PROPERTY_RUNS ?? 40) });
  }, 60_000);
});

describe("wide domains", () => {
  const wide = range(0, 2 ** 40);

  it("refute a cycle of inequalities without creeping, also under a choice", () => {
    const less = (i: number) => [[1, -1], [i, (i + 1) % 3], atMost(-1)] as Parameters<typeof sum>;
    expect(
      countOf(
        modelOf(
          [wide, wide, wide],
          upTo(3).map((i) => sum(...less(i))),
        ),
      ),
    ).toBe(0);
    const choices = upTo(3).map((i) => iff(3 + i, [1, -1], [i, (i + 1) % 3], atMost(-1)));
    expect(
      optimumOf(modelOf([wide, wide, wide, BOOLEAN, BOOLEAN, BOOLEAN], choices, minimise([-1, -1, -1], [3, 4, 5]))),
    ).toBe(-2);
  });

  it("reach a far optimum in few solutions", () => {
    const relations = [sum([1, 1], [0, 1], atMost(10 ** 12)), sum([3, -1], [0, 1], atMost(0))];
    const model = reduced(modelOf([wide, wide], relations, minimise([-3, -1], [0, 1])));
    const solutions = searchToEnd(model);
    expect(costAt(model, solutions.at(-1)!)).toBe(-1.5 * 10 ** 12);
    expect(solutions.length).toBeLessThan(2000);
  });

  it("factorise a number beyond 2^32", () => {
    const product: Relation = { kind: "arithmetic", operator: "times", variables: [0, 1], result: 2 };
    expect(countOf(modelOf([range(2, 2 ** 40), range(2, 2 ** 40), is(65_537 * 99_991)], [product]))).toBe(2);
  });

  it("stay exact next to 2^53", () => {
    const high = range(2 ** 52 - 4, 2 ** 52 - 1);
    const model = modelOf([high, high, range(0, 1)], [sum([1, 1, 1], [0, 1, 2], is(2 ** 53 - 3))]);
    expect(countOf(model)).toBe(5);
    expect(optimumOf({ ...model, ...minimise([1, -1], [0, 1]) })).toBe(-2);
  });
});

describe("as one search among others", () => {
  const model = reduced(golomb(7));
  const start = () => new ExactSearch(model, { seed: 1, stream: 0, enumerate: false });

  it("proves an adopted optimum without giving a solution", () => {
    const search = start();
    search.adopt(searchToEnd(model).at(-1)!);
    for (let steps = 0; steps < 1000 && !search.exhausted; steps++) expect(search.step()).toBeUndefined();
    expect(search.exhausted).toBe(true);
  });

  it("improves on a solution adopted in mid-search", () => {
    const runnerUp = searchToEnd(model).at(-2)!;
    const search = start();
    search.step();
    search.adopt(runnerUp);
    const costs = upTo(1000)
      .flatMap(() => search.step() ?? [])
      .map((solution) => costAt(model, solution));
    expect([Math.max(...costs) < costAt(model, runnerUp), costs.at(-1), search.exhausted]).toEqual([true, 25, true]);
  });

  it("repeats itself for a seed, and differs between streams", () => {
    const trace = (stream: number) => searchToEnd(reduced(queens(7)), { stream }).join(" ");
    expect(trace(0)).toBe(trace(0));
    expect(trace(0)).not.toBe(trace(1));
  });
});
