import { existsSync, mkdirSync, rmSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Option } from "commander";
import { CONFIGURATION_FILE, SOLVER_ID, solverConfiguration } from "../minizinc/configuration.js";
import { isOurs, isSearched, ourConfigurations, userSolverFolder } from "../minizinc/solver-folders.js";
import { writeAtomically } from "../support/atomic-file.js";
import { QuboError } from "../support/errors.js";
import { packagePath } from "../support/package.js";
import { extraFlags, standardFlags } from "./flags.js";
import { print, warn } from "./streams.js";

export interface RegisterFlags {
  readonly dir?: string;
}

export async function register(flags: RegisterFlags): Promise<void> {
  const file = configurationPath(flags);
  const folder = dirname(file);
  const configuration = solverConfiguration({
    description: "Translates constraint models to QUBO, and anneals them",
    // Absolute paths, because the MiniZinc IDE starts solvers without the user's PATH.
    executable: [process.execPath, packagePath("bin", "qubo-ts.cjs")],
    mznlib: packagePath("mzn-lib"),
    tags: ["qubo"],
    stdFlags: standardFlags().map((option) => option.short),
    extraFlags: extraFlags().map(describeFlag),
  });
  attempt("make the folder", folder, () => mkdirSync(folder, { recursive: true }));
  await writeAtomically(file, [configuration]);
  await print(`Wrote ${file}\n`);
  if (!isSearched(folder)) await print(`Add ${folder} to MZN_SOLVER_PATH, so that MiniZinc finds it.\n`);
  warnOfOthers(file, "MiniZinc may use it in place of this one");
}

export async function unregister(flags: RegisterFlags): Promise<void> {
  const file = configurationPath(flags);
  const registered = existsSync(file);
  if (registered) attempt("remove the file", file, () => rmSync(file));
  await print(registered ? `Removed ${file}\n` : `There is no ${file}\n`);
  warnOfOthers(file, "it was left in place");
}

function configurationPath({ dir = userSolverFolder() }: RegisterFlags): string {
  const file = resolve(dir, CONFIGURATION_FILE);
  if (existsSync(file) && !isOurs(file)) {
    throw new QuboError(`this is no solver configuration with the id ${SOLVER_ID}, so it was left alone`, { file });
  }
  return file;
}

/** An entry of `extraFlags`: name, description, type and default. */
function describeFlag({ long, description, argChoices, required, defaultValue }: Option): string[] {
  if (!required) return [long!, description, "bool", "false"];
  const type = argChoices ? ["opt", ...argChoices].join(":") : "string";
  return [long!, description, type, String(defaultValue ?? argChoices?.[0] ?? "")];
}

function warnOfOthers(file: string, consequence: string): void {
  for (const other of ourConfigurations(dirname(file))) {
    if (other !== file) warn(`${other} also has the id ${SOLVER_ID}; ${consequence}`);
  }
}

function attempt(action: string, file: string, change: () => void): void {
  try {
    change();
  } catch (error) {
    throw new QuboError(`cannot ${action} (${(error as NodeJS.ErrnoException).code})`, { file });
  }
}
