// Tours of growing size: what tuned weights cost in time and memory, and what `flip` gains by them.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { integerIn, positiveNumber } from "../src/cli/flag-values.js";
import { Random } from "../src/support/random.js";
import { literal } from "./real-size/instance.js";
import { runBenchmark } from "./support/command.js";
import { flatFileOf } from "./support/flat-files.js";
import { markdownTable, type Cell } from "./support/markdown.js";
import { describeMachine, median, scratchDirectory } from "./support/measure.js";
import { runQuboTs } from "./support/processes.js";

interface Flags {
  readonly seeds: number;
  readonly seconds: number;
}

const TOWNS = [20, 50, 72, 100];
const SIDE = 100;
const WEIGHTS = ["proved", "tuned"];

const command = new Command("npm run bench:tuning --")
  .option("--seeds <count>", "runs of flip under each kind of weights", integerIn(1, 1000), 3)
  .option("--seconds <time>", "for each run, tuning included", positiveNumber, 20);

await runBenchmark(command, async (flags: Flags) => {
  const rows: Cell[][] = [];
  for (const towns of TOWNS) {
    const file = await randomTour(towns);
    const row: Cell[] = [towns];
    for (const weights of WEIGHTS) {
      const output = join(scratchDirectory(), "tour.coo");
      const { seconds, megabytes } = await runQuboTs(["compile", file, "--weights", weights, "--output", output]);
      row.push(seconds, megabytes, await medianLength(file, weights, flags));
    }
    rows.push(row);
  }
  console.log(`${describeMachine()}\n`);
  console.log(markdownTable(["Towns", ...WEIGHTS.flatMap((kind) => [`${kind}: compile, s`, "MB", "length"])], rows));
});

function randomTour(towns: number): Promise<string> {
  const random = new Random(towns);
  const places = Array.from({ length: towns }, () => [random.below(SIDE), random.below(SIDE)]);
  const distances = places.map(([x, y]) => places.map(([u, v]) => Math.round(Math.hypot(x - u, y - v))));
  const model = join(scratchDirectory(), "tour.mzn");
  writeFileSync(
    model,
    `include "circuit.mzn"; int: n = ${towns}; array[1..n, 1..n] of int: distance = ${literal(distances)};
    array[1..n] of var 1..n: next; constraint circuit(next); solve minimize sum(i in 1..n)(distance[i, next[i]]);`,
  );
  return flatFileOf({ files: [model], data: [] });
}

/** A run without a solution counts as infinitely long. */
async function medianLength(file: string, weights: string, { seeds, seconds }: Flags): Promise<number> {
  const lengths: number[] = [];
  for (let seed = 1; seed <= seeds; seed++) {
    const flags = ["--weights", weights, "-r", seed, "-p", 1, "-t", Math.round(1000 * seconds)].map(String);
    const { statistics } = await runQuboTs([file, "--sampler", "flip", "-s", ...flags]);
    lengths.push(statistics.objective ?? Infinity);
  }
  return median(lengths);
}
