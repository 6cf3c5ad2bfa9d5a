import { expect, test } from "vitest";
import { unlessInterrupted } from "../../src/support/time-limit.js";

test("endless work is given up at the deadline", () => {
  const endless = (): number => {
    for (;;);
  };
  expect(unlessInterrupted(performance.now() + 20, endless)).toBeUndefined();
});

test("other work gives its result or its error", () => {
  expect(unlessInterrupted(Infinity, () => 7)).toBe(7);
  expect(() => unlessInterrupted(Infinity, () => JSON.parse("{") as unknown)).toThrow(SyntaxError);
});
