import fc from "fast-check";
import { expect, test } from "vitest";
import { nestedModels } from "../support/nested-models.js";
import { expectSound, SETTINGS } from "./sound.js";

const numRuns = Number(process.env.PROPERTY_RUNS ?? 250);
const MAX_WIDTH = 15;

function formsProved(
  models: ReturnType<typeof nestedModels>,
  options: Parameters<typeof expectSound>[1],
  runs = numRuns,
) {
  const forms = new Set<string>();
  const property = fc.property(models, ({ model, solutions }) => {
    for (const form of expectSound(model, options, MAX_WIDTH, solutions) ?? []) forms.add(form);
  });
  fc.assert(property, { seed: 1, numRuns: runs });
  return [...forms];
}

test("expressions on expressions have exactly the solutions as ground states", () => {
  const forms = formsProved(nestedModels(), {}, 4 * numRuns);
  expect(
    [
      "conflicting pairs",
      "conflict",
      "gate from above",
      "gate from below",
      "threshold",
      "inequality with slack",
      "exactly-one for a value",
      "at-most-one on gates",
      "soft clause",
      "bound",
      "side",
    ].filter((form) => !forms.includes(form)),
  ).toEqual([]);
});

test.each([...SETTINGS.slice(1), { choices: ["centred costs"] }, { choices: ["domain walls"] }] as const)(
  "also with %j",
  (options) => {
    expect(formsProved(nestedModels(), options).length).toBeGreaterThan(5);
  },
);

test("also with many expressions on few variables", () => {
  expect(formsProved(nestedModels({ decisions: 3, expressions: 8, constraints: 3 }), {})).toContain("gate from above");
});

test("also with large coefficients", () => {
  expect(formsProved(nestedModels({ large: true, expressions: 2 }), {}).length).toBeGreaterThan(5);
});

test("also with sums split into digits", () => {
  expect(formsProved(nestedModels({ decisions: 5 }), { weightBound: 2 ** 46 })).toContain("digit with carry");
});
