import { join } from "node:path";
import { CONFIGURATION_FILE } from "../../src/minizinc/configuration.js";
import type { StreamMessage } from "../../src/minizinc/runner.js";
import { gatherSources } from "../../src/minizinc/sources.js";
import { startWasm } from "../../src/minizinc/wasm.js";
import { scratchDirectory } from "../support/measure.js";
import { run, runQuboTs, type Output } from "../support/processes.js";
import { argumentsOf, type Problem } from "./instances.js";
import { OUTPUT_FLAGS, answerOf, readTranscript, type Answer, type Transcript } from "./transcript.js";

/** The first four are samplers of qubo-ts. */
export const SOLVERS = ["auto", "anneal", "qubo", "flip", "gecode", "chuffed"] as const;

export type Solver = (typeof SOLVERS)[number];

export interface Limits {
  /** Compilation included. */
  readonly seconds: number;
  readonly threads: number;
}

interface SolverMessage extends StreamMessage {
  readonly output?: StreamMessage["output"] & { readonly dzn?: string };
  readonly time?: number;
  readonly status?: string;
}

/** How long after its time limit a driver that has not ended is stopped. */
const OVERRUN_MILLISECONDS = 10_000;

/** The clock of the WebAssembly MiniZinc starts once it has loaded. */
const LOADING_MILLISECONDS = 1500;

let registration: Promise<string> | undefined;

/** Gecode and qubo-ts run under the installed MiniZinc. Chuffed is in the WebAssembly one, and has one thread. */
export async function solve(solver: Solver, problem: Problem, seed: number, limits: Limits): Promise<Transcript> {
  const milliseconds = Math.round(1000 * limits.seconds);
  const flags = [...OUTPUT_FLAGS, "--intermediate", "--time-limit", String(milliseconds), "-r", String(seed)];
  const drive = (args: string[]): Promise<Output> =>
    run("minizinc", [...args, ...flags, "-p", String(limits.threads), ...argumentsOf(problem)], {
      timeout: milliseconds + OVERRUN_MILLISECONDS,
    });

  if (solver === "chuffed") return runChuffed(problem, flags, milliseconds);
  if (solver === "gecode") {
    // The library of Gecode 6.2 does not compile with globals.mzn. Where it does compile, it is the stronger choice.
    const own = readTranscript(await drive(["--solver", "gecode"]));
    return own.error === undefined ? own : readTranscript(await drive(["--solver", "gecode", "-G", "std"]));
  }
  const output = await drive([
    "--solver",
    await (registration ??= register()),
    "--sampler",
    solver,
    "--verbose-solving",
  ]);
  const finders = Array.from(output.stderr.matchAll(/^[\d.]+ s: (\w+) found /gm), ([, name]) => name);
  return { ...readTranscript(output), foundBy: finders.at(-1) };
}

/** In WebAssembly, Chuffed does not keep its time limit. So its answers are taken as they come, and it is stopped. */
async function runChuffed(problem: Problem, flags: string[], milliseconds: number): Promise<Transcript> {
  const answers: Answer[] = [];
  let claim: Transcript["claim"];
  let error: string | undefined;
  const onMessage = ({ type, output, message, time, status }: SolverMessage): void => {
    if (type === "solution") answers.push(answerOf(output!.dzn!, time! / 1000));
    if (type === "error") error ??= String(message);
    if (status === "OPTIMAL_SOLUTION") claim = "complete";
    if (status === "UNSATISFIABLE") claim = "unsatisfiable";
  };
  const { args, files } = gatherSources(problem.files, problem);
  const job = startWasm({ args: ["--solver", "chuffed", "-f", ...flags, ...args], files, onMessage });
  let stopped = false;
  const timer = setTimeout(() => {
    stopped = true;
    job.stop();
  }, milliseconds + LOADING_MILLISECONDS);
  const result = await job.result;
  clearTimeout(timer);
  return { answers, claim, error: error ?? (stopped ? undefined : readTranscript(result).error) };
}

/** Named by its path, this checkout's configuration cannot be mistaken for one that the user has registered. */
async function register(): Promise<string> {
  const directory = scratchDirectory();
  await runQuboTs(["register", "--dir", directory]);
  return join(directory, CONFIGURATION_FILE);
}
