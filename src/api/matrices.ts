import { readMatrixFile } from "../formats/matrix-files/read.js";
import { MATRIX_SAMPLERS, sampleMatrixFile } from "../solve/matrix/sample-matrix.js";
import type { Solution, Status } from "../solve/options.js";
import { CALLBACK, check, checkOptions, COUNT, either, oneOf, TEXT } from "./checks.js";
import { BYTES } from "./models.js";
import { SAMPLE_RULES, type SampleOptions } from "./sampling.js";

export interface SolveMatrixOptions extends Omit<SampleOptions, "sampler" | "decompose"> {
  /** Default "auto". */
  readonly sampler?: "auto" | "qubo";
  /** The name that messages give the source. */
  readonly file?: string;
  /** For a coo file that does not state it. Default "BINARY". */
  readonly vartype?: "BINARY" | "SPIN";
  /** Runs this many searches of their own, and gives the best state of each. */
  readonly reads?: number;
  /** The length of each, in steps of a few milliseconds. By default it grows with the matrix. */
  readonly steps?: number;
  /** Receives warnings about the file. */
  readonly onLog?: (text: string) => void;
}

export interface MatrixResult {
  readonly status: Status;
  /** Of a plain matrix, `values` is the sample by label, and `objective` its energy. */
  readonly solution?: Solution;
  /** The best alone, unless `reads` or `solutions` asks for more. In the order found. */
  readonly solutions: readonly Solution[];
  readonly statistics: Readonly<Record<string, number | string>>;
}

/** Solves the content of a coo, ising, qbsolv, bqm, bqm-json or compiled json file. */
export async function solveMatrix(
  source: string | Uint8Array,
  options: SolveMatrixOptions = {},
): Promise<MatrixResult> {
  const { solutions, timeLimit, seed, threads, signal } = SAMPLE_RULES;
  check("the source", source, either(TEXT, BYTES));
  checkOptions(options, {
    sampler: oneOf(MATRIX_SAMPLERS),
    solutions,
    timeLimit,
    seed,
    threads,
    signal,
    file: TEXT,
    vartype: oneOf(["BINARY", "SPIN"]),
    reads: COUNT,
    steps: COUNT,
    onLog: CALLBACK,
  });
  const file = readMatrixFile(typeof source === "string" ? Buffer.from(source) : source, options.file ?? "<matrix>", {
    vartype: options.vartype,
    onWarning: (warning) => options.onLog?.(`warning: ${warning}\n`),
  });
  const sense = Math.sign(file.stored?.model.objective?.unit ?? 1);
  const costOf = ({ objective = 0 }: Solution): number => sense * objective;
  const found: Solution[] = [];
  let best: Solution | undefined;
  let end: Pick<MatrixResult, "status" | "statistics"> = { status: "unknown", statistics: {} };
  for await (const event of sampleMatrixFile(file, options)) {
    if (event.type === "end") end = { status: event.status, statistics: event.statistics };
    if (event.type !== "solution") continue;
    if (options.reads === undefined && options.solutions === undefined) found.length = 0;
    found.push(event.solution);
    if (!best || costOf(event.solution) < costOf(best)) best = event.solution;
  }
  return { ...end, solution: best, solutions: found };
}
