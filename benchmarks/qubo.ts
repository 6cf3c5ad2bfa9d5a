// Runs the default solver on Gset and Biq Mac instances, beside the best known values and any peers that are given.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { Command, Option } from "commander";
import { integerIn, positiveNumber } from "../src/cli/flag-values.js";
import { writeAtomically } from "../src/support/atomic-file.js";
import { packagePath } from "../src/support/package.js";
import { energyAt, readInstance, type Instance } from "./qubo/instances.js";
import { dwaveAnnealer, FROM_MATRIX, FROM_MINIZINC, mqlib, type Solver } from "./qubo/solvers.js";
import { runBenchmark } from "./support/command.js";
import { markdownTable } from "./support/markdown.js";
import { describeMachine, mean, median } from "./support/measure.js";
import { plotOverTime } from "./support/plot.js";

const INPUTS = { coo: [FROM_MATRIX], minizinc: [FROM_MINIZINC], both: [FROM_MATRIX, FROM_MINIZINC] };

interface Flags {
  readonly instances: string;
  readonly input: keyof typeof INPUTS;
  readonly seconds: number;
  readonly threads: number;
  readonly seeds: number;
  readonly target: number;
  readonly dwave?: string;
  readonly mqlib?: string;
  readonly out: string;
}

interface Run {
  readonly solver: Solver;
  readonly instance: Instance;
  /** In per cent of the best known value. */
  readonly gap: number;
  /** Infinity if the target was not reached. */
  readonly secondsToTarget: number;
}

const command = new Command("npm run bench:qubo --")
  .argument("<checkout>", "of KULeuven-MICAS/openising")
  .option("--instances <names>", "of Gset or Biq Mac, with commas between them", "G1,G22,G35,G39,G55,G67,G70")
  .addOption(new Option("--input <kind>", "what qubo-ts is given").choices(Object.keys(INPUTS)).default("both"))
  .option("--seconds <limit>", "for each run", positiveNumber, 10)
  .option("--threads <count>", "for qubo-ts", integerIn(1, 256), 1)
  .option("--seeds <count>", "runs for each instance and solver", integerIn(1, 1000), 1)
  .option("--target <gap>", "in per cent, for the time to target", positiveNumber, 0.3)
  .option("--dwave <python>", "a Python that can import dwave.samplers")
  .option("--mqlib <program>", "MQLib's executable")
  .option("--out <dir>", "where the table and the plot go", packagePath("benchmarks", "results"));

await runBenchmark(command, async (flags: Flags) => {
  const instances = flags.instances.split(",").map((name) => readInstance(command.args[0], name));
  const solvers = [...INPUTS[flags.input]];
  if (flags.dwave) solvers.push(dwaveAnnealer(flags.dwave));
  if (flags.mqlib) solvers.push(mqlib(flags.mqlib));
  const runs: Run[] = [];
  for (const instance of instances)
    for (let seed = 1; seed <= flags.seeds; seed++)
      for (const solver of solvers) runs.push(...(await measure(solver, instance, seed, flags)));

  const { seconds, threads, seeds, target, out } = flags;
  const text = `${describeMachine()}. Time limit: ${seconds} s. Threads: ${threads} (peers: 1). Seeds: ${seeds}.
A cell has the mean gap to the best known value, and the median time to a gap of ${target}%.\n\n${tableOf(runs, instances, solvers)}`;
  const curves = solvers
    .filter((solver) => solver !== FROM_MINIZINC)
    .map((solver) => {
      const times = runs.filter((run) => run.solver === solver).map((run) => run.secondsToTarget);
      return { ...solver, times: times.filter(Number.isFinite), seeds };
    });
  mkdirSync(out, { recursive: true });
  await writeAtomically(join(out, "qubo.md"), [text]);
  await writeAtomically(join(out, "qubo.svg"), [
    plotOverTime(curves, instances.length, seconds, `Seconds to a gap of ${target}%`),
  ]);
  console.log(`${text}\nResults are in ${out}`);
});

async function measure(solver: Solver, instance: Instance, seed: number, flags: Flags): Promise<Run[]> {
  const outcome = await solver.solve(instance, { ...flags, seed });
  if (!outcome) return [];
  const gapOf = (energy: number): number => (100 * (energy - instance.best)) / Math.abs(instance.best);
  const gap = gapOf(energyAt(instance, outcome.bits));
  const secondsToTarget = outcome.history.find(({ energy }) => gapOf(energy) <= flags.target)?.seconds ?? Infinity;
  console.error(`${instance.name}, ${solver.label}, seed ${seed}: ${gap.toFixed(3)}%`);
  return [{ solver, instance, gap, secondsToTarget }];
}

function tableOf(runs: readonly Run[], instances: readonly Instance[], solvers: readonly Solver[]): string {
  const meanGap = (some: readonly Run[]): string => `${mean(some.map(({ gap }) => gap)).toFixed(3)}%`;
  const withTime = (some: readonly Run[]): string => {
    const time = median(some.map(({ secondsToTarget }) => secondsToTarget));
    return Number.isFinite(time) ? `${meanGap(some)}, ${time.toFixed(1)} s` : meanGap(some);
  };
  const cells = (among: readonly Run[], describe: typeof meanGap): (string | undefined)[] =>
    solvers.map((solver) => {
      const own = among.filter((run) => run.solver === solver);
      return own.length > 0 ? describe(own) : undefined;
    });
  const rows = instances.map((instance) => {
    const { name, bits, best, isCut } = instance;
    return [
      name,
      bits,
      isCut ? -best : best,
      ...cells(
        runs.filter((run) => run.instance === instance),
        withTime,
      ),
    ];
  });
  const header = ["Instance", "Bits", "Best known", ...solvers.map(({ label }) => label)];
  return markdownTable(header, [...rows, ["Mean", "", "", ...cells(runs, meanGap)]]);
}
