import { spawn, type ChildProcessByStdio } from "node:child_process";
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";
import type { Matrix } from "../qubo/matrix.js";
import { QuboError } from "../support/errors.js";
import { packagePath } from "../support/package.js";
import { moduleAndClassOf, type DimodSamplerName } from "./name.js";

/** Keyword arguments of the sampler's `sample`, each as JSON text, so that Python tells 1.0 from 1 and rounds no integer. */
export type SamplerOptions = ReadonlyMap<string, string>;

/** The range of seeds that D-Wave's samplers take. */
const SEEDS = 2 ** 31 - 1;
const IS_WINDOWS = process.platform === "win32";

/** A Python that holds one dimod sampler, until `signal` fires or it is closed. child.py is its side of the exchange. */
export class PythonProcess {
  private readonly child: ChildProcessByStdio<Writable, Readable, null>;
  private readonly replies: AsyncIterator<string>;
  /** Why the process is gone. */
  private readonly ended: Promise<string>;

  constructor(
    private readonly sampler: DimodSamplerName,
    options: SamplerOptions,
    private readonly signal: AbortSignal,
  ) {
    const python = process.env.QUBO_TS_PYTHON || (IS_WINDOWS ? "python" : "python3");
    // In a group of its own, Ctrl-C does not reach it, and the processes that it starts can be ended with it.
    this.child = spawn(python, [packagePath("src", "dimod", "child.py")], {
      stdio: ["pipe", "pipe", "inherit"],
      detached: !IS_WINDOWS,
      windowsHide: true,
    });
    this.ended = new Promise((resolve) => {
      this.child.on("error", ({ code }: NodeJS.ErrnoException) => {
        const cause = code === "ENOENT" ? `there is no ${python}` : `${python} cannot be run (${code})`;
        resolve(`${cause}: install Python with dimod, or name its interpreter in QUBO_TS_PYTHON`);
      });
      this.child.on("exit", (code, killer) => resolve(`${python} ended with ${killer ?? `code ${code}`}`));
    });
    // A write fails only if Python has ended, and `ended` tells of that.
    this.child.stdin.on("error", () => {});
    this.replies = createInterface({ input: this.child.stdout })[Symbol.asyncIterator]();
    process.on("exit", this.close);
    signal.addEventListener("abort", this.close);

    const { module, name } = moduleAndClassOf(sampler);
    const fields = Array.from(options, ([key, json]) => `${JSON.stringify(key)}:${json.replace(/[\r\n]/g, " ")}`);
    this.child.stdin.write(`{"module":"${module}","name":"${name}","options":{${fields.join()}}}\n`);
  }

  /** One call of the sampler: up to `limit` distinct samples, lowest energy first. Read them all before the next call. */
  async *sample(matrix: Matrix, seed: number, limit: number = Infinity): AsyncGenerator<Uint8Array> {
    if (this.signal.aborted) return;
    this.child.stdin.write(`${JSON.stringify({ ...vectorsOf(matrix), seed: Math.abs(seed) % SEEDS, limit })}\n`);
    for (;;) {
      const { done, value: line } = await this.replies.next();
      if (this.signal.aborted || line === "null") return;
      if (done) throw new QuboError(`${this.sampler}: ${await this.ended}`);
      if (!/^"[01]*"$/.test(line)) throw new QuboError(`${this.sampler}: ${causeIn(line)}`);
      yield Uint8Array.from(line.slice(1, -1), Number);
    }
  }

  readonly close = (): void => {
    process.off("exit", this.close);
    this.signal.removeEventListener("abort", this.close);
    const { pid, exitCode, signalCode } = this.child;
    if (pid === undefined || exitCode !== null || signalCode !== null) return;
    try {
      process.kill(IS_WINDOWS ? pid : -pid, "SIGKILL");
    } catch {
      // It has just ended by itself.
    }
  };
}

/** As dimod's `from_numpy_vectors` takes them. */
function vectorsOf({ bits, offset, linear, rowStart, columns, values }: Matrix): object {
  const rows = new Array<number>(columns.length);
  for (let row = 0; row < bits; row++) rows.fill(row, rowStart[row], rowStart[row + 1]);
  return { offset, linear: Array.from(linear), rows, columns: Array.from(columns), values: Array.from(values) };
}

function causeIn(reply: string): string {
  if (reply.startsWith('{"error": ')) return (JSON.parse(reply) as { error: string }).error;
  return `Python printed ${JSON.stringify(reply.slice(0, 200))} on starting, in place of a reply`;
}
