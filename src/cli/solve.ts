import { isDimodSampler } from "../dimod/name.js";
import { matrixFormatOf } from "../formats/matrix-files/recognise.js";
import { isMiniZincFile } from "../minizinc/choice.js";
import type { SampleOptions, Solution } from "../solve/options.js";
import { sample } from "../solve/sample.js";
import { QuboError } from "../support/errors.js";
import { peekBytes } from "../support/text.js";
import { isLeap, matrixFlags, type SolveFlags } from "./flags.js";
import { compileInput, type Input } from "./input.js";
import { Interrupted, interruptible } from "./interruption.js";
import { leapDryRun, leapSampler, type LeapSamplerName } from "./leap.js";
import { jsonStream, PLAIN, printed, type Style } from "./printing.js";
import { searchAndReport } from "./report.js";
import { print } from "./streams.js";

/** The search stops a tenth of the time limit early, but no more than this, to leave time for printing. */
const MARGIN_MILLISECONDS = 100;
/** Tuning may take about this share of the time limit. */
const TUNING_SHARE = 0.25;
/** These and dimod's see only the matrix, and by default get it with tuned weights. */
const TUNED_SAMPLERS: readonly string[] = ["flip", "leap-qpu", "leap-hybrid"];

export async function solve(files: string[], flags: SolveFlags): Promise<void> {
  const { sampler: name, timeLimit } = flags;
  const deadline = timeLimit ? timeLimit - Math.min(timeLimit / 10, MARGIN_MILLISECONDS) : Infinity;
  if (flags.dryRun && !isLeap(name)) throw new QuboError("--dry-run needs --sampler leap-qpu, leap-hybrid or leap-cqm");
  if (flags.dryRun && flags.decompose)
    throw new QuboError("--dry-run reports on the whole QUBO, so leave out --decompose");
  if (flags.samplerOption && !isDimodSampler(name))
    throw new QuboError("--sampler-option needs --sampler dimod:MODULE.CLASS");
  try {
    if (isMatrix(files)) return await (await import("./solve-matrix.js")).solveMatrix(files[0], flags, deadline);
    const stray = matrixFlags().find((flag) => flags[flag.attributeName()] !== undefined);
    if (stray) throw new QuboError(`${stray.long} needs a matrix file, and not a model`);
    const isWhole = flags.decompose === undefined;
    const isTuned = isWhole && (TUNED_SAMPLERS.includes(name) || isDimodSampler(name));
    // `qubo` sets its own multipliers.
    const needsNoQubo = !isTuned && !(isWhole && name === "qubo");
    const weights = flags.weights ?? (isTuned && flags.penaltyWeight === undefined ? "tuned" : undefined);
    // A job on Leap is collected by its matrix, which must not depend on the time limit.
    const tuningSeconds = !isLeap(name) && timeLimit ? (TUNING_SHARE * timeLimit) / 1000 : undefined;
    const input = await compileInput(files, { ...flags, weights }, { needsNoQubo, deadline, tuningSeconds });
    if (flags.dryRun && isLeap(name)) await dryRun(name, input, flags, deadline);
    else await search(input, flags, deadline);
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
    await print(styleOf(flags).status("unknown"));
  }
}

function isMatrix([file, ...others]: string[]): boolean {
  return others.length === 0 && !isMiniZincFile(file) && matrixFormatOf(peekBytes(file), file) !== undefined;
}

/** The report is printed as comments, which the MiniZinc driver passes on. */
async function dryRun(name: LeapSamplerName, { compiled }: Input, flags: SolveFlags, deadline: number): Promise<void> {
  await print(
    styleOf(flags).comment(await interruptible((signal) => leapDryRun(name, compiled, flags, signal), deadline)),
  );
}

async function search({ compiled, openPrinter }: Input, flags: SolveFlags, deadline: number): Promise<void> {
  const sampler = await samplerOf(flags);
  await interruptible(async (signal) => {
    const style = styleOf(flags, compiled.model.objective !== undefined);
    const printer = openPrinter?.();
    const format = async ({ text }: Solution): Promise<string> => style.solution(await printed(printer, text));
    try {
      const decompose = flags.decompose === undefined ? undefined : { bits: flags.decompose };
      const own = { sampler, decompose, signal, countsBits: flags.statistics === true };
      const improves = compiled.model.objective !== undefined;
      await searchAndReport((options) => sample(compiled, { ...options, ...own }), flags, {
        style,
        format,
        deadline,
        improves,
      });
    } finally {
      await printer?.close();
    }
  });
}

async function samplerOf(flags: SolveFlags): Promise<SampleOptions["sampler"]> {
  const { sampler: name, samplerOption = new Map(), decompose } = flags;
  if (isLeap(name)) return leapSampler(name, flags);
  if (!isDimodSampler(name)) return name;
  return (await import("../dimod/sampler.js")).dimodSampler(name, samplerOption, decompose !== undefined);
}

function styleOf(flags: SolveFlags, hasObjective: boolean = false): Style {
  return flags.jsonStream ? jsonStream(hasObjective) : PLAIN;
}
