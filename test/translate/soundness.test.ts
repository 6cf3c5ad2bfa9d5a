import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { costAt, type Model } from "../../src/model/model.js";
import { restore } from "../../src/presolve/presolved.js";
import { decodeBits } from "../../src/qubo/layout.js";
import { compile } from "../../src/solve/compile.js";
import type { CompileOptions } from "../../src/solve/options.js";
import { groundStates } from "../support/ground-states.js";
import { allSolutions, KINDS, randomModels } from "../support/random-models.js";

const MAX_BITS = 16;
const numRuns = Number(process.env.PROPERTY_RUNS ?? 150);

/** Tells whether the model was small enough to check, and had a penalty left after presolve. */
function expectSound(model: Model, options: CompileOptions): boolean {
  const { qubo, presolved } = compile(model, options);
  if (qubo.bits > MAX_BITS) return false;
  const matrix = qubo.expand();
  const { energy, states } = groundStates(matrix);
  const solutions = allSolutions(model);
  const parts = qubo.parts();
  expect(parts.reduce((sum, { bits }) => sum + bits, 0)).toBe(qubo.bits);
  expect(parts.reduce((sum, { couplers }) => sum + couplers, 0)).toBeGreaterThanOrEqual(matrix.values.length);
  expect([matrix.offset, ...matrix.linear, ...matrix.values].every(Number.isInteger)).toBe(true);
  if (solutions.length === 0) {
    if (!model.objective) expect(energy).toBeGreaterThan(0);
    return false;
  }
  const optimum = Math.min(...solutions.map((solution) => costAt(model, solution))) + 0;
  const decoded = states.map((bits) => decodeBits(qubo.layouts, bits));
  expect(energy).toBe(optimum);
  expect(decoded.flatMap(({ invalid }) => invalid)).toEqual([]);
  expect(new Set(decoded.map(({ values }) => restore(presolved.restoration, values).join()))).toEqual(
    new Set(solutions.filter((solution) => costAt(model, solution) === optimum).map((solution) => solution.join())),
  );
  return presolved.model.constraints.length > 0;
}

const settings: CompileOptions[] = [
  {},
  { tableEncoding: "paper" },
  { encoding: "one-hot" },
  { encoding: "domain-wall" },
  { encoding: "binary" },
];

describe.each(settings)("over all bit vectors, the ground states are the (optimal) solutions with %j", (options) => {
  function check(models: fc.Arbitrary<Model>) {
    let checked = 0;
    const property = fc.property(models, (model) => void (expectSound(model, options) && checked++));
    fc.assert(property, { seed: 1, numRuns });
    expect(checked).toBeGreaterThan(0);
  }

  test.each(KINDS)("%s", (kind) =>
    check(randomModels({ kinds: [kind], minVariables: 3, maxVariables: 4, maxConstraints: 2 })),
  );
  test("mixed", () => check(randomModels({ minVariables: 4, minConstraints: 2 })));
});
