import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Model } from "../../src/model/model.js";
import { looseModels, pairCostModels } from "../support/loose-models.js";
import { KINDS, randomModels } from "../support/random-models.js";
import { expectSound, SETTINGS } from "./sound.js";

const numRuns = Number(process.env.PROPERTY_RUNS ?? 25);
const MAX_WIDTH = 16;

describe.each(SETTINGS)("the ground states are the solutions, with %j", (options) => {
  function check(models: fc.Arbitrary<Model>, runs = numRuns) {
    let proved = 0;
    const property = fc.property(models, (model) => {
      proved += expectSound(model, options, MAX_WIDTH)?.length ?? 0;
    });
    fc.assert(property, { seed: 1, numRuns: runs });
    expect(proved).toBeGreaterThan(0);
  }

  test.each(KINDS)("%s", (kind) => check(looseModels([kind])));
  test("two constraints of any kinds", () => check(looseModels(KINDS, 2), 2 * numRuns));
  test("tables that share variables", () => check(looseModels(["table"], 3)));
  test("sums that share variables", () => check(looseModels(["linear", "reifiedLinear"], 3)));
  test("costs between pairs of variables", () => check(pairCostModels()));
  test("awkward models", () => check(randomModels(), 6 * numRuns));
});
