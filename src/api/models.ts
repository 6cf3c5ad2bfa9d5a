import { MINIZINC_CHOICES, type MiniZincChoice } from "../minizinc/choice.js";
import { flatten } from "../minizinc/flatten.js";
import { gatherSources } from "../minizinc/sources.js";
import { readModel } from "../model/read.js";
import type { Solution } from "../solve/options.js";
import { decodeText } from "../support/text.js";
import {
  CALLBACK,
  check,
  checkOptions,
  either,
  oneOf,
  POSITIVE,
  SIGNAL,
  TEXT,
  TEXTS,
  TRUTH,
  type Rule,
} from "./checks.js";
import { models, type Model } from "./handles.js";

export interface ParseOptions {
  /** The name that messages give the source. */
  readonly file?: string;
  /** The step of the grid for a continuous float. By default it follows from the float's range. */
  readonly floatStep?: number;
}

export interface FlattenOptions {
  /** Assignments such as `"n = 8"`. */
  readonly data?: string;
  /** More folders to search for included files. */
  readonly searchDirs?: readonly string[];
  /** The `minizinc` on the PATH, or the built-in compiler. Default "auto": the first if there is one. */
  readonly minizinc?: MiniZincChoice;
  /** As for `parseFlatZinc`. */
  readonly floatStep?: number;
  /** Has messages and `explain` give the model's own names and lines. It slows the compiler down. */
  readonly keepPaths?: boolean;
  /** Stops the compiler. The promise is then rejected with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Receives the compiler's warnings and the model's `trace` calls. */
  readonly onLog?: (text: string) => void;
}

export const FLATTEN_RULES: Record<keyof FlattenOptions, Rule> = {
  data: TEXT,
  searchDirs: TEXTS,
  minizinc: oneOf(MINIZINC_CHOICES),
  floatStep: POSITIVE,
  keepPaths: TRUTH,
  signal: SIGNAL,
  onLog: CALLBACK,
};

export const BYTES: Rule = { wanted: "a Uint8Array", accepts: (value) => value instanceof Uint8Array };
const SOLUTIONS: Rule = {
  wanted: "an array of solutions",
  accepts: (value) => Array.isArray(value) && value.every((solution) => TEXT.accepts(solution?.text)),
};

/** A file's content without any byte-order mark. */
export function textOf(source: string | Uint8Array, file: string): string {
  check("the source", source, either(TEXT, BYTES));
  return typeof source === "string" ? source.replace(/^\uFEFF/, "") : decodeText(source, file);
}

/** Reads FlatZinc or FlatZinc JSON. Bytes may be UTF-8, UTF-16 or Windows-1252. */
export function parseFlatZinc(source: string | Uint8Array, options: ParseOptions = {}): Model {
  checkOptions(options, { file: TEXT, floatStep: POSITIVE });
  const { file = "<flatzinc>" } = options;
  const model = readModel(textOf(source, file), file, options);
  return models.wrap({ hasObjective: model.objective !== undefined }, { model });
}

/** Reads a MiniZinc model from the paths of its .mzn, .dzn and .json files. */
export async function flattenMiniZinc(files: readonly string[], options: FlattenOptions = {}): Promise<Model> {
  check("the files", files, TEXTS);
  checkOptions(options, FLATTEN_RULES);
  return flattened(files, options);
}

/** `text` is the model that the file "-" stands for. */
export async function flattened(files: readonly string[], options: FlattenOptions, text?: string): Promise<Model> {
  const sources = gatherSources(files, {
    data: options.data ? [options.data] : [],
    searchDirs: options.searchDirs,
    text,
    onWarning: (warning) => options.onLog?.(`warning: ${warning}\n`),
  });
  const { flatZinc, name, openPrinter } = await flatten(sources, options);
  const model = readModel(flatZinc, name, { ...options, isFlattened: true });
  return models.wrap({ hasObjective: model.objective !== undefined }, { model, openPrinter });
}

/** The text of each solution by the model's own output item. A FlatZinc model has none, and gives `solution.text`. */
export async function formatSolutions(model: Model, solutions: readonly Solution[]): Promise<string[]> {
  check("the solutions", solutions, SOLUTIONS);
  const printer = models.open(model).openPrinter?.();
  try {
    return await Promise.all(solutions.map(({ text }) => printer?.format(text) ?? text));
  } finally {
    await printer?.close();
  }
}
