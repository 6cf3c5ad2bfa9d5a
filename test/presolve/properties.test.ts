import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { INTEGERS } from "../../src/model/domain.js";
import { costAt, type Model } from "../../src/model/model.js";
import { presolve } from "../../src/presolve/presolve.js";
import { restore } from "../../src/presolve/presolved.js";
import { allSolutions, KINDS, randomModels, type RandomModelOptions } from "../support/random-models.js";
import { normalFormFaults } from "./normal-form.js";

const RUNS = Number(process.env.PROPERTY_RUNS ?? 300);

function expectSameSolutions(original: Model, given: Model, keepTables: boolean) {
  const { model, refuted, restoration } = presolve(given, { keepTables });
  expect(normalFormFaults(model)).toEqual([]);
  const restored = refuted ? [] : allSolutions(model).map((s) => `${restore(restoration, s)} at ${costAt(model, s)}`);
  expect(restored.sort()).toEqual(
    allSolutions(original)
      .map((s) => `${s} at ${costAt(original, s)}`)
      .sort(),
  );
}

const families: [string, RandomModelOptions][] = [
  ...KINDS.map((kind): [string, RandomModelOptions] => [kind, { kinds: [kind, kind, "linear"], maxDomainSize: 5 }]),
  ["every kind", { minVariables: 4, maxVariables: 7, maxConstraints: 5 }],
  ["many sums", { kinds: ["linear", "reifiedLinear"], maxVariables: 4, maxConstraints: 6, maxDomainSize: 7 }],
  ["shared pairs", { kinds: ["linear", "table", "reifiedTable"], maxVariables: 3, maxConstraints: 4 }],
  ["wide arithmetic", { kinds: ["arithmetic"], minVariables: 3, maxVariables: 4, maxDomainSize: 30 }],
];

describe("presolve gives the normal form, and keeps solutions and costs one to one", () => {
  it.each(families)("%s", (_, options) => {
    const property = fc.property(randomModels(options), fc.boolean(), (model, keep) =>
      expectSameSolutions(model, model, keep),
    );
    fc.assert(property, { seed: 1, numRuns: RUNS });
  });

  it("when the bounds come last, as constraints on unbounded variables", () => {
    const property = fc.property(randomModels({ maxConstraints: 4 }), (model) => {
      const bounds = model.variables.map(({ domain }, variable) => ({
        kind: "linear" as const,
        coefficients: [1],
        variables: [variable],
        allowed: domain,
        origin: { file: "bounds.fzn", predicate: "set_in" },
      }));
      const variables = model.variables.map((variable) => ({ ...variable, domain: INTEGERS }));
      expectSameSolutions(model, { ...model, variables, constraints: [...model.constraints, ...bounds] }, false);
    });
    fc.assert(property, { seed: 2, numRuns: 3 * RUNS });
  });
});

it("draws satisfiable and unsatisfiable models of every kind", () => {
  for (const kind of KINDS) {
    const models = fc.sample(randomModels({ kinds: [kind], minVariables: 4, maxConstraints: 1 }), {
      seed: 3,
      numRuns: 200,
    });
    const satisfiable = models.filter((model) => allSolutions(model).length > 0).length;
    expect(satisfiable, kind).toBeGreaterThan(50);
    expect(satisfiable, kind).toBeLessThan(200);
  }
});
