import { expect } from "vitest";
import { costAt, type Model } from "../../src/model/model.js";
import { restore } from "../../src/presolve/presolved.js";
import { decodeBits } from "../../src/qubo/layout.js";
import { compile } from "../../src/solve/compile.js";
import type { CompileOptions } from "../../src/solve/options.js";
import { enumerate } from "../model/solutions.js";
import { groundStates } from "../support/ground-states.js";

export const SETTINGS: CompileOptions[] = [
  {},
  { tableEncoding: "paper" },
  { encoding: "one-hot" },
  { encoding: "domain-wall" },
  { encoding: "binary" },
];

/**
 * Over all bit vectors, the ground states must decode to exactly the model's (optimal) solutions.
 * Returns the forms of the penalties that this proved, or undefined if the matrix is too dense to minimise.
 */
export function expectSound(model: Model, options: CompileOptions = {}, maxWidth?: number) {
  const { qubo, presolved } = compile(model, options);
  const matrix = qubo.expand();
  const parts = qubo.parts();
  expect(parts.reduce((sum, { bits }) => sum + bits, 0)).toBe(qubo.bits);
  expect(parts.reduce((sum, { couplers }) => sum + couplers, 0)).toBeGreaterThanOrEqual(matrix.values.length);
  expect([matrix.offset, ...matrix.linear, ...matrix.values].every(Number.isInteger)).toBe(true);
  const solutions = enumerate(model);
  if (solutions.length === 0 && model.objective) return [];
  const ground = groundStates(matrix, maxWidth);
  if (!ground) return undefined;
  if (solutions.length === 0) expect(ground.energy).toBeGreaterThan(0);
  else {
    const optimum = Math.min(...solutions.map((solution) => costAt(model, solution))) + 0;
    const optimal = solutions.filter((solution) => costAt(model, solution) === optimum);
    const decoded = ground.states.map((bits) => decodeBits(qubo.layouts, bits));
    expect(ground.energy).toBe(optimum);
    expect(decoded.flatMap(({ invalid }) => invalid)).toEqual([]);
    const restored = decoded.map(({ values }) => restore(presolved.restoration, values).join());
    expect(new Set(restored)).toEqual(new Set(optimal.map((solution) => solution.join())));
  }
  return parts.filter(({ role }) => role === "constraint").map(({ form }) => form);
}
