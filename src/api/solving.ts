import { isMiniZincFile } from "../minizinc/choice.js";
import { compile } from "../solve/compile.js";
import type { CompileOptions } from "../solve/compile-options.js";
import type { Solution, Status } from "../solve/options.js";
import { readText } from "../support/text.js";
import { check, checkOptions, either, TEXT, TEXTS } from "./checks.js";
import { models, quboHandle, type Model } from "./handles.js";
import { FLATTEN_RULES, flattened, formatSolutions, parseFlatZinc, type FlattenOptions } from "./models.js";
import { COMPILE_RULES } from "./qubos.js";
import { sample, SAMPLE_RULES, type SampleOptions } from "./sampling.js";

export interface SolveOptions extends FlattenOptions, CompileOptions, SampleOptions {}

export interface PrintedSolution extends Solution {
  /** By the model's own output item. */
  readonly output: string;
}

export interface SolveResult {
  readonly status: Status;
  /** The last of `solutions`. */
  readonly solution?: PrintedSolution;
  /** In the order found. Given an objective, only the best, unless the option `solutions` asks for more. */
  readonly solutions: readonly PrintedSolution[];
  /** What was rounded or assumed, a sentence each. */
  readonly approximations: readonly string[];
  readonly statistics: Readonly<Record<string, number | string>>;
}

/** Compiles and solves in one call. A string is MiniZinc source. An array names MiniZinc files, or one of FlatZinc. */
export async function solve(model: string | readonly string[], options: SolveOptions = {}): Promise<SolveResult> {
  check("the model", model, either(TEXT, TEXTS));
  checkOptions(options, { ...FLATTEN_RULES, ...COMPILE_RULES, ...SAMPLE_RULES });
  const only = (rules: object): SolveOptions =>
    Object.fromEntries(Object.entries(options).filter(([name]) => name in rules));
  const parsed = await read(model, only(FLATTEN_RULES));
  // The run translates what its sampler needs, which on a large model may be nothing.
  const qubo = quboHandle(compile(models.open(parsed).model, only(COMPILE_RULES)));
  const found: Solution[] = [];
  let end: Pick<SolveResult, "status" | "statistics"> = { status: "unknown", statistics: {} };
  for await (const event of sample(qubo, only(SAMPLE_RULES))) {
    if (event.type === "end") end = { status: event.status, statistics: event.statistics };
    if (event.type !== "solution") continue;
    if (parsed.hasObjective && options.solutions === undefined) found.length = 0;
    found.push(event.solution);
  }
  const outputs = found.length > 0 ? await formatSolutions(parsed, found) : [];
  const solutions = found.map((solution, at) => ({ ...solution, output: outputs[at] }));
  return { ...end, solution: solutions.at(-1), solutions, approximations: qubo.approximations };
}

async function read(model: string | readonly string[], options: FlattenOptions): Promise<Model> {
  if (typeof model === "string") return flattened(["-"], options, model);
  const [file] = model;
  if (model.length !== 1 || isMiniZincFile(file) || options.data) return flattened(model, options);
  return parseFlatZinc(readText(file), { file, floatStep: options.floatStep });
}
