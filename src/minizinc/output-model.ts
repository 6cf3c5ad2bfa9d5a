import type { OutputModel } from "../formats/compiled-text.js";
import { BUILT_IN, chooseCompiler } from "./compilers.js";
import { asLines, textOf } from "./diagnostics.js";
import { OutputPrinter, type Printed } from "./output-printer.js";

// An output model turns a solution of the FlatZinc into text. One that is compiled in dzn mode, with a section of ours
// that holds the JSON, prints in every mode.

const MARK = "<qubo-ts values>";

/** A model file that adds that section. */
export const JSON_SECTION = `output :: "qubo_ts_values" ["${MARK}"] ++ outputJSON() ++ ["${MARK}"];\n`;

/** A solution as MiniZinc prints it under each `--output-mode`. */
export type Texts = Readonly<Record<"item" | "dzn" | "json", string>>;

export function textsOf({ sections, hasOutputItem }: Printed): Texts {
  const [before, json = "", after = ""] = textOf(sections.raw).split(MARK);
  const dzn = textOf(sections.dzn);
  return { item: asLines((hasOutputItem ? "" : dzn) + before + after), dzn, json };
}

/** The occurrence of an optional variable may be written as a FlatZinc builtin, which MiniZinc cannot evaluate there. */
export function withoutBuiltins(outputModel: string): string {
  return outputModel.replace(/^(bool: \w+ = )int_ne\((\w+),(-?\d+)\);$/gm, "$1$2 != $3;");
}

/** Runs a stored output model on the release that wrote it, if that is installed, and else on the built-in one. */
export function openStoredPrinter({ minizinc, text }: OutputModel, file: string): OutputPrinter {
  const installed = chooseCompiler();
  if (installed.version === minizinc) return new OutputPrinter(installed.start, text, file);
  // Older releases have one of these functions for each type.
  const renamed = text.replace(/\breverse_map_var_opt_(?:bool|int|float)\(/g, "reverse_map_var_opt(");
  return new OutputPrinter(BUILT_IN.start, renamed, file);
}
