// Runs a list of instances on qubo-ts, Gecode and Chuffed, checks every answer, and reports.
import { join } from "node:path";
import { Command, InvalidArgumentError } from "commander";
import { integerIn, positiveNumber } from "../src/cli/flag-values.js";
import { writeAtomically } from "../src/support/atomic-file.js";
import { QuboError } from "../src/support/errors.js";
import { packagePath } from "../src/support/package.js";
import { ownInstances, publicInstances, selectionOptions, type Instance, type Selection } from "./suite/instances.js";
import { Journal, type Run } from "./suite/journal.js";
import { solvedOverTime } from "./suite/plot.js";
import { crossChecked, findersOf, markdownReport, summarise, summaryTable } from "./suite/report.js";
import { solve, SOLVERS, type Limits, type Solver } from "./suite/solvers.js";
import { judge } from "./suite/verify.js";
import { runBenchmark } from "./support/command.js";
import { describeMachine } from "./support/measure.js";

interface Flags extends Selection, Limits {
  readonly solvers: readonly Solver[];
  readonly seeds: number;
  readonly shard?: readonly [part: number, parts: number];
  readonly resume?: boolean;
  readonly out: string;
}

const command = new Command("npm run bench --")
  .description("Runs our own models or, given checkouts, the public list. Needs minizinc with Gecode on the PATH.")
  .option("--solvers <names>", "with commas between them", parseSolvers, [...SOLVERS])
  .option("--seeds <count>", "runs for each instance and solver", integerIn(1, 1000), 3)
  .option("--seconds <limit>", "for each run, compilation included", positiveNumber, 10)
  .option("--threads <count>", "for qubo-ts and Gecode", integerIn(1, 256), 1)
  .option("--shard <k/n>", "only every nth instance, from the kth", parseShard)
  .option("--resume", "keep the runs that have finished, in any shard")
  .option("--out <dir>", "where the results go", packagePath("benchmarks", "results"));
for (const option of selectionOptions()) command.addOption(option);

await runBenchmark(command, async (flags: Flags) => {
  const listed = publicInstances(flags);
  const [part, parts] = flags.shard ?? [1, 1];
  const instances = (listed ?? ownInstances(flags)).filter((_, position) => position % parts === part - 1);
  if (instances.length === 0) throw new QuboError("no instance is selected");

  const directory = join(flags.out, `${listed ? "csplib" : "own"}-${flags.seconds}s-p${flags.threads}`);
  const journal = new Journal(directory, flags.shard ? `runs-${part}-of-${parts}` : "runs");
  const runs = crossChecked(instances, await runAll(instances, journal, flags));
  await report(directory, instances, runs, flags);
  const isOurs = (solver: Solver): boolean => solver !== "gecode" && solver !== "chuffed";
  if (runs.some(({ solver, status }) => isOurs(solver) && status === "wrong")) process.exitCode = 1;
});

async function runAll(instances: Instance[], journal: Journal, flags: Flags): Promise<Run[]> {
  const total = instances.length * flags.solvers.length * flags.seeds;
  const runs: Run[] = [];
  for (let seed = 1; seed <= flags.seeds; seed++) {
    for (const instance of instances) {
      for (const solver of flags.solvers) {
        const key = { instance: instance.name, solver, seed };
        const kept = flags.resume ? journal.find(key) : undefined;
        const run =
          kept ?? journal.record(key, await judge(instance, await solve(solver, instance, seed, flags), flags.seconds));
        runs.push(run);
        if (!kept) console.error(`[${runs.length}/${total}] ${describeRun(run)}`);
      }
    }
  }
  return runs;
}

function describeRun({ instance, solver, seed, status, objective, lastSeconds, remark }: Run): string {
  const details = [status, objective, lastSeconds === undefined ? undefined : `${lastSeconds} s`, remark];
  return `${instance}, ${solver}, seed ${seed}: ${details.filter((detail) => detail !== undefined).join(", ")}`;
}

async function report(directory: string, instances: Instance[], runs: Run[], flags: Flags): Promise<void> {
  const { seconds, threads, seeds } = flags;
  const machine = describeMachine();
  const setting = `${machine}. Time limit: ${seconds} s. Threads: ${threads} (Chuffed: 1). Seeds: ${seeds}.`;
  const summary = summarise(runs);
  const files = {
    "results.json": `${JSON.stringify({ machine, seconds, threads, seeds, summary, runs }, undefined, 1)}\n`,
    "results.md": markdownReport(setting, instances, runs),
    "solved.svg": solvedOverTime(runs, instances.length, seconds),
  };
  for (const [name, text] of Object.entries(files)) await writeAtomically(join(directory, name), [text]);
  console.log(
    `\n${setting}\n\n${summaryTable(summary, instances.length)}\n${findersOf(runs)}Results are in ${directory}`,
  );
}

function parseSolvers(text: string): Solver[] {
  const names = text.split(",");
  const known = SOLVERS.filter((solver) => names.includes(solver));
  if (known.length !== new Set(names).size) throw new InvalidArgumentError(`Choose from ${SOLVERS.join(", ")}.`);
  return known;
}

function parseShard(text: string): [number, number] {
  const [, part, parts] = /^(\d+)\/(\d+)$/.exec(text)?.map(Number) ?? [];
  if (!(part >= 1 && part <= parts)) throw new InvalidArgumentError("Expected k/n with 1 ≤ k ≤ n, such as 2/3.");
  return [part, parts];
}
