import fc from "fast-check";
import { expect, test } from "vitest";
import { diagnosticOf } from "../../src/minizinc/diagnostics.js";

test("a compiler message of any shape gives an error with a cause", () => {
  const anything = fc.jsonValue();
  const location = fc.oneof(anything, fc.record({ filename: anything, firstLine: anything }, { requiredKeys: [] }));
  const stack = fc.oneof(anything, fc.array(fc.record({ location })));
  const messages = fc.record(
    { what: anything, message: anything, cycle: anything, location, stack },
    { requiredKeys: [] },
  );
  const property = fc.property(messages, (fields) => {
    expect(diagnosticOf({ type: "error", ...fields }, new Map()).message).not.toBe("");
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
