import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { firstViolation } from "../../../src/model/holds.js";
import type { Model } from "../../../src/model/model.js";
import { presolve } from "../../../src/presolve/presolve.js";
import { localModelOf } from "../../../src/samplers/anneal/local-model/build.js";
import { looseModels, pairCostModels } from "../../support/loose-models.js";
import { KINDS, randomModels } from "../../support/random-models.js";
import { declare, modelOf, names } from "../../translate/flatzinc.js";
import { energyAfresh, expectFaithful, walkerOf } from "./walkers.js";

const numRuns = Number(process.env.PROPERTY_RUNS ?? 300);

describe("over all values of the independent variables, the penalties vanish on exactly the solutions", () => {
  const check = (models: fc.Arbitrary<Model>) =>
    fc.assert(fc.property(models, expectFaithful), { seed: 1, numRuns: numRuns / 3 });
  test.each(KINDS)("%s", (kind) => check(looseModels([kind])));
  test("two constraints of any kinds", () => check(looseModels(KINDS, 2)));
  test("costs between pairs of variables", () => check(pairCostModels()));
  test("awkward models", () => check(randomModels()));
});

test("after random moves the tracked energy is that of the state, and 0 violations mean a solution", () => {
  let violatedStates = 0;
  const models = fc.oneof(
    looseModels(KINDS, 1, 6),
    looseModels(KINDS, 3, 6),
    looseModels(KINDS, 4, 10),
    randomModels(),
    pairCostModels(),
  );
  const property = fc.property(models, fc.nat(), (original, seed) => {
    const { model, refuted } = presolve(original);
    if (refuted) return;
    const walker = walkerOf(localModelOf(model), seed);
    for (let round = 0; round < 6; round++) {
      walker.weighting.raise(0.75);
      walker.weighting.objective = 0.5 + round;
      if (round === 3) walker.narrow(walker.cost + 1);
      if (round === 4) walker.weighting.relax(0.5);
      walker.walk(25, round % 2 === 0 ? 1e6 : 1, -Infinity);

      const values = walker.filled(walker.snapshot());
      const modelValues = values.slice(0, model.variables.length).map((value) => value + 0);
      expect(walker.state.energy).toBeCloseTo(energyAfresh(walker), 3);
      expect(walker.state.violations === 0).toBe(firstViolation(model, modelValues) === undefined);
      expect(walker.violations.sweep() === 0).toBe(walker.state.violations === 0);
      if (walker.state.violations > 0) violatedStates++;
    }
  });
  fc.assert(property, { seed: 2, numRuns });
  expect(violatedStates).toBeGreaterThan(numRuns / 2);
});

test("differences that only an all-different reads are counted at the right energy, also within a long move", () => {
  const [x, d] = [names("x", 5), names("d", 7)];
  const pairs = [1, 2].flatMap((gap) => x.slice(gap).map((later, at) => [later, x[at]]));
  const flatZinc = `${declare("1..5", x)}${declare("-4..4", d)}
    ${pairs.map(([a, b], at) => `constraint int_lin_eq([1, -1, -1], [${a}, ${b}, ${d[at]}], 0) :: defines_var(${d[at]});`).join("")}
    ${[x, d.slice(0, 4), d.slice(3)].map((group) => `constraint fzn_all_different_int([${group}]);`).join("")}`;
  const { model } = presolve(modelOf(flatZinc));
  const walker = walkerOf(localModelOf(model), 1);
  expect(walker.state.network.wiring.eagerSums.items).toHaveLength(14);
  for (let round = 0; round < 60; round++) {
    walker.weighting.raise(0.75);
    walker.walk(5, round % 2 === 0 ? 1e6 : 0.5, -Infinity);
    const values = walker.filled(walker.snapshot());
    expect(walker.state.energy).toBeCloseTo(energyAfresh(walker), 3);
    expect(walker.state.violations === 0).toBe(firstViolation(model, walker.solutionOf(values)) === undefined);
  }
});

test("the first permutation avoids most collisions", () => {
  const [q, up] = [names("q", 200), names("u", 200)];
  const flatZinc = `${declare("1..200", q)}${declare("1..399", up)}
    ${q.map((queen, row) => `constraint int_lin_eq([1, -1], [${up[row]}, ${queen}], ${row});`).join("")}
    constraint fzn_all_different_int([${q}]); constraint fzn_all_different_int([${up}]);`;
  // A random permutation has about 66.
  expect(walkerOf(localModelOf(presolve(modelOf(flatZinc)).model), 1).state.violations).toBeLessThan(15);
});
