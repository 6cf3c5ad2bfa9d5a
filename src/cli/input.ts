import { isMiniZincFile } from "../minizinc/choice.js";
import type { Flattened } from "../minizinc/flatten.js";
import { readModel } from "../model/read.js";
import { compile, type Compiled } from "../solve/compile.js";
import { QuboError } from "../support/errors.js";
import { displayName, readText } from "../support/text.js";
import type { ModelFlags } from "./flags.js";
import { before, interruptible } from "./interruption.js";
import { TuningLine } from "./progress.js";
import { log, warn } from "./streams.js";

export interface Input {
  readonly compiled: Compiled;
  /** Present if the input was MiniZinc. */
  readonly openPrinter?: Flattened["openPrinter"];
  readonly outputModel?: Flattened["outputModel"];
  /** If they come from a second compilation, which kept more of the model's names. */
  readonly notes?: readonly string[];
}

type FlatInput = Pick<Flattened, "flatZinc" | "name"> & Omit<Input, "compiled">;

/** What a command will do with the model. */
export interface Purpose {
  /** The QUBO need not be ready. */
  readonly needsNoQubo?: boolean;
  readonly deadline?: number;
  /** The QUBO leaves our hands, so every approximation is told. */
  readonly isExport?: boolean;
  /** It will name many variables or constraints, so the compiler is to say where each comes from. */
  readonly namesPlaces?: boolean;
  /** Tuning does no more work than usually takes this long. */
  readonly tuningSeconds?: number;
}

/** FlatZinc up to this long is compiled again, with paths, rather than have a note name a line of it. */
const SHORT_FLATZINC = 1_000_000;

/** Takes the files of a command line to a QUBO, or throws Interrupted. */
export async function compileInput(files: string[], flags: ModelFlags, purpose: Purpose = {}): Promise<Input> {
  if (flags.penaltyWeight !== undefined) {
    warn("--penalty-weight replaces the proved weights, so the QUBO's ground states may be no solutions");
  }
  const input = isMiniZinc(files, flags)
    ? await compileMiniZinc(files, flags, purpose)
    : compileFlat(readFlatZinc(files), flags, purpose);
  for (const text of input.notes ?? notesOn(input, flags, purpose)) log(`note: ${text}\n`);
  return input;
}

/** A search tells every approximation under -v. A grid or a box is told in any case. */
function notesOn({ compiled }: Input, { verbose }: ModelFlags, { isExport }: Purpose): string[] {
  return compiled.approximations.filter((text) => isExport || !(verbose || / rounded /.test(text)));
}

/** Paths slow the compiler down, so they are asked for only once there is something to say about a place. */
async function compileMiniZinc(files: string[], flags: ModelFlags, purpose: Purpose): Promise<Input> {
  const { gatherSources } = await import("../minizinc/sources.js");
  const { flatten } = await import("../minizinc/flatten.js");
  const { minizinc, outputMode, outputObjective } = flags;
  const sources = gatherSources(files, { data: flags.cmdlineData, searchDirs: flags.searchDir, onWarning: warn });
  // Every variable is then an output. `explain` asks the same, so as to describe the very QUBO that `compile` writes.
  const needsOutput = purpose.isExport || purpose.namesPlaces;
  const flattened = (keepPaths: boolean, onLog?: typeof log, storesOutput = needsOutput): Promise<Flattened> =>
    interruptible(
      (signal) => flatten(sources, { minizinc, outputMode, outputObjective, storesOutput, keepPaths, signal, onLog }),
      purpose.deadline ?? Infinity,
    );
  if (purpose.namesPlaces || flags.verbose) return compileFlat(await flattened(true, log), flags, purpose);
  const plain = await flattened(false, log);
  if (plain.flatZinc.length > SHORT_FLATZINC) return compileFlat(plain, flags, purpose);
  // A compiled file has to say which constraint a sample violates.
  if (purpose.isExport) return compileFlat(await flattened(true), flags, purpose);
  const namesFlatZinc = (text: string): boolean => text.includes(plain.name) || /, line \d|unnamed|\w\[\d/.test(text);
  // Only where every variable is an output does the compiler tell the indices of all arrays.
  const named = (): Promise<Flattened> => flattened(true, undefined, true);
  let input: Input;
  try {
    input = compileFlat(plain, flags, purpose);
  } catch (error) {
    if (error instanceof QuboError && namesFlatZinc(error.message)) compileFlat(await named(), flags, purpose);
    throw error;
  }
  if (!notesOn(input, flags, purpose).some(namesFlatZinc)) return input;
  const again = compileFlat(await named(), flags, { ...purpose, needsNoQubo: true });
  return { ...input, notes: notesOn(again, flags, purpose) };
}

function compileFlat(
  { flatZinc, name, openPrinter, outputModel }: FlatInput,
  flags: ModelFlags,
  purpose: Purpose,
): Input {
  const { tableEncoding, encoding, weights, tuneEffort, penaltyWeight, intBound, floatStep } = flags;
  const { needsNoQubo, deadline = Infinity, tuningSeconds } = purpose;
  const options = { tableEncoding, encoding, weights, tuneEffort, penaltyWeight, intBound };
  const progress = new TuningLine();
  const prepare = (): Compiled => {
    const compiled = compile(
      readModel(flatZinc, name, { floatStep, isFlattened: openPrinter !== undefined }),
      options,
      {
        seconds: tuningSeconds,
        onProgress: (share) => progress.draw(share),
      },
    );
    if (!needsNoQubo) compiled.translate();
    return compiled;
  };
  try {
    return { compiled: before(deadline, prepare), openPrinter, outputModel };
  } finally {
    progress.erase();
  }
}

/** A lone .json file is FlatZinc. So is standard input, unless something else on the line is for the compiler. */
function isMiniZinc(
  files: string[],
  { cmdlineData, searchDir, minizinc, outputMode, outputObjective }: ModelFlags,
): boolean {
  if (files.some((file) => isMiniZincFile(file))) return true;
  const shapesOutput = outputMode !== undefined || outputObjective === true;
  if (files.includes("-"))
    return files.length > 1 || shapesOutput || !!cmdlineData || !!searchDir || minizinc !== "auto";
  if (cmdlineData) throw new QuboError("-D gives data to a MiniZinc model, but no .mzn file is named");
  if (shapesOutput) throw new QuboError("--output-mode and --output-objective need a .mzn model");
  return false;
}

function readFlatZinc([file, ...others]: string[]): FlatInput {
  if (others.length > 0) {
    throw new QuboError(
      `expected one FlatZinc file, or a .mzn model with data, but got ${[file, ...others].join(", ")}`,
    );
  }
  return { flatZinc: readText(file, warn), name: displayName(file) };
}
