import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchDirectory } from "../support/measure.js";
import { run } from "../support/processes.js";
import { argumentsOf, beats, type Instance, type Problem } from "./instances.js";
import { OUTPUT_FLAGS, readTranscript, type Answer, type Transcript } from "./transcript.js";

export interface Verdict {
  /** `best` matches or beats the record, as any solution of a satisfaction problem does. */
  readonly status: "best" | "solved" | "none" | "wrong" | "error";
  readonly objective?: number;
  /** When the first solution came, and the last. */
  readonly firstSeconds?: number;
  readonly lastSeconds?: number;
  readonly provedOptimal?: boolean;
  readonly remark?: string;
  readonly foundBy?: string;
}

/** A solver that is stopped at the limit needs a moment to print what it has. */
const GRACE_SECONDS = 0.5;
const CHECK_MILLISECONDS = 120_000;

let scratch: string | undefined;

/** Checks a run's last answer within the time limit, and its claims against what is on record. */
export async function judge(instance: Instance, transcript: Transcript, seconds: number): Promise<Verdict> {
  const { claim, error, foundBy } = transcript;
  if (claim === "unsatisfiable") return { status: "wrong", remark: "claims that there is no solution" };
  const answers = transcript.answers.filter((answer) => answer.seconds <= seconds + GRACE_SECONDS);
  const last = answers.at(-1);
  if (!last) return error === undefined ? { status: "none" } : { status: "error", remark: error };

  const rejection = await rejectionOf(instance, last);
  if (rejection) return rejection;
  const { objective } = last;
  const provedOptimal = instance.goal !== "sat" && claim === "complete" && last === transcript.answers.at(-1);
  const fallsShort = beats(instance, instance.best, objective);
  if (provedOptimal && fallsShort) return { status: "wrong", remark: `claims that ${objective} is optimal` };
  if (instance.proved && beats(instance, objective, instance.best)) {
    return { status: "wrong", remark: `${objective} beats the proved optimum` };
  }
  const times = { firstSeconds: answers[0].seconds, lastSeconds: last.seconds };
  return { status: fallsShort ? "solved" : "best", objective, ...times, provedOptimal, remark: error, foundBy };
}

/**
 * Gives the answer to MiniZinc and Gecode as more data, with the standard library alone. As data, sets are compared by
 * MiniZinc itself, and not by Gecode 6.2, which orders them otherwise.
 */
async function rejectionOf(problem: Problem, { dzn, objective }: Answer): Promise<Verdict | undefined> {
  const file = join((scratch ??= scratchDirectory()), "answer.dzn");
  writeFileSync(file, dzn);
  const flags = ["--solver", "gecode", "-G", "std", "--time-limit", String(CHECK_MILLISECONDS), ...OUTPUT_FLAGS];
  // An answer may hold a variable that the model defines. The two values must then be equal.
  flags.push("--allow-multiple-assignments");
  const { answers, claim, error } = readTranscript(await run("minizinc", [...flags, ...argumentsOf(problem), file]));
  const checked = answers.at(-1);
  if (claim === "unsatisfiable") return { status: "wrong", remark: "the answer violates the model" };
  if (!checked) return { status: "error", remark: `the answer could not be checked: ${error ?? "out of time"}` };
  // Gecode would have searched for what the answer left out.
  const open = namesIn(checked.dzn).find((name) => !namesIn(dzn).includes(name));
  if (open) return { status: "wrong", remark: `the answer has no value for ${open}` };
  if (checked.objective === objective) return undefined;
  return { status: "wrong", remark: `the objective is ${checked.objective}, and not ${objective}` };
}

function namesIn(dzn: string): string[] {
  return dzn.match(/^\S+(?= =)/gm) ?? [];
}
