import { exportChunks } from "../formats/export.js";
import type { Format } from "../formats/names.js";
import { QuboError } from "../support/errors.js";
import type { ModelFlags } from "./flags.js";
import { compileInput } from "./input.js";
import { checkOutputPath, writeOutput } from "./output-file.js";

export interface CompileFlags extends ModelFlags {
  readonly output: string;
  readonly format: Format;
  readonly maxTerms?: number;
}

export async function compileToFile(files: string[], flags: CompileFlags): Promise<void> {
  const { output, format, maxTerms } = flags;
  checkOutputPath(output, files);
  if ((format === "bqm" || format === "cqm") && output === "-" && process.stdout.isTTY) {
    throw new QuboError(`the ${format} format is binary: name a file with -o`);
  }
  const { compiled } = await compileInput(files, flags, {
    isExport: true,
    needsNoQubo: format === "cqm",
  });
  await writeOutput(output, exportChunks(compiled, format, { maxTerms }));
}
