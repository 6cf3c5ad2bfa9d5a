import { join } from "node:path";
import { flatten } from "../../src/minizinc/flatten.js";
import { gatherSources } from "../../src/minizinc/sources.js";
import { temporaryFolder } from "../support/cli.js";

/** Compiles a model with mzn-lib, and gives the FlatZinc and the compiler's warnings. */
export async function compileWith(minizinc: "wasm" | "native", model: string) {
  const sources = gatherSources([join(temporaryFolder({ "model.mzn": model }), "model.mzn")]);
  let warnings = "";
  const { flatZinc, openPrinter } = await flatten(sources, { minizinc, onLog: (text) => (warnings += text) });
  return { flatZinc, warnings, openPrinter };
}
