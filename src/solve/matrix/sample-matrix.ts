import { setImmediate } from "node:timers/promises";
import { binaryMatrixOf, massOf, type MatrixFile } from "../../formats/matrix-files/matrix-file.js";
import type { Matrix } from "../../qubo/matrix.js";
import { matrixReader, sampleMatrix } from "../../samplers/sample-matrix.js";
import type { SamplerEvent, SamplingTask, Statistics } from "../../search/sampler.js";
import { QuboError } from "../../support/errors.js";
import { Random } from "../../support/random.js";
import { unlessInterrupted } from "../../support/time-limit.js";
import type { SampleOptions, SolveEvent } from "../options.js";
import { Stopper } from "../stopper.js";
import { groundState, MAX_ENUMERATED_BITS } from "./enumerate.js";
import { judgeOf } from "./judge.js";

/** Those that need no model. */
export const MATRIX_SAMPLERS = ["auto", "qubo"] as const;

export type MatrixSamplerName = (typeof MATRIX_SAMPLERS)[number];

type MatrixTask = Pick<SamplingTask, "seed" | "deadline" | "signal">;

/** An outside sampler, which ends by itself. */
export interface MatrixSampler {
  readonly name: string;
  sample(matrix: Matrix, task: MatrixTask): AsyncIterable<SamplerEvent>;
}

export interface MatrixOptions extends Pick<SampleOptions, "solutions" | "timeLimit" | "seed" | "threads" | "signal"> {
  readonly sampler?: MatrixSamplerName | MatrixSampler;
  /** Runs this many searches of their own, and gives the best state of each. */
  readonly reads?: number;
  /** The length of each, in steps of counted work, which take a few milliseconds. */
  readonly steps?: number;
}

/** By default a read has this many steps, and one more for every so many terms. */
const READ = { steps: 10, termsPerStep: 500 };
/** Multiples of this add up exactly, while their sum stays below 2⁵³ of it. */
const EXACT_UNIT = 2 ** -10;

/** Searches a file's matrix. It gives ever lower states or, of a compiled file, checked solutions. */
export async function* sampleMatrixFile(
  file: MatrixFile,
  options: MatrixOptions = {},
): AsyncGenerator<SolveEvent, void> {
  const started = performance.now();
  const { sampler = "auto", seed = 0, threads = 1, reads, steps } = options;
  const isOurs = typeof sampler === "string";
  const name = isOurs ? sampler : sampler.name;
  const hasReads = reads !== undefined || steps !== undefined;
  if (hasReads && !isOurs) throw new QuboError(`reads and steps are not passed to ${name}: give it options of its own`);
  const isSatisfaction = file.stored !== undefined && file.stored.model.objective === undefined;
  const wanted = options.solutions ?? (isSatisfaction && !hasReads ? 1 : Infinity);
  const matrix = binaryMatrixOf(file);
  const stopper = new Stopper(options.timeLimit, options.signal, isOurs && !hasReads);
  const task = { seed, threads, deadline: stopper.deadline, signal: stopper.signal };

  const search = (): AsyncIterable<SamplerEvent> | Iterable<SamplerEvent> => {
    if (file.stored?.refuted) return [];
    if (matrix.bits === 0) return enumerated(matrix, reads);
    if (!isOurs) return sampler.sample(matrix, task);
    if (hasReads) return bestOfEachRead(matrix, task, reads ?? 1, steps);
    // One search would keep to the first ground state that it found.
    if (isSatisfaction && wanted > 1) return bestOfEachRead(matrix, task, Infinity);
    return sampler === "auto" && matrix.bits <= MAX_ENUMERATED_BITS ? enumerated(matrix) : sampleMatrix(matrix, task);
  };

  const judge = judgeOf(file, hasReads);
  const statistics: Statistics = { bits: matrix.bits, sampler: name };
  let [accepted, lowest, isProved] = [0, Infinity, false];
  try {
    for await (const event of search()) {
      if (event.type === "statistics") Object.assign(statistics, event.statistics);
      if (event.type === "exhausted") isProved = !file.stored && !hasReads && addsUpExactly(file.matrix);
      const judged = event.type === "bits" && accepted < wanted ? judge(event.bits) : undefined;
      if (!judged) continue;
      lowest = Math.min(lowest, judged.energy);
      if (++accepted === wanted) stopper.stop();
      yield { type: "solution", solution: judged.solution, foundBy: name };
      stopper.progressed();
    }
  } finally {
    stopper.stop();
  }
  const solveTime = Math.round(1000 * (performance.now() - started)) / 1e6;
  yield {
    type: "end",
    status: isProved ? "complete" : accepted > 0 ? "satisfied" : "unknown",
    statistics: { solveTime, ...statistics, ...(accepted > 0 && { energy: lowest }), nSolutions: accepted },
  };
}

function* enumerated(matrix: Matrix, copies: number = 1): Iterable<SamplerEvent> {
  const bits = groundState(matrix);
  for (let copy = 0; copy < copies; copy++) yield { type: "bits", bits };
  yield { type: "exhausted" };
}

async function* bestOfEachRead(
  matrix: Matrix,
  { seed, deadline, signal }: MatrixTask,
  reads: number,
  steps: number = READ.steps + Math.floor((matrix.bits + matrix.values.length) / READ.termsPerStep),
): AsyncGenerator<SamplerEvent> {
  const read = matrixReader(matrix);
  const seeds = new Random(seed);
  for (let done = 0; done < reads && !signal.aborted; done++) {
    const bits = unlessInterrupted(deadline, () => read(seeds.bits() >>> 0, steps));
    if (!bits) return;
    yield { type: "bits", bits };
    await setImmediate();
  }
}

/** Over bits, a matrix of spins has up to nine times the mass. */
function addsUpExactly(matrix: Matrix): boolean {
  const isMultiple = (value: number): boolean => Number.isInteger(value / EXACT_UNIT);
  const { linear, values } = matrix;
  return (
    linear.every(isMultiple) && values.every(isMultiple) && (9 * massOf(matrix)) / EXACT_UNIT <= Number.MAX_SAFE_INTEGER
  );
}
