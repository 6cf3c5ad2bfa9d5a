import { QuboError } from "../support/errors.js";
import type { MiniZincChoice } from "./choice.js";
import { nativeVersion, startNative } from "./native.js";
import type { Runner } from "./runner.js";
import { startWasm } from "./wasm.js";

export interface Compiler {
  /** Major and minor. */
  readonly version: string;
  readonly start: Runner;
}

export const BUILT_IN: Compiler = { version: "2.10", start: startWasm };

export function chooseCompiler(choice: MiniZincChoice = "auto"): Compiler {
  if (choice === "wasm") return BUILT_IN;
  const version = nativeVersion();
  if (version && (version[0] > 2 || version[1] >= 6)) return { version: version.join("."), start: startNative };
  if (choice === "auto") return BUILT_IN;
  const cause = version ? `MiniZinc ${version.join(".")} is older than 2.6` : "there is no minizinc on the PATH";
  throw new QuboError(`${cause}; the built-in "wasm" compiler needs no installation`);
}

export function isOlderThanBuiltIn({ version }: Compiler): boolean {
  return version.localeCompare(BUILT_IN.version, "en", { numeric: true }) < 0;
}
