import fc from "fast-check";
import { expect, test } from "vitest";
import { energyOf, type Matrix } from "../../../src/qubo/matrix.js";
import { problemsIn, startSearch, type BitProblem } from "../../../src/samplers/qubo/bit-problem.js";
import { sampleMatrix } from "../../../src/samplers/sample-matrix.js";
import { Random } from "../../../src/support/random.js";
import { allBitVectors, matrixOf, smallMatrices } from "../../formats/matrices.js";

type Term = [number, number, number];

/** Couplers that all agree with one hidden state, which is therefore a ground state. */
function planted(bits: number): { matrix: Matrix; lowest: number } {
  const random = new Random(7);
  const hidden = Array.from({ length: bits }, () => random.below(2));
  const terms = Array.from({ length: 2 * bits }, (_, k): Term[] => {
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

function bestOf(problem: BitProblem, seed: number, steps = 1): Uint8Array {
  const search = startSearch(problem, new Random(seed));
  return Array.from({ length: steps }, () => search.step()).findLast((bits) => bits)!;
}

test("one step finds the ground state of a small matrix", () => {
  const property = fc.property(smallMatrices, fc.nat(), (matrix, seed) => {
    const lowest = Math.min(...allBitVectors(matrix.bits).map((bits) => energyOf(matrix, bits)));
    expect(energyOf(matrix, bestOf({ matrix }, seed))).toBe(lowest);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test("a seed fixes the search", () => {
  const matrix = matrixOf(100, []);
  expect(bestOf({ matrix }, 1)).toEqual(bestOf({ matrix }, 1));
  expect(bestOf({ matrix }, 1)).not.toEqual(bestOf({ matrix }, 2));
});

test("the rows and columns of an assignment are found in its matrix, and a spin glass has none", () => {
  const size = 12;
  const cells = Array.from({ length: size * size }, (_, bit) => ({
    bit,
    row: Math.floor(bit / size),
    column: bit % size,
  }));
  const terms = cells.flatMap(({ bit, row, column }): Term[] => [
    [bit, bit, -200 + (column === (5 * row) % size ? 0 : 1 + ((row * column) % 7))],
    ...cells
      .filter((other) => other.bit > bit && (other.row === row || other.column === column))
      .map((other): Term => [bit, other.bit, 200]),
  ]);
  const matrix = matrixOf(size * size, terms, 200 * size);
  const [, grouped] = problemsIn(matrix);
  expect(grouped).toMatchObject({
    factored: { variables: { encoding: { length: size } }, squares: { low: { length: size } } },
  });
  expect(energyOf(matrix, bestOf(grouped, 1, 5))).toBe(0);
  expect(problemsIn(planted(100).matrix)).toHaveLength(1);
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
