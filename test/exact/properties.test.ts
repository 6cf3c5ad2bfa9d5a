import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { costAt, type Model } from "../../src/model/model.js";
import { presolve } from "../../src/presolve/presolve.js";
import { allSolutions, KINDS, randomModels, type RandomModelOptions } from "../support/random-models.js";
import { searchToEnd } from "./search-to-end.js";

const RUNS = Number(process.env.PROPERTY_RUNS ?? 150);

// Small budgets bring out the forms that large models get.
const budgets = fc.constantFrom(
  undefined,
  { literals: 0, facts: 0 },
  { literals: 1000, facts: 0 },
  { literals: 0, facts: 1000 },
  { literals: 12, facts: 60 },
);

function expectAgreement(model: Model, options: Parameters<typeof searchToEnd>[1]) {
  const [found, expected] = [searchToEnd(model, options), allSolutions(model)];
  if (!model.objective) return expect(found.map(String).sort()).toEqual(expected.map(String).sort());
  const costs = found.map((solution) => costAt(model, solution));
  expect(expected.map(String)).toEqual(expect.arrayContaining(found.map(String)));
  expect(costs).toEqual([...new Set(costs)].sort((a, b) => b - a));
  expect(costs.at(-1) ?? Infinity).toBe(
    expected.reduce((least, each) => Math.min(least, costAt(model, each)), Infinity),
  );
}

const roomy = { minVariables: 4, maxVariables: 5, maxDomainSize: 6 };
const families: [string, RandomModelOptions][] = [
  ...KINDS.map((kind): [string, RandomModelOptions] => [kind, { ...roomy, kinds: [kind, kind, kind, "linear"] }]),
  ["every kind", { minVariables: 6, maxVariables: 8, minConstraints: 3, maxConstraints: 7, maxDomainSize: 5 }],
  ["wide arithmetic", { kinds: ["arithmetic", "extremum"], minVariables: 4, maxVariables: 4, maxDomainSize: 14 }],
];

describe("the exact search finds each solution once, or improves to the optimum", () => {
  it.each(families)("%s", (_, options) => {
    const property = fc.property(randomModels(options), fc.nat(7), budgets, (original, stream, budget) => {
      const { model, refuted } = presolve(original, { keepTables: stream % 2 === 0 });
      if (!refuted) expectAgreement(model, { stream, budget });
    });
    fc.assert(property, { seed: 1, numRuns: RUNS });
  });
});

it("with some variables shown, it lists each of their combinations", () => {
  const options = { minVariables: 5, maxVariables: 7, minConstraints: 1, maxConstraints: 3, maxDomainSize: 4 };
  const property = fc.property(
    randomModels(options),
    fc.nat(127),
    fc.nat(7),
    budgets,
    (original, mask, stream, budget) => {
      const { model, refuted } = presolve({ ...original, objective: undefined });
      if (refuted) return;
      const shown = [...model.variables.keys()].filter((variable) => (mask >> variable) & 1);
      const projected = (solutions: ArrayLike<number>[]) =>
        new Set(solutions.map((each) => shown.map((at) => each[at]).join()));
      expect(projected(searchToEnd(model, { stream, budget, shown }))).toEqual(projected(allSolutions(model)));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 2 * RUNS });
});
