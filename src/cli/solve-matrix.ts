import { isDimodSampler } from "../dimod/name.js";
import { dimodSamples } from "../dimod/sampler.js";
import { refutation } from "../formats/compiled-file.js";
import { readMatrixFile } from "../formats/matrix-files/read.js";
import { MATRIX_SAMPLERS, sampleMatrixFile, type MatrixOptions } from "../solve/matrix/sample-matrix.js";
import type { Solution } from "../solve/options.js";
import { QuboError } from "../support/errors.js";
import { displayName, readBytes } from "../support/text.js";
import { encodingFlags, sourceFlags, type SolveFlags } from "./flags.js";
import { before, interruptible } from "./interruption.js";
import { jsonStream, PLAIN } from "./printing.js";
import { searchAndReport } from "./report.js";
import { StoredPrinter } from "./stored-printing.js";
import { log, warn } from "./streams.js";

/** Solves a plain matrix, or the matrix of a compiled file. */
export async function solveMatrix(path: string, flags: SolveFlags, deadline: number): Promise<void> {
  const name = displayName(path);
  refuseModelFlags(flags, name);
  const { vartype, reads, steps, outputMode = "item" } = flags;
  if (outputMode === "checker") throw new QuboError("--output-mode checker needs a .mzn model");
  const sampler = samplerOf(flags, name);
  const file = before(deadline, () => readMatrixFile(readBytes(path), name, { vartype, onWarning: warn }));
  const { stored } = file;
  for (const text of stored?.model.approximations ?? []) log(`note: ${text}\n`);
  if (stored?.refuted) log(`note: the file says that presolve ${refutation(stored.model.approximations)}\n`);

  const hasObjective = !stored || stored.model.objective !== undefined;
  const style = flags.jsonStream ? jsonStream(hasObjective) : PLAIN;
  const printer = stored && new StoredPrinter(stored, name, { ...flags, outputMode });
  const format = async (solution: Solution): Promise<string> => {
    if (printer) return style.solution(await printer.print(solution));
    const energy = { energy: solution.objective! };
    if (outputMode !== "json") return style.solution({ text: solution.text, sections: { dzn: solution.text } }, energy);
    const json = Object.fromEntries(solution.values);
    return style.solution({ text: `${JSON.stringify(json)}\n`, sections: { json } }, energy);
  };
  await interruptible(async (signal) => {
    try {
      const search = (options: Omit<MatrixOptions, "sampler">): ReturnType<typeof sampleMatrixFile> =>
        sampleMatrixFile(file, { ...options, sampler, reads, steps, signal });
      await searchAndReport(search, flags, { style, format, deadline, improves: hasObjective && reads === undefined });
    } finally {
      await printer?.close();
    }
  });
}

function samplerOf({ sampler: name, samplerOption = new Map() }: SolveFlags, file: string): MatrixOptions["sampler"] {
  if (isDimodSampler(name)) return { name, sample: (matrix, task) => dimodSamples(name, samplerOption, matrix, task) };
  const ours = MATRIX_SAMPLERS.find((each) => each === name);
  if (ours) return ours;
  throw new QuboError(`${name} needs a model; a matrix takes ${MATRIX_SAMPLERS.join(", ")} or a dimod sampler`, {
    file,
  });
}

function refuseModelFlags(flags: SolveFlags, file: string): void {
  const given = [...sourceFlags(), ...encodingFlags()].find(
    (flag) => flags[flag.attributeName()] !== flag.defaultValue,
  );
  const name = flags.decompose === undefined ? given?.long : "--decompose";
  if (name) throw new QuboError(`${name} needs a model, and this is a matrix`, { file });
}
