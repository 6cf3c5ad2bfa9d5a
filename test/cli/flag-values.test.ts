import { expect, it } from "vitest";
import { foldedSeed } from "../../src/cli/flag-values.js";

it("keeps a seed that is a safe integer", () => {
  expect(["0", "42", "9007199254740991"].map(foldedSeed)).toEqual([0, 42, Number.MAX_SAFE_INTEGER]);
});

it("folds larger seeds to distinct safe integers", () => {
  const seeds = [0n, 1n, 2n ** 53n, 2n ** 53n + 1n, 2n ** 63n, 2n ** 64n - 2n, 2n ** 64n - 1n];
  const folded = seeds.map((seed) => foldedSeed(String(seed)));
  expect(folded.every(Number.isSafeInteger)).toBe(true);
  expect(new Set(folded).size).toBe(seeds.length);
});

it("reads a negative seed as its 64 bits", () => {
  expect(foldedSeed("-1")).toBe(foldedSeed("18446744073709551615"));
});
