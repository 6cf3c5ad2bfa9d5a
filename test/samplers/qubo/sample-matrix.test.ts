import fc from "fast-check";
import { expect, test } from "vitest";
import { energyOf, type Matrix } from "../../../src/qubo/matrix.js";
import { matrixReader, sampleMatrix } from "../../../src/samplers/sample-matrix.js";
import { Random } from "../../../src/support/random.js";
import { allBitVectors, matrixOf, smallMatrices } from "../../formats/matrices.js";

/** Couplers that all agree with one hidden state, which is therefore a ground state. */
function planted(bits: number): { matrix: Matrix; lowest: number } {
  const random = new Random(7);
  const hidden = Array.from({ length: bits }, () => random.below(2));
  const terms = Array.from({ length: 2 * bits }, (_, k): [number, number, number][] => {
    const [i, j] = [k % bits, (k + 1 + random.below(bits - 1)) % bits];
    const weight = (hidden[i] === hidden[j] ? 0.25 : -0.25) * (1 + random.below(5));
    return [
      [i, i, weight],
      [j, j, weight],
      [Math.min(i, j), Math.max(i, j), -2 * weight],
    ];
  });
  const matrix = matrixOf(bits, terms.flat());
  return { matrix, lowest: energyOf(matrix, hidden) };
}

test("a read finds the ground state of a small matrix", () => {
  const property = fc.property(smallMatrices, fc.nat(), (matrix, seed) => {
    const lowest = Math.min(...allBitVectors(matrix.bits).map((bits) => energyOf(matrix, bits)));
    expect(energyOf(matrix, matrixReader(matrix)(seed, 1))).toBe(lowest);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test("a seed fixes a read", () => {
  const read = matrixReader(planted(3000).matrix);
  expect(read(1, 1)).toEqual(read(1, 1));
  expect(read(1, 1)).not.toEqual(read(2, 1));
});

test.each([1, 2])("energies fall to a planted ground state, on %i threads", async (threads) => {
  const { matrix, lowest } = planted(500);
  const controller = new AbortController();
  const energies: number[] = [];
  for await (const event of sampleMatrix(matrix, { seed: 1, threads, signal: controller.signal })) {
    if (event.type !== "bits") continue;
    expect(event.energy).toBe(energyOf(matrix, event.bits));
    energies.push(event.energy);
    if (event.energy === lowest) controller.abort();
  }
  expect(energies).toEqual([...new Set(energies)].sort((a, b) => b - a));
  expect(energies.at(-1)).toBe(lowest);
});

test("a run that is stopped at once still gives a bit vector", async () => {
  const events = [];
  for await (const event of sampleMatrix(matrixOf(2, [], 3), { seed: 1, threads: 1, signal: AbortSignal.abort() }))
    events.push(event);
  expect(events).toMatchObject([{ type: "bits", energy: 3 }, { type: "statistics" }]);
});
