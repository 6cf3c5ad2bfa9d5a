import type { Output } from "../support/processes.js";

/** Makes MiniZinc print each solution as data, with its objective and the time since the start. */
export const OUTPUT_FLAGS = ["--output-mode", "dzn", "--output-objective", "--output-time"];

export interface Answer {
  /** An assignment to each of the model's variables. */
  readonly dzn: string;
  readonly objective?: number;
  readonly seconds: number;
}

export interface Transcript {
  readonly answers: readonly Answer[];
  /** What the solver claims to have proved. */
  readonly claim?: "complete" | "unsatisfiable";
  readonly error?: string;
  /** The search of qubo-ts that found the last answer. */
  readonly foundBy?: string;
}

const OBJECTIVE = /^_objective = (.*);\n/m;

export function readTranscript({ code, stdout, stderr }: Output): Transcript {
  const blocks = stdout.replaceAll("\r", "").split(/^----------\n/m);
  const ending = blocks.pop()!;
  const answers = blocks.map((block) => answerOf(block, Number(/^% time elapsed: (\S+) s\n(?!.)/m.exec(block)?.[1])));
  if (code !== 0 || ending.includes("=====ERROR=====")) {
    const cause = /^.*error.*(\n.*)?/im.exec(stderr)?.[0] ?? stderr.trim().split("\n").at(-1);
    return { answers, error: cause?.trim() || `exit code ${code}` };
  }
  if (ending.includes("=====UNSATISFIABLE=====")) return { answers, claim: "unsatisfiable" };
  return /^==========$/m.test(ending) ? { answers, claim: "complete" } : { answers };
}

export function answerOf(text: string, seconds: number): Answer {
  if (Number.isNaN(seconds)) throw new Error(`MiniZinc gave no time for this solution:\n${text}`);
  const objective = OBJECTIVE.exec(text)?.[1];
  const dzn = text.replace(OBJECTIVE, "").replace(/^%.*\n/gm, "");
  return { dzn, objective: objective === undefined ? undefined : Number(objective), seconds };
}
