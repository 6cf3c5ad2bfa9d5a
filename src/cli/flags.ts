import { InvalidArgumentError, Option, type OptionValues } from "commander";
import { isDimodSampler, type DimodSamplerName } from "../dimod/name.js";
import type { SamplerOptions } from "../dimod/python-process.js";
import type { Vartype } from "../formats/matrix-files/matrix-file.js";
import { MINIZINC_CHOICES, OUTPUT_MODES, type MiniZincChoice, type OutputMode } from "../minizinc/choice.js";
import { ENCODINGS, LOCAL_SAMPLERS, MAX_THREADS, TABLE_ENCODINGS, WEIGHTS } from "../api/choices.js";
import type { CompileOptions } from "../solve/compile-options.js";
import type { LocalSamplerName } from "../solve/options.js";
import { foldedSeed, integerIn, keyAndJson, positiveNumber, repeated } from "./flag-values.js";
import { LEAP_SAMPLERS, leapFlags, type LeapSamplerName } from "./leap.js";

export interface ModelFlags extends CompileOptions {
  readonly cmdlineData?: string[];
  readonly searchDir?: string[];
  readonly minizinc?: MiniZincChoice;
  readonly verbose?: boolean;
  readonly floatStep?: number;
  readonly outputMode?: OutputMode;
  readonly outputObjective?: boolean;
}

export interface SolveFlags extends ModelFlags, OptionValues {
  readonly allSolutions?: boolean;
  readonly numSolutions?: number;
  readonly intermediate?: boolean;
  readonly statistics?: boolean;
  readonly parallel?: number;
  readonly randomSeed?: number;
  readonly timeLimit?: number;
  readonly sampler: LocalSamplerName | LeapSamplerName | DimodSamplerName;
  readonly samplerOption?: SamplerOptions;
  readonly decompose?: number | "auto";
  readonly vartype?: Vartype;
  readonly reads?: number;
  readonly steps?: number;
  readonly jsonStream?: boolean;
  readonly dryRun?: boolean;
}

export function isLeap(sampler: string): sampler is LeapSamplerName {
  return LEAP_SAMPLERS.some((name) => name === sampler);
}

/** The flags that every FlatZinc solver may take. */
export function standardFlags(): Option[] {
  return [
    new Option("-a, --all-solutions", "print all solutions or, given an objective, each better one"),
    new Option("-n, --num-solutions <count>", "stop after this many solutions; 0 for all").argParser(integerIn(0)),
    new Option("-i, --intermediate", "given an objective, print each better solution"),
    new Option("-f, --free-search", "allow search annotations to be ignored, as they always may be"),
    new Option("-s, --statistics", "print statistics"),
    new Option("-v, --verbose", "write remarks on the search to standard error"),
    new Option("-p, --parallel <threads>", "search on this many threads; 0 for one a core").argParser(
      integerIn(0, MAX_THREADS),
    ),
    new Option("-r, --random-seed <seed>", "seed of the search").argParser(foldedSeed),
    new Option("-t, --time-limit <ms>", "end this long after the start; 0 for no limit").argParser(integerIn(0)),
  ];
}

/** How MiniZinc source becomes FlatZinc. Under the MiniZinc driver that has already happened. */
export function sourceFlags(): Option[] {
  return [
    new Option("-D, --cmdline-data <data>", 'MiniZinc assignments, such as "n=8"').argParser(repeated),
    new Option("-I, --search-dir <dir>", "also look for included files here").argParser(repeated),
    choice("--minizinc <which>", "the compiler: installed (native) or built in (wasm)", MINIZINC_CHOICES),
  ];
}

/** How solutions are printed. Under the MiniZinc driver, the driver sees to that. */
export function outputFlags(modes: readonly OutputMode[] = OUTPUT_MODES): Option[] {
  return [
    new Option("--output-mode <mode>", "print by the output item, or the variables as dzn or JSON").choices(modes),
    new Option("--output-objective", "also print the objective in dzn or JSON output"),
    new Option("--json-stream", "print one JSON object a line, as MiniZinc does"),
  ];
}

/** For a file that holds a matrix. */
export function matrixFlags(): Option[] {
  return [
    new Option("--vartype <type>", "of a coo file that does not state it").choices(["BINARY", "SPIN"]),
    new Option("--reads <count>", "anneal a matrix this many times, and print each result").argParser(integerIn(1)),
    new Option("--steps <count>", "the length of each read, in steps of a few milliseconds").argParser(integerIn(1)),
  ];
}

export function encodingFlags(): Option[] {
  return [
    new Option("--int-bound <bound>", "assume this bound for an integer where none follows").argParser(
      integerIn(0, 2 ** 52),
    ),
    new Option("--float-step <step>", "the step of the grid for a continuous float").argParser(positiveNumber),
    choice("--table-encoding <form>", "how tables become penalties", TABLE_ENCODINGS),
    choice("--encoding <form>", "how integers become bits", ENCODINGS),
    new Option(
      "--weights <kind>",
      "proved to be sound, or tuned by trials (default: tuned for flip, Leap and dimod, else proved)",
    ).choices(WEIGHTS),
    new Option("--tune-effort <factor>", "scale the work of tuning; implies --weights tuned").argParser(positiveNumber),
    new Option("--penalty-weight <weight>", "replace every penalty weight of the matrix").argParser(positiveNumber),
  ];
}

/** The flags of `solve` that the MiniZinc driver and IDE learn of as `extraFlags`. */
export function extraFlags(): Option[] {
  const samplerOption = new Option(
    "--sampler-option <key=value>",
    "an argument for a dimod sampler; the value is JSON, or else text",
  ).argParser(keyAndJson);
  const decompose = new Option(
    "--decompose <bits>",
    'sample parts of at most this many bits, or "auto" on a processor',
  ).argParser((text) => (text === "auto" ? text : integerIn(1)(text)));
  return [samplerFlag(), samplerOption, decompose, ...encodingFlags(), ...leapFlags()];
}

function samplerFlag(): Option {
  const names: readonly string[] = [...LOCAL_SAMPLERS, ...LEAP_SAMPLERS];
  const listed = `${names.join(", ")} or dimod:MODULE.CLASS`;
  return new Option("--sampler <name>", `what searches the QUBO: ${listed}`).default(names[0]).argParser((name) => {
    if (names.includes(name) || isDimodSampler(name)) return name;
    throw new InvalidArgumentError(`Allowed choices are ${listed}.`);
  });
}

/** The first choice is the default. */
export function choice(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices).default(choices[0]);
}
