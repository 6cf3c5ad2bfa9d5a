// The general annealer beside hand-tuned loops, how its set-up grows, and what a second thread adds.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { Command, Option } from "commander";
import { buildSync } from "esbuild";
import { integerIn, positiveNumber } from "../src/cli/flag-values.js";
import { QuboError } from "../src/support/errors.js";
import { packagePath } from "../src/support/package.js";
import type { Yardstick } from "./hand-tuned.js";
import { runBenchmark } from "./support/command.js";
import { flatFileOf } from "./support/flat-files.js";
import { markdownTable, type Cell } from "./support/markdown.js";
import { describeMachine, mean, median, scratchDirectory } from "./support/measure.js";
import { runQuboTs, type MeasuredRun } from "./support/processes.js";

interface Flags {
  readonly seeds: number;
  readonly seconds: number;
  readonly limit: number;
  readonly only?: keyof typeof PARTS;
}

const PARTS = { yardstick: besideHandTuned, scaling: growthOfSetUp, threads: movesByThreads };

const command = new Command("npm run bench:speed --")
  .option("--seeds <count>", "annealer runs for each problem beside the hand-tuned loops", integerIn(1, 1000), 20)
  .option("--seconds <time>", "for each hand-tuned loop, and for each count of moves", positiveNumber, 5)
  .option("--limit <seconds>", "for one annealer run", positiveNumber, 60)
  .addOption(new Option("--only <part>").choices(Object.keys(PARTS)));

await runBenchmark(command, async (flags: Flags) => {
  console.log(`${describeMachine()}. All runs use --sampler anneal.\n`);
  for (const part of flags.only ? [PARTS[flags.only]] : Object.values(PARTS)) console.log(await part(flags));
});

/** A run that reaches the limit adds its time and no solution, so the mean is never flattered. */
async function besideHandTuned({ seeds, seconds, limit }: Flags): Promise<string> {
  const rows: Cell[][] = [];
  for (const { model, n, seconds: handTuned } of runHandTuned(seconds)) {
    const file = await flatModel(model, n);
    const runs: MeasuredRun[] = [];
    for (let seed = 1; seed <= seeds; seed++) runs.push(await anneal(file, seed, 1, limit));
    const times = runs.map(({ statistics }) => statistics.solveTime);
    const solved = runs.filter(isSolved).length;
    const perSolution = (mean(times) * seeds) / solved;
    rows.push([`${model} ${n}`, `${solved}/${seeds}`, perSolution, median(times), handTuned, perSolution / handTuned]);
  }
  return markdownTable(["Problem", "Solved", "Mean solveTime, s", "Median, s", "Hand-tuned, s", "Ratio"], rows);
}

async function growthOfSetUp({ limit }: Flags): Promise<string> {
  const rows: Cell[][] = [];
  for (const n of [500, 1000, 2000, 5000]) {
    const run = await anneal(await flatModel("queens", n), 1, 1, limit);
    const { initTime, solveTime } = run.statistics;
    rows.push([n, isSolved(run) ? "yes" : "no", initTime, solveTime, run.megabytes]);
  }
  return markdownTable(["Queens", "Solved", "initTime, s", "solveTime, s", "Peak memory, MB"], rows);
}

/** No Costas array of order 32 is known, so every run lasts to its limit. */
async function movesByThreads({ seconds }: Flags): Promise<string> {
  const file = await flatModel("costas", 32);
  const moves: number[][] = [[], []];
  for (const seed of [1, 2, 3]) {
    for (const threads of [1, 2]) {
      const { statistics } = await anneal(file, seed, threads, seconds);
      moves[threads - 1].push(statistics.moves);
    }
  }
  const [one, two] = moves.map(median);
  const header = [`Median moves in ${seconds} s`, "One thread", "Two threads", "Ratio"];
  return markdownTable(header, [["costas 32", one, two, two / one]]);
}

/** As plain JavaScript in a process of its own, since tsx adds a cost to every closure. */
function runHandTuned(seconds: number): Yardstick[] {
  const outfile = join(scratchDirectory(), "hand-tuned.mjs");
  buildSync({ entryPoints: [packagePath("benchmarks", "hand-tuned.ts")], outfile });
  return JSON.parse(execFileSync(process.execPath, [outfile, String(seconds)], { encoding: "utf8" }));
}

function flatModel(model: string, n: number): Promise<string> {
  return flatFileOf({ files: [packagePath("benchmarks", "models", `${model}.mzn`)], data: [`n=${n};`] });
}

async function anneal(file: string, seed: number, threads: number, seconds: number): Promise<MeasuredRun> {
  const flags = ["-r", seed, "-p", threads, "-t", Math.round(1000 * seconds)].map(String);
  const run = await runQuboTs([file, "--sampler", "anneal", "-s", ...flags]);
  if (!("moves" in run.statistics))
    throw new QuboError(`the search did not start within ${seconds} s: allow more time`);
  return run;
}

function isSolved({ stdout }: MeasuredRun): boolean {
  return stdout.includes("----------\n");
}
