import fc from "fast-check";
import { expect, test } from "vitest";
import { firstViolation } from "../../../src/model/holds.js";
import { presolve } from "../../../src/presolve/presolve.js";
import { decodeBits } from "../../../src/qubo/layout.js";
import { energyOf } from "../../../src/qubo/matrix.js";
import type { TranslateOptions } from "../../../src/translate/options.js";
import { translate } from "../../../src/translate/translate.js";
import { looseModels, pairCostModels } from "../../support/loose-models.js";
import { KINDS, randomModels } from "../../support/random-models.js";
import { walkerOf } from "./walkers.js";

const numRuns = Number(process.env.PROPERTY_RUNS ?? 300);

const settings: TranslateOptions[] = [
  {},
  { tableEncoding: "paper" },
  { encoding: "domain-wall" },
  { encoding: "binary" },
];

test.each(settings)("after random moves the tracked energy is the matrix's value, with %j", (options) => {
  let violatedStates = 0;
  const models = fc.oneof(
    looseModels(KINDS, 1, 6),
    looseModels(KINDS, 3, 6),
    looseModels(KINDS, 4, 10),
    randomModels(),
    pairCostModels(),
  );
  const property = fc.property(models, fc.nat(), (original, seed) => {
    const { model, refuted } = presolve(original, { keepTables: options.tableEncoding === "paper" });
    if (refuted) return;
    const qubo = translate(model, options);
    const walker = walkerOf(qubo, seed);
    for (let round = 0; round < 6; round++) {
      walker.weighting.raise(0.75);
      walker.weighting.objective = 0.5 + round;
      if (round === 3) walker.narrow(walker.cost + 1);
      if (round === 4) walker.weighting.relax(0.5);
      walker.walk(25, round % 2 === 0 ? 1e6 : 1, -Infinity);

      const values = walker.filled(walker.snapshot());
      const bits = qubo.encode(values);
      const modelValues = values.slice(0, model.variables.length).map((value) => value + 0);
      expect(decodeBits(qubo.layouts, bits)).toEqual({ values: modelValues, invalid: [] });
      expect(walker.state.energy).toBeCloseTo(energyOf(qubo.expandUnder(walker.weightsInForce()), bits), 3);
      expect(walker.state.violations === 0).toBe(firstViolation(model, modelValues) === undefined);
      expect(walker.violations.sweep() === 0).toBe(walker.state.violations === 0);
      if (walker.state.violations > 0) violatedStates++;
    }
  });
  fc.assert(property, { seed: 2, numRuns });
  expect(violatedStates).toBeGreaterThan(numRuns / 2);
});
