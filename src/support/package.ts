import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** This module runs from src/ and from the bundle in dist/, which lie at different depths. */
function rootAbove(path: string): string {
  const folder = dirname(path);
  if (folder === path) throw new Error("qubo-ts cannot find its own package.json");
  return existsSync(join(folder, "package.json")) ? folder : rootAbove(folder);
}

/** The absolute path of a file that is shipped with this package. */
export function packagePath(...parts: string[]): string {
  return join(rootAbove(fileURLToPath(import.meta.url)), ...parts);
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as { version: string }).version;
}
