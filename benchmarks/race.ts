// Races the compiled QUBO of each model against a problem-specific one, under the same plain annealer.
import { Command, Option } from "commander";
import { WEIGHTS } from "../src/api/choices.js";
import type { CompileOptions } from "../src/index.js";
import { packagePath } from "../src/support/package.js";
import { effortOptions, measure, measureModel, type Result } from "./race/measure.js";
import type { Effort } from "./race/plain-annealer.js";
import { SETS, type Problem } from "./race/problems.js";
import { runBenchmark } from "./support/command.js";
import { markdownTable } from "./support/markdown.js";

interface Flags extends Effort {
  readonly weights: NonNullable<CompileOptions["weights"]>[];
  readonly problems: RegExp;
  readonly sets: (keyof typeof SETS)[];
}

const VERDICTS = ["ahead", "level", "behind"] as const;

const command = new Command("npm run bench:race --")
  .description("Anneals our QUBO and a problem-specific one for each problem.")
  .addOption(
    new Option("--weights <kinds...>", "which of ours run; none runs the other side alone")
      .choices([...WEIGHTS, "none"])
      .default(WEIGHTS),
  )
  .option("--problems <pattern>", "only names that match this regular expression", (text) => RegExp(text), /./)
  .addOption(new Option("--sets <names...>", "of problems").choices(Object.keys(SETS)).default(Object.keys(SETS)));
for (const option of effortOptions()) command.addOption(option);

await runBenchmark(command, async (flags: Flags) => {
  for (const set of flags.sets) {
    const chosen = SETS[set].filter(({ name }) => flags.problems.test(name));
    if (chosen.length === 0) continue;
    console.log(`\n${set}\n`);
    await race(chosen, flags);
  }
});

async function race(problems: readonly Problem[], flags: Flags): Promise<void> {
  const kinds = flags.weights.filter((kind) => WEIGHTS.includes(kind));
  const results: { name: string; expert: Result; ours: Result[] }[] = [];
  for (const problem of problems) {
    const { matrix, value } = problem.expert();
    const file = packagePath("benchmarks", "race", "models", `${problem.name}.mzn`);
    const ours: Result[] = [];
    for (const weights of kinds) ours.push(await measureModel(file, weights, problem.optimum, flags));
    results.push({ name: problem.name, expert: measure(matrix, value, problem.optimum, flags), ours });
  }
  const header = ["Problem", "Expert: bits", "optimal", ...kinds.flatMap((kind) => [`${kind}: bits`, "optimal"])];
  const rows = results.map(({ name, expert, ours }) => [
    name,
    ...[expert, ...ours].flatMap(({ bits, optimal }) => [bits, optimal]),
  ]);
  console.log(markdownTable(header, rows));
  kinds.forEach((kind, k) => {
    const counts = VERDICTS.map(
      (each) => `${results.filter(({ expert, ours }) => verdict(ours[k], expert) === each).length} ${each}`,
    );
    const reached = results.filter(({ ours }) => ours[k].optimal > 0).length;
    console.log(`${kind}: ${counts.join(", ")}; optimum reached on ${reached} of ${results.length}`);
  });
}

/** Level is within a factor of two. */
function verdict(ours: Result, expert: Result): (typeof VERDICTS)[number] {
  if (ours.optimal === 0 || ours.optimal < expert.optimal / 2) return "behind";
  return ours.optimal > expert.optimal * 2 ? "ahead" : "level";
}
