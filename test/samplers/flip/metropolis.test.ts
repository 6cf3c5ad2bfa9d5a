import fc from "fast-check";
import { expect, test } from "vitest";
import { energyOf } from "../../../src/qubo/matrix.js";
import { Metropolis } from "../../../src/samplers/flip/metropolis.js";
import { scheduleFor, temperatureAt } from "../../../src/samplers/flip/schedule.js";
import { Random } from "../../../src/support/random.js";
import { allBitVectors, matrixOf } from "../../formats/matrices.js";

/** From empty to full, so that rows are stored both ways, in sizes on all sides of the kernel's stride. */
const matrices = fc.tuple(fc.nat(40), fc.nat(10), fc.nat()).map(([bits, tenths, seed]) => {
  const random = new Random(seed);
  const terms: [number, number, number][] = [];
  for (let j = 0; j < bits; j++) {
    for (let i = 0; i <= j; i++) if (random.below(10) < tenths) terms.push([i, j, random.below(21) - 10]);
  }
  return matrixOf(bits, terms, 7);
});

test("the tracked energy is the matrix's value after any sweep", () => {
  const property = fc.property(matrices, (matrix) => {
    const chain = new Metropolis(matrix, new Random(1));
    for (const temperature of [1e9, 20, 5, 5, 1, 0]) {
      chain.sweep(temperature);
      expect(chain.energy).toBe(energyOf(matrix, chain.sample()));
    }
  });
  fc.assert(property, { seed: 4, numRuns: 200 });
});

test("temperature 0 ends where no single flip lowers the energy", () => {
  const property = fc.property(matrices, (matrix) => {
    const chain = new Metropolis(matrix, new Random(2));
    for (let sweep = 0; sweep < 100; sweep++) chain.sweep(0);
    const sample = chain.sample();
    sample.forEach((value, bit) => {
      expect(energyOf(matrix, sample.with(bit, 1 - value))).toBeGreaterThanOrEqual(chain.energy);
    });
  });
  fc.assert(property, { seed: 5, numRuns: 50 });
});

test("states are visited by Boltzmann's law", () => {
  const matrix = matrixOf(5, [
    [0, 0, -1],
    [1, 1, 2],
    [2, 2, 1],
    [3, 3, -3],
    [4, 4, 4],
    [0, 1, -4],
    [1, 2, 3],
    [2, 3, -2],
    [0, 4, -3],
  ]);
  const [temperature, sweeps] = [1.5, 200_000];
  const chain = new Metropolis(matrix, new Random(3));
  const visits = new Float64Array(32);
  for (let sweep = 0; sweep < sweeps; sweep++) {
    chain.sweep(temperature);
    visits[chain.sample().reduce((word, bit, k) => word | (bit << k), 0)]++;
  }
  const weights = allBitVectors(5).map((bits) => Math.exp(-energyOf(matrix, bits) / temperature));
  const total = weights.reduce((sum, weight) => sum + weight);
  const distance = weights.reduce((sum, weight, state) => sum + Math.abs(weight / total - visits[state] / sweeps), 0);
  expect(distance).toBeLessThan(0.02);
});

test("the schedule scales with the matrix, and cools from end to end", () => {
  const scaled = (factor: number) =>
    scheduleFor(
      matrixOf(2, [
        [0, 0, -7 * factor],
        [0, 1, 12 * factor],
      ]),
    );
  const schedule = scaled(1);
  expect(schedule).toEqual({ hot: 6, cold: 1 / Math.log(40) });
  expect(scaled(1024)).toEqual({ hot: 1024 * schedule.hot, cold: 1024 * schedule.cold });
  expect(temperatureAt(schedule, 0, 10)).toBe(schedule.hot);
  expect(temperatureAt(schedule, 9, 10)).toBeCloseTo(schedule.cold);
});

test("the domain walls of a ring meet, although moving them costs nothing", () => {
  const size = 40;
  const terms = Array.from({ length: size }, (_, bit): [number, number, number][] => [
    [bit, bit, -2],
    [bit, (bit + 1) % size, 2],
  ]);
  const chain = new Metropolis(matrixOf(size, terms.flat()), new Random(1));
  for (let sweep = 0; sweep < 5000; sweep++) chain.sweep(0.01);
  expect(chain.energy).toBe(-size);
});
