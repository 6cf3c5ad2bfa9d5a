import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runWasmMiniZinc } from "../../src/minizinc/wasm.js";
import { REFUSED } from "../../src/model/lower/builtins.js";
import { readModel } from "../../src/model/read.js";
import { hasDriver } from "../support/minizinc.js";

const BUILTINS_FILE = "std/flatzinc_builtins.mzn";

const VARIABLES = "var 1..2: i; var bool: b; var set of 1..2: s; var {0.5, 1.0}: f;";
const CONSTANTS = { int: "1", bool: "true", float: "1.0", "set of int": "{1}", "set of float": "{1.0}" };

function operandOf(type: string): string {
  const entry = /^array *\[.*\] *of (.*)/.exec(type)?.[1];
  if (entry) return `[${operandOf(entry)}, ${operandOf(entry)}]`;
  return type.startsWith("var ") ? type[4] : CONSTANTS[type];
}

/** Calls each predicate of the library with operands of its declared types. */
function expectCovered(library: string) {
  const declarations = [...library.matchAll(/^predicate (\w+)\(([^)]*)\)/gm)];
  expect(declarations.length).toBeGreaterThan(100);
  for (const [, name, parameters] of declarations) {
    const types = parameters.replace(/::\s*\w+/g, "").matchAll(/((?:array *\[.*?\])?[\w ]+):/g);
    const operands = [...types].map(([, type]) => operandOf(type.trim()));
    const read = () => readModel(`${VARIABLES} constraint ${name}(${operands}); solve satisfy;`, "m");
    if (REFUSED.has(name)) expect(read).toThrow(REFUSED.get(name));
    else expect(read, name).not.toThrow();
  }
}

test("every builtin of the WebAssembly compiler is read, or refused on purpose", async () => {
  const path = `../usr/share/minizinc/${BUILTINS_FILE}`;
  const { outputFiles } = await runWasmMiniZinc(["--version"], {}, [path]);
  expectCovered(outputFiles[path]);
});

test.skipIf(!hasDriver)("every builtin of the installed compiler is read, or refused on purpose", () => {
  const { mznStdlibDir } = JSON.parse(execFileSync("minizinc", ["--config-dirs"], { encoding: "utf8" }));
  const library = readFileSync(join(mznStdlibDir, BUILTINS_FILE), "utf8");
  // MiniZinc 2.6 lists these two with the types of their integer twins by mistake.
  expectCovered(library.replace(/array_float_m(ax|in)imum\(.*/g, (line) => line.replaceAll("var int", "var float")));
});
