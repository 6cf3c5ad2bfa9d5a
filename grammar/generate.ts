// Generates the lexer and parser. With --check, changes nothing and fails if the committed ones are stale.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const TOOL = "node_modules/antlr-ng/dist/cli/runner.js";
const TARGET = "src/flatzinc/generated";
const FILES = ["FlatZincLexer.ts", "FlatZincParser.ts"];

function readSource(path: string): string | undefined {
  return existsSync(path) ? readFileSync(path, "utf8").replaceAll("\r\n", "\n") : undefined;
}

const scratch = mkdtempSync(join(tmpdir(), "qubo-ts-grammar-"));
try {
  const options = ["-D", "language=TypeScript", "-l", "false", "-w", "true", "-o", scratch];
  execFileSync(process.execPath, [TOOL, ...options, "--", "grammar/FlatZinc.g4"], { stdio: "inherit" });
  for (const file of FILES) {
    const fresh = readSource(join(scratch, file));
    if (fresh === undefined) throw new Error(`antlr-ng wrote no ${file}`);
    if (!process.argv.includes("--check")) {
      mkdirSync(TARGET, { recursive: true });
      writeFileSync(join(TARGET, file), fresh);
    } else if (fresh !== readSource(join(TARGET, file))) {
      console.error(`${TARGET}/${file} is stale: run npm run generate`);
      process.exitCode = 1;
    }
  }
} finally {
  rmSync(scratch, { recursive: true });
}
