// Runs a year of the MiniZinc Challenge, and compares with its official results cut to the same time.
import { Command } from "commander";
import { integerIn, positiveNumber } from "../src/cli/flag-values.js";
import { QuboError } from "../src/support/errors.js";
import { packagePath } from "../src/support/package.js";
import { challengeInstances, PEERS, type ChallengeInstance, type Peer } from "./challenge/official.js";
import { contradiction, score, SCORE_HEADER, type Outcome } from "./challenge/score.js";
import { runBenchmark } from "./support/command.js";
import { markdownTable } from "./support/markdown.js";
import { describeMachine } from "./support/measure.js";
import { run } from "./support/processes.js";

interface Flags {
  readonly samplers: string;
  readonly seconds: number;
  readonly seed: number;
  readonly instances?: RegExp;
}

/** How long after its time limit a run that has not ended is stopped. */
const OVERRUN_MILLISECONDS = 10_000;

const command = new Command("npm run bench:challenge --")
  .argument("<checkout>", "of MiniZinc/minizinc.github.io")
  .argument("<year>", "of the Challenge", integerIn(2012, 9999))
  .option("--samplers <names>", "with commas between them", "auto,anneal")
  .option("--seconds <limit>", "for each run, compilation included", positiveNumber, 20)
  .option("--seed <number>", "for every run", integerIn(0, 2 ** 31), 1)
  .option("--instances <pattern>", "only names that match this regular expression", (text) => RegExp(text));

await runBenchmark(command, async (flags: Flags) => {
  const [checkout, year] = command.processedArgs as [string, number];
  const instances = challengeInstances(checkout, year, flags.seconds).filter(
    ({ name }) => flags.instances?.test(name) ?? true,
  );
  if (instances.length === 0) throw new QuboError("no instance is selected");
  const samplers = flags.samplers.split(",");
  const outcomes = samplers.map((): Outcome[] => []);
  for (const instance of instances) {
    for (const [k, sampler] of samplers.entries()) {
      const outcome = await solve(instance, sampler, flags);
      const wrong = contradiction(outcome);
      if (wrong) process.exitCode = 1;
      outcomes[k].push(outcome);
      const details = [outcome.standing ?? "none", outcome.claim, outcome.error, wrong && `WRONG: ${wrong}`];
      console.error(`${instance.name}, ${sampler}: ${details.filter((each) => each !== undefined).join(", ")}`);
    }
  }
  const peers = Object.keys(PEERS) as Peer[];
  const rows = instances.map((instance, at) => [
    instance.name,
    instance.goal,
    instance.best,
    ...outcomes.map((own) => own[at].standing),
    ...peers.map((peer) => instance.peers[peer]),
  ]);
  const scores = samplers.map((sampler, k) => [sampler, ...score(outcomes[k])]);
  console.log(markdownTable(["Instance", "Goal", "Record", ...samplers, ...peers], rows));
  console.log(markdownTable(["Sampler", ...SCORE_HEADER], scores));
  console.log(`${instances.length} instances, ${flags.seconds} s, one thread, on ${describeMachine()}.`);
  console.log("A peer's column gives instances won–lost. Its results are the official ones, from other hardware.");
});

/** The models need a recent MiniZinc, so the WebAssembly one compiles them. */
async function solve(instance: ChallengeInstance, sampler: string, { seconds, seed }: Flags): Promise<Outcome> {
  const milliseconds = Math.round(1000 * seconds);
  const flags = ["--minizinc", "wasm", "--output-mode", "dzn", "--output-objective", "--sampler", sampler];
  const limits = ["-p", 1, "-r", seed, "-t", milliseconds].map(String);
  const { code, stdout, stderr } = await run(
    process.execPath,
    [packagePath("bin", "qubo-ts.cjs"), ...instance.files, ...flags, ...limits],
    { timeout: milliseconds + OVERRUN_MILLISECONDS },
  );
  const objective = /^_objective = (.*);$/m.exec(stdout)?.[1];
  const isComplete = /^==========$/m.test(stdout);
  return {
    instance,
    standing: /^----------$/m.test(stdout) ? Number(objective ?? 0) : undefined,
    claim: stdout.includes("=====UNSATISFIABLE=====") ? "unsatisfiable" : isComplete ? "complete" : undefined,
    error: code === 0 ? undefined : stderr.trim().split("\n").at(-1) || `exit code ${code}`,
  };
}
