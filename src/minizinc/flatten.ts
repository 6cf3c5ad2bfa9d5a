import { readdirSync, readFileSync } from "node:fs";
import type { OutputModel } from "../formats/compiled-text.js";
import { QuboError } from "../support/errors.js";
import { packagePath } from "../support/package.js";
import type { MiniZincChoice, OutputMode } from "./choice.js";
import { BUILT_IN, chooseCompiler, isOlderThanBuiltIn, type Compiler } from "./compilers.js";
import { CONFIGURATION_FILE, solverConfiguration } from "./configuration.js";
import { asLines, diagnosticOf, failureOf, textOf } from "./diagnostics.js";
import { withEnumsShown } from "./interpolation.js";
import { withModelNames } from "./model-names.js";
import { withArrayNames, withFileNames } from "./names.js";
import { JSON_SECTION, withoutBuiltins } from "./output-model.js";
import { OutputPrinter } from "./output-printer.js";
import type { StreamMessage } from "./runner.js";
import type { Sources } from "./sources.js";

export interface FlattenOptions {
  readonly minizinc?: MiniZincChoice;
  /** As MiniZinc's flags of these names. */
  readonly outputMode?: OutputMode;
  readonly outputObjective?: boolean;
  /** Asks for `outputModel`, in place of the two above. */
  readonly storesOutput?: boolean;
  /** Has messages and reports name places in the model. It makes the FlatZinc several times longer. */
  readonly keepPaths?: boolean;
  /** Stops the compiler. The promise is then rejected with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Receives the compiler's warnings and the model's `trace` calls, as text that ends in a line break. */
  readonly onLog?: (text: string) => void;
}

export interface Flattened {
  readonly flatZinc: string;
  /** A name for the FlatZinc in messages: its lines are not those of the model. */
  readonly name: string;
  readonly outputModel?: OutputModel;
  openPrinter(): OutputPrinter;
}

const FLATZINC = "flat.fzn";
const OUTPUT_MODEL = "flat.ozn";
const JSON_MODEL = "qubo-ts-values.mzn";
const LIBRARY = "mzn-lib";

/** Compiles MiniZinc to FlatZinc with our library of constraints. */
export async function flatten(sources: Sources, options: FlattenOptions = {}): Promise<Flattened> {
  const compiler = chooseCompiler(options.minizinc);
  const files = withEnumsShown(sources.files);
  const isAdapted = files !== undefined || options.storesOutput === true;
  try {
    return await compileWith(compiler, { ...sources, files: files ?? sources.files }, options).catch(
      (error: unknown) => {
        if (!isAdapted || !(error instanceof QuboError)) throw error;
        // Only the user's own text gives an error its true column.
        return compileWith(compiler, sources, { ...options, storesOutput: false, onLog: undefined });
      },
    );
  } catch (error) {
    if (!(error instanceof QuboError && (await needsLaterRelease(compiler, sources, error, options.signal))))
      throw error;
    error.message += `\nThe installed MiniZinc is ${compiler.version}. The built-in ${BUILT_IN.version} accepts this model: add --minizinc wasm`;
    throw error;
  }
}

async function needsLaterRelease(
  compiler: Compiler,
  sources: Sources,
  error: QuboError,
  signal?: AbortSignal,
): Promise<boolean> {
  if (!isOlderThanBuiltIn(compiler) || !/(syntax|type|include|parsing) error/.test(error.message)) return false;
  const job = BUILT_IN.start({
    args: ["--instance-check-only", "--solver", CONFIGURATION_FILE, ...sources.args],
    files: { ...solverFiles(), ...sources.files },
  });
  signal?.addEventListener("abort", job.stop);
  return (await job.result.finally(() => signal?.removeEventListener("abort", job.stop))).code === 0;
}

async function compileWith(
  { start, version }: Compiler,
  sources: Sources,
  options: FlattenOptions,
): Promise<Flattened> {
  const { signal, onLog, outputObjective, storesOutput, keepPaths } = options;
  const outputMode = storesOutput ? "dzn" : options.outputMode;
  const outputFlags = [
    ...(outputMode ? ["--output-mode", outputMode] : []),
    ...(outputObjective ? ["--output-objective"] : []),
  ];
  signal?.throwIfAborted();
  const errors: QuboError[] = [];
  let fault: { error: unknown } | undefined;
  // What a caller's callback throws must reject this call, and not end the process from an event handler.
  const onMessage = (message: StreamMessage): void => {
    try {
      receive(message);
    } catch (error) {
      fault ??= { error };
      job.stop();
    }
  };
  const receive = (message: StreamMessage): void => {
    if (message.type === "error") errors.push(diagnosticOf(message, sources.names));
    if (message.type === "warning") onLog?.(`warning: ${diagnosticOf(message, sources.names).message}\n`);
    if (message.type === "stdout") onLog?.(asLines(textOf(message.value)));
    if (message.type === "trace" && typeof message.message === "string") onLog?.(asLines(message.message));
  };
  const job = start({
    args: [
      "--compile",
      "--solver",
      CONFIGURATION_FILE,
      "--fzn",
      FLATZINC,
      "--ozn",
      OUTPUT_MODEL,
      ...outputFlags,
      ...(keepPaths ? ["--keep-paths"] : []),
      ...sources.args,
      ...(storesOutput ? [JSON_MODEL] : []),
    ],
    files: { ...solverFiles(), ...sources.files, [JSON_MODEL]: JSON_SECTION },
    outputFiles: [FLATZINC, OUTPUT_MODEL],
    onMessage,
  });
  signal?.addEventListener("abort", job.stop);
  const result = await job.result.finally(() => signal?.removeEventListener("abort", job.stop));
  signal?.throwIfAborted();
  if (fault) throw fault.error;

  const { [FLATZINC]: flatZinc, [OUTPUT_MODEL]: outputModel } = result.outputFiles;
  const failed = result.code !== 0 || flatZinc === undefined || outputModel === undefined;
  if (failed && errors.length === 0) throw failureOf(result);
  if (result.stderr) onLog?.(asLines(result.stderr));
  if (failed) throw placedInData(errors[0], sources);
  const named = withArrayNames({ flatZinc, outputModel: withoutBuiltins(outputModel) });
  const annotated = withModelNames(named);
  return {
    flatZinc: keepPaths ? withFileNames(annotated, sources) : annotated,
    name: `${sources.model} (flattened)`,
    outputModel: storesOutput ? { minizinc: version, text: named.outputModel } : undefined,
    openPrinter: () => new OutputPrinter(start, named.outputModel, sources.model, outputMode),
  };
}

/** MiniZinc gives no place for a value of the wrong type in JSON data. */
function placedInData(error: QuboError, { names }: Sources): QuboError {
  const files = [...names].filter(([copy]) => copy.endsWith(".json")).map(([, name]) => name);
  const isInData = !error.place && files.length > 0 && error.message.startsWith("type error");
  return isInData ? new QuboError(error.message, { file: files.join(" or ") }) : error;
}

function solverFiles(): Record<string, string> {
  const library = readdirSync(packagePath(LIBRARY)).map((name) => [
    `${LIBRARY}/${name}`,
    readFileSync(packagePath(LIBRARY, name), "utf8"),
  ]);
  // The executable is required, and never run.
  const configuration = solverConfiguration({ mznlib: LIBRARY, executable: "qubo-ts" });
  return { ...Object.fromEntries(library), [CONFIGURATION_FILE]: configuration };
}
