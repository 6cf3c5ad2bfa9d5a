import type { Flattened } from "../minizinc/flatten.js";
import { readModel } from "../model/read.js";
import { compile, type Compiled } from "../solve/compile.js";
import { QuboError } from "../support/errors.js";
import { displayName, readText } from "../support/text.js";
import type { Target } from "../translate/options.js";
import type { ModelFlags } from "./flags.js";
import { before, interruptible } from "./interruption.js";
import { TuningLine } from "./progress.js";
import { log, warn } from "./streams.js";

export interface Input {
  readonly compiled: Compiled;
  /** Present if the input was MiniZinc. */
  readonly openPrinter?: Flattened["openPrinter"];
}

type FlatInput = Pick<Flattened, "flatZinc" | "name"> & Omit<Input, "compiled">;

/** What a command will do with the model. */
export interface Purpose {
  /** The QUBO to have ready. Default "flips". */
  readonly target?: Target | "none";
  readonly deadline?: number;
  /** The QUBO leaves our hands, so every approximation is told. */
  readonly isExport?: boolean;
  /** A share of the usual work of tuning. */
  readonly effort?: number;
}

/** Takes the files of a command line to a QUBO, or throws Interrupted. */
export async function compileInput(files: string[], flags: ModelFlags, purpose: Purpose = {}): Promise<Input> {
  const { tableEncoding, encoding, weights, penaltyWeight, intBound, floatStep } = flags;
  const { target = "flips", deadline = Infinity, effort } = purpose;
  if (penaltyWeight !== undefined) {
    warn("--penalty-weight replaces the proved weights, so the QUBO's ground states may be no solutions");
  }
  const { flatZinc, name, openPrinter } = isMiniZinc(files, flags)
    ? await flattenFiles(files, flags, deadline)
    : readFlatZinc(files);
  const options = { tableEncoding, encoding, weights, penaltyWeight, intBound };
  const progress = new TuningLine();
  const prepare = (): Compiled => {
    const compiled = compile(readModel(flatZinc, name, { floatStep }), options, {
      effort,
      onProgress: (share) => progress.draw(share),
    });
    if (target !== "none") compiled.quboFor(target);
    return compiled;
  };
  try {
    const compiled = before(deadline, prepare);
    progress.erase();
    // A search tells all of these under -v. A grid or a box is told in any case.
    for (const text of compiled.approximations)
      if (purpose.isExport || !(flags.verbose || / rounded /.test(text))) log(`note: ${text}\n`);
    return { compiled, openPrinter };
  } finally {
    progress.erase();
  }
}

/** A lone .json file is FlatZinc. So is standard input, unless something else on the line is for the compiler. */
function isMiniZinc(
  files: string[],
  { cmdlineData, searchDir, minizinc, outputMode, outputObjective }: ModelFlags,
): boolean {
  if (files.some((file) => /\.(mzn|dzn|mzc)$/i.test(file))) return true;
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

async function flattenFiles(files: string[], flags: ModelFlags, deadline: number): Promise<FlatInput> {
  const { gatherSources } = await import("../minizinc/sources.js");
  const { flatten } = await import("../minizinc/flatten.js");
  const { minizinc, outputMode, outputObjective } = flags;
  const sources = gatherSources(files, { data: flags.cmdlineData, searchDirs: flags.searchDir, onWarning: warn });
  return interruptible(
    (signal) => flatten(sources, { minizinc, outputMode, outputObjective, signal, onLog: log }),
    deadline,
  );
}
