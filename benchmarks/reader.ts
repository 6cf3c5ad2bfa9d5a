// The time and memory that a 10 MB FlatZinc file costs, beside fzn-gecode. Each file ends in a contradiction, so that
// a whole process is reading, setting up and no search.
import { spawnSync } from "node:child_process";
import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../src/support/package.js";
import { Random } from "../src/support/random.js";
import { markdownTable } from "./support/markdown.js";
import { describeMachine, median, scratchDirectory } from "./support/measure.js";

const ROUNDS = 5;
const CONSTRAINTS = 100_000;
/** By predicate: the least right-hand side. */
const SUMS: Record<string, number> = { int_lin_le: 100, int_lin_ne: 0 };
const TIME_TARGET = 3.5;
const MEGABYTES_TARGET = 400;

/** A model with so many constraints, a tenth as many variables, and an array of ten times as many entries. */
function flatZinc(constraints: number, predicate: string): string {
  const random = new Random(1);
  const variables = constraints / 10;
  const entries = constraints * 10;
  const list = (length: number, entry: (at: number) => string | number, separator = ","): string =>
    Array.from({ length }, (_, at) => entry(at)).join(separator);
  const sum = (): string => `[${list(4, () => 1 + random.below(9))}],[${list(4, () => `x${random.below(variables)}`)}]`;
  return [
    `array [1..${entries}] of int: data = [${list(entries, () => random.below(100))}];`,
    list(variables, (at) => `var 0..9: x${at} :: output_var;`, "\n"),
    `var 1..${entries}: position;`,
    "constraint array_int_element(position,data,x0);",
    list(constraints - 2, () => `constraint ${predicate}(${sum()},${SUMS[predicate] + random.below(100)});`, "\n"),
    "constraint int_lt(x0,0);",
    "solve satisfy;\n",
  ].join("\n");
}

function run(command: string, args: string[]): { seconds: number; stderr: string } {
  const start = performance.now();
  const { stdout, stderr, error } = spawnSync(command, args, { encoding: "utf8" });
  if (error) throw new Error(`${command} cannot be run: ${error.message}`);
  if (!stdout.includes("=====UNSATISFIABLE=====")) throw new Error(`${command} failed:\n${stdout}${stderr}`);
  return { seconds: (performance.now() - start) / 1000, stderr };
}

const folder = scratchDirectory();
const memoryProbe = join(folder, "memory.cjs");
writeFileSync(memoryProbe, 'process.on("exit", () => console.error(process.resourceUsage().maxRSS));');

const files = [
  [CONSTRAINTS / 10, "int_lin_le"],
  [CONSTRAINTS, "int_lin_le"],
  [CONSTRAINTS, "int_lin_ne"],
] as const;
const results = files.map(([constraints, predicate]) => {
  const file = join(folder, `${constraints}.fzn`);
  writeFileSync(file, flatZinc(constraints, predicate));
  // Taking turns lets both feel the same load on the machine.
  const rounds = Array.from({ length: ROUNDS }, () => ({
    ours: run(process.execPath, ["--require", memoryProbe, packagePath("bin", "qubo-ts.cjs"), file]),
    gecode: run("fzn-gecode", [file]),
  }));
  const seconds = median(rounds.map(({ ours }) => ours.seconds));
  const gecode = median(rounds.map(({ gecode }) => gecode.seconds));
  const memory = Math.max(...rounds.map(({ ours }) => Number(ours.stderr) * 1024)) / 1e6;
  return { constraints, predicate, size: statSync(file).size / 1e6, seconds, gecode, ratio: seconds / gecode, memory };
});

const [small, large] = results;
console.log(`Whole processes, medians of ${ROUNDS} runs. ${describeMachine()}\n`);
console.log(
  markdownTable(
    ["Constraints", "Of", "File (MB)", "qubo-ts (s)", "fzn-gecode (s)", "Ratio", "qubo-ts peak memory (MB)"],
    results.map((result) => Object.values(result)),
  ),
);
console.log(`Ten times the file takes ${(large.seconds / small.seconds).toFixed(1)} times the time.`);
console.log(`Targets for the larger files: a ratio of at most ${TIME_TARGET}, and at most ${MEGABYTES_TARGET} MB.`);
if (!results.slice(1).every(({ ratio, memory }) => ratio <= TIME_TARGET && memory <= MEGABYTES_TARGET))
  process.exitCode = 1;
