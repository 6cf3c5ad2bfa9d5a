import { extname } from "node:path";
import { refutation } from "../formats/compiled-file.js";
import { exportChunks } from "../formats/export.js";
import { FORMATS, type Format } from "../formats/names.js";
import { noteOnLostOptima } from "../reformulate/rule.js";
import { QuboError } from "../support/errors.js";
import type { ModelFlags } from "./flags.js";
import { compileInput } from "./input.js";
import { checkOutputPath, writeOutput } from "./output-file.js";
import { log, warn } from "./streams.js";

export interface CompileFlags extends ModelFlags {
  readonly output: string;
  readonly format?: Format;
  readonly maxTerms?: number;
}

export async function compileToFile(files: string[], flags: CompileFlags): Promise<void> {
  const { output, format = "json", maxTerms } = flags;
  checkOutputPath(output, files);
  if ((format === "bqm" || format === "cqm") && output === "-" && process.stdout.isTTY) {
    throw new QuboError(`the ${format} format is binary: name a file with -o`);
  }
  const suggested = formatSuggestedBy(output);
  if (flags.format === undefined && suggested !== "json")
    warn(`${output} is written as json, whatever its name; for ${suggested}, add --format ${suggested}`);
  const { compiled, outputModel } = await compileInput(files, flags, { isExport: true, needsNoQubo: format === "cqm" });
  if (compiled.presolved.refuted)
    warn(`presolve ${refutation(compiled.approximations)}, so the file has no variables, and no sample will decode`);
  const note = format === "cqm" ? undefined : noteOnLostOptima(compiled.qubo.rules);
  if (note) log(`note: ${note}\n`);
  await writeOutput(output, exportChunks(compiled, format, { maxTerms, outputModel }));
}

function formatSuggestedBy(path: string): Format {
  if (/\.bqm[.-]json$/i.test(path)) return "bqm-json";
  const extension = extname(path).slice(1).toLowerCase();
  return extension === "qubo" ? "qbsolv" : (FORMATS.find((format) => format === extension) ?? "json");
}
