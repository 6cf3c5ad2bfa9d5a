import { expect } from "vitest";
import { costAt, type Model } from "../../src/model/model.js";
import { restore } from "../../src/presolve/presolved.js";
import { decoderOf } from "../../src/qubo/decoding.js";
import type { Decoded } from "../../src/qubo/layout.js";
import type { Matrix } from "../../src/qubo/matrix.js";
import { WeightedQubo } from "../../src/qubo/weighted.js";
import { provedWeights } from "../../src/qubo/weights/proved.js";
import { compile, type Compiled } from "../../src/solve/compile.js";
import type { CompileOptions } from "../../src/solve/compile-options.js";
import { Formulator } from "../../src/translate/formulate.js";
import { enumerate } from "../model/solutions.js";
import { groundStates } from "../support/ground-states.js";

export const SETTINGS: CompileOptions[] = [
  {},
  { tableEncoding: "paper" },
  { encoding: "one-hot" },
  { encoding: "domain-wall" },
  { encoding: "binary" },
];

type Solutions = readonly (readonly number[] | Float64Array)[];

/**
 * Over all bit vectors, the exported QUBO's ground states must decode to exactly the model's (optimal) solutions.
 * Returns the forms of the penalties that this proved, or undefined if the matrix is too dense to minimise.
 */
export function expectSound(
  model: Model,
  options: CompileOptions & { choices?: readonly string[]; weightBound?: number } = {},
  maxWidth?: number,
  solutions: Solutions = enumerate(model),
) {
  const compiled = compile(model, options);
  const varied =
    (options.choices || options.weightBound) &&
    !compiled.presolved.refuted &&
    new Formulator(compiled.presolved.model, options).follow(options.choices ?? [], options.weightBound);
  const qubo = varied ? new WeightedQubo(varied, () => provedWeights(varied, () => undefined)) : compiled.qubo;
  const matrix = qubo.expand();
  const parts = qubo.parts();
  expect(parts.reduce((sum, { bits }) => sum + bits, 0)).toBe(qubo.bits);
  expect(parts.reduce((sum, { couplers }) => sum + couplers, 0)).toBeGreaterThanOrEqual(matrix.values.length);
  expect([matrix.offset, ...matrix.linear, ...matrix.values].every(Number.isInteger)).toBe(true);
  const energyFor = (cost: number) => qubo.weighting.objective * (qubo.formulation.objective?.valueFor(cost) ?? 0);
  if (!expectGroundStates(compiled, solutions, matrix, decoderOf(qubo.decoding), energyFor, maxWidth)) return undefined;
  return parts.filter(({ role }) => role === "constraint").map(({ form }) => form);
}

function expectGroundStates(
  { model, presolved }: Compiled,
  solutions: Solutions,
  matrix: Matrix,
  decode: (bits: Uint8Array) => Decoded,
  energyFor: (cost: number) => number,
  maxWidth?: number,
) {
  if (solutions.length === 0 && model.objective) return true;
  const ground = groundStates(matrix, maxWidth);
  if (!ground) return false;
  if (solutions.length === 0) expect(ground.energy).toBeGreaterThan(0);
  else {
    const optimum = Math.min(...solutions.map((solution) => costAt(model, solution)));
    const optimal = solutions.filter((solution) => costAt(model, solution) === optimum);
    const decoded = ground.states.map(decode);
    expect(ground.energy).toBe(energyFor(optimum) + 0);
    expect(decoded.flatMap(({ invalid }) => invalid)).toEqual([]);
    const restored = decoded.map(({ values }) => restore(presolved.restoration, values).join());
    expect(new Set(restored)).toEqual(new Set(optimal.map((solution) => solution.join())));
  }
  return true;
}
