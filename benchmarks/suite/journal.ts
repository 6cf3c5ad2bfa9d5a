import { appendFileSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Solver } from "./solvers.js";
import type { Verdict } from "./verify.js";

export interface RunKey {
  readonly instance: string;
  readonly solver: Solver;
  readonly seed: number;
}

export interface Run extends RunKey, Verdict {
  readonly finished: string;
}

/** Finished runs, one a line. Each shard appends to a file of its own, and all files in the directory are read. */
export class Journal {
  private readonly runs = new Map<string, Run>();
  private readonly file: string;

  constructor(directory: string, name: string) {
    mkdirSync(directory, { recursive: true });
    this.file = join(directory, `${name}.jsonl`);
    const files = readdirSync(directory).filter((file) => file.endsWith(".jsonl"));
    const lines = files.flatMap((file) => readFileSync(join(directory, file), "utf8").split("\n"));
    const runs = lines.flatMap(parseRun).sort((a, b) => a.finished.localeCompare(b.finished));
    for (const run of runs) this.runs.set(keyOf(run), run);
  }

  /** The latest such run. */
  find(key: RunKey): Run | undefined {
    return this.runs.get(keyOf(key));
  }

  record(key: RunKey, verdict: Verdict): Run {
    const run = { ...key, ...verdict, finished: new Date().toISOString() };
    // The line break comes first, so that a line that an interruption cut short spoils no other.
    appendFileSync(this.file, `\n${JSON.stringify(run)}`);
    this.runs.set(keyOf(run), run);
    return run;
  }
}

function keyOf({ instance, solver, seed }: RunKey): string {
  return `${instance} ${solver} ${seed}`;
}

function parseRun(line: string): Run[] {
  try {
    return [JSON.parse(line) as Run];
  } catch {
    return [];
  }
}
