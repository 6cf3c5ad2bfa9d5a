// Proposals a second of the flip sampler's kernel beside a plain C loop, on the same matrices and schedules.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { adjacencyOf } from "../src/formats/adjacency.js";
import { MatrixBuilder, type Matrix } from "../src/qubo/matrix.js";
import { Metropolis } from "../src/samplers/flip/metropolis.js";
import { scheduleFor, temperatureAt } from "../src/samplers/flip/schedule.js";
import { Random } from "../src/support/random.js";
import { markdownTable } from "./support/markdown.js";
import { describeMachine, median, scratchDirectory } from "./support/measure.js";

const SWEEPS = 2000;
const RUNS = 5;
const REPEATS = 3;
/** Of J uniform in ±1..7. */
const MEAN_SQUARED_COUPLING = 20;

interface Measure {
  readonly seconds: number;
  readonly energy: number;
}

/** Σ J·(2xᵢ − 1)(2xⱼ − 1) with random J, over the given pairs. */
function spinGlass(bits: number, pairs: (random: Random) => [number, number][]): Matrix {
  const random = new Random(1);
  const builder = new MatrixBuilder(bits);
  for (const [i, j] of pairs(random)) {
    const coupling = (1 + random.below(7)) * (random.bits() < 0 ? -1 : 1);
    builder.add(i, j, 4 * coupling);
    builder.add(i, i, -2 * coupling);
    builder.add(j, j, -2 * coupling);
  }
  return builder.build();
}

function sparseGlass(bits: number, degree: number): Matrix {
  return spinGlass(bits, (random) =>
    Array.from({ length: (bits * degree) / 2 }, (_, k) => [k % bits, (k + 1 + random.below(bits - 1)) % bits]),
  );
}

function allPairs(count: number): [number, number][] {
  return Array.from({ length: count }, (_, j) => Array.from({ length: j }, (_, i): [number, number] => [i, j])).flat();
}

/** One bit a square: −1 for a queen, +2 for two that attack each other. */
function queens(n: number): Matrix {
  const builder = new MatrixBuilder(n * n);
  for (let square = 0; square < n * n; square++) builder.add(square, square, -1);
  for (const [i, j] of allPairs(n * n)) {
    const across = Math.abs((i % n) - (j % n));
    const down = Math.floor(j / n) - Math.floor(i / n);
    if (across === 0 || down === 0 || across === down) builder.add(i, j, 2);
  }
  return builder.build();
}

function measureFlip(matrix: Matrix, temperatures: Float64Array): Measure {
  const chain = new Metropolis(matrix, new Random(1));
  const began = process.cpuUsage();
  let total = 0;
  for (let run = 0; run < RUNS; run++) {
    chain.randomise();
    for (const temperature of temperatures) chain.sweep(temperature);
    total += chain.energy;
  }
  const { user, system } = process.cpuUsage(began);
  return { seconds: (user + system) / 1e6, energy: total / RUNS };
}

function measureC(program: string, matrix: Matrix, temperatures: Float64Array): Measure {
  const { start, neighbours, values } = adjacencyOf(matrix);
  const head = Int32Array.of(matrix.bits, neighbours.length, SWEEPS, RUNS);
  const arrays = [head, start, neighbours, matrix.linear, values, temperatures];
  const input = Buffer.concat(arrays.map((array) => new Uint8Array(array.buffer)));
  const [seconds, energy] = execFileSync(program, { input, encoding: "utf8" }).split(" ").map(Number);
  return { seconds, energy };
}

const program = join(scratchDirectory(), "metropolis");
const source = fileURLToPath(new URL("metropolis.c", import.meta.url));
execFileSync(process.env.CC ?? "cc", ["-O3", "-o", program, source, "-lm"], { stdio: "inherit" });

// A spin glass freezes near √(Σ J²) over a bit's couplers, so its runs start there and not where a penalty's would.
const cases: [name: string, matrix: Matrix, hot?: number][] = [
  ["sparse spin glass", sparseGlass(5000, 6), Math.sqrt(6 * MEAN_SQUARED_COUPLING)],
  ["dense spin glass", spinGlass(1000, () => allPairs(1000)), Math.sqrt(999 * MEAN_SQUARED_COUPLING)],
  ["50 queens", queens(50)],
];
const rows = cases.map(([name, matrix, hot]) => {
  const schedule = { ...scheduleFor(matrix), ...(hot && { hot }) };
  const temperatures = Float64Array.from({ length: SWEEPS }, (_, sweep) => temperatureAt(schedule, sweep, SWEEPS));
  const repeats = Array.from({ length: REPEATS }, () => [
    measureFlip(matrix, temperatures),
    measureC(program, matrix, temperatures),
  ]);
  const [flip, c] = [0, 1].map(
    (side) => (matrix.bits * SWEEPS * RUNS) / 1e6 / median(repeats.map((pair) => pair[side].seconds)),
  );
  return [name, matrix.bits, matrix.columns.length, flip, c, flip / c, ...repeats[0].map(({ energy }) => energy)];
});

console.log(`${describeMachine()}. Millions of proposals a CPU second, ${RUNS} runs of ${SWEEPS} sweeps.\n`);
const header = ["Matrix", "Bits", "Couplers", "flip", "C", "flip / C", "Mean energy, flip", "Mean energy, C"];
console.log(markdownTable(header, rows));
