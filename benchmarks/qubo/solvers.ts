import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { QuboError } from "../../src/support/errors.js";
import { packagePath } from "../../src/support/package.js";
import { scratchDirectory } from "../support/measure.js";
import { STROKES } from "../support/plot.js";
import { run, runQuboTs } from "../support/processes.js";
import { termsOf, type Entry, type Instance } from "./instances.js";

export interface Limits {
  readonly seconds: number;
  readonly threads: number;
  readonly seed: number;
}

export interface Outcome {
  /** The best sample, whose energy the benchmark works out for itself. */
  readonly bits: readonly number[];
  readonly history: readonly { readonly seconds: number; readonly energy: number }[];
}

export interface Solver {
  readonly label: string;
  readonly stroke: string;
  /** Undefined if it does not take the instance. */
  solve(instance: Instance, limits: Limits): Promise<Outcome | undefined>;
}

export const FROM_MATRIX: Solver = {
  label: "qubo-ts, coo",
  stroke: STROKES.blue,
  async solve(instance, limits) {
    const { stdout, history } = await runOurs([cooFile(instance), "--output-mode", "json", "-v"], limits);
    const sample = JSON.parse(stdout.split("\n")[0]) as Record<string, number>;
    return { bits: Array.from({ length: instance.bits }, (_, bit) => sample[bit]), history };
  },
};

export const FROM_MINIZINC: Solver = {
  label: "qubo-ts, MiniZinc",
  stroke: STROKES.green,
  async solve({ isCut, bits, entries }, limits) {
    if (!isCut) return undefined;
    const [from, to, weight] = [0, 1, 2].map((column) => `[${entries.map((entry) => entry[column]).join()}]`);
    const model = `array[1..${bits}] of var bool: x;
      array[int] of int: u = ${from}; array[int] of int: v = ${to}; array[int] of int: w = ${weight};
      solve maximize sum(e in index_set(w))(w[e] * (x[u[e]] != x[v[e]]));
      output [show([bool2int(each) | each in x])];`;
    // Under -v the compiler would keep paths, which takes seconds. So there is no history.
    const { stdout } = await runOurs([fileWith("max-cut.mzn", model)], limits);
    const sample = stdout.startsWith("[")
      ? (JSON.parse(stdout.split("\n")[0]) as number[])
      : new Array<number>(bits).fill(0);
    return { bits: sample, history: [] };
  },
};

/** `python` can import dwave.samplers. Its start and the reading of the file are not timed. */
export function dwaveAnnealer(python: string): Solver {
  return {
    label: "D-Wave's SA",
    stroke: STROKES.dashed,
    async solve(instance, { seconds, seed }) {
      const script = packagePath("benchmarks", "qubo", "dwave_annealer.py");
      return JSON.parse(await runPeer(python, [script, cooFile(instance), `${seconds}`, `${seed}`])) as Outcome;
    },
  };
}

/** MQLib maximises, and reads a cut or a symmetric matrix as the instances have them. */
export function mqlib(program: string): Solver {
  return {
    label: "MQLib BURER2002",
    stroke: STROKES.dotted,
    async solve({ isCut, bits, entries }, { seconds, seed }) {
      const rows = entries.map(([i, j, weight]): Entry => [i, j, isCut ? weight : -weight]);
      const file = fileWith("instance.txt", `${bits} ${rows.length}\n${linesOf(rows)}`);
      const flags = [isCut ? "-fM" : "-fQ", file, "-h", "BURER2002", "-r", `${seconds}`, "-s", `${seed}`, "-ps"];
      const lines = (await runPeer(program, flags)).trim().split("\n");
      const records = lines[0]
        .slice(lines[0].lastIndexOf("[") + 1, -1)
        .split(";")
        .map((each) => each.split(":").map(Number));
      return {
        bits: lines[lines.length - 1]
          .trim()
          .split(" ")
          .map((side) => Number(side === "1")),
        history: records.map(([value, time]) => ({ seconds: time, energy: -value })),
      };
    },
  };
}

/** The whole process is timed, with its start, the reading and any compilation. */
async function runOurs(
  input: string[],
  { seconds, threads, seed }: Limits,
): Promise<Pick<Outcome, "history"> & { stdout: string }> {
  const limits = ["-t", `${Math.round(1000 * seconds)}`, "-p", `${threads}`, "-r", `${seed}`];
  const { stdout, stderr } = await runQuboTs([...input, ...limits]);
  const remarks = stderr.matchAll(/^([\d.]+) s: \S+ found \w+ (\S+)$/gm);
  return {
    stdout,
    history: Array.from(remarks, ([, time, value]) => ({ seconds: Number(time), energy: Number(value) })),
  };
}

async function runPeer(program: string, args: string[]): Promise<string> {
  const { code, stdout, stderr } = await run(program, args);
  if (code !== 0) throw new QuboError(`${program} failed: ${stderr || stdout}`);
  return stdout;
}

function cooFile(instance: Instance): string {
  const linear = new Array<number>(instance.bits).fill(0);
  const couplers: Entry[] = [];
  for (const [i, j, weight] of termsOf(instance)) {
    if (i === j) linear[i - 1] += weight;
    else couplers.push([i - 1, j - 1, weight]);
  }
  const terms = [...linear.map((weight, bit): Entry => [bit, bit, weight]), ...couplers];
  return fileWith("instance.coo", `# vartype=BINARY\n${linesOf(terms)}`);
}

function linesOf(entries: readonly Entry[]): string {
  return entries.map((entry) => `${entry.join(" ")}\n`).join("");
}

function fileWith(name: string, text: string): string {
  const file = join(scratchDirectory(), name);
  writeFileSync(file, text);
  return file;
}
