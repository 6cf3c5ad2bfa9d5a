import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

/** Holds the digest of the inputs from which all of dist/ was prepared. */
export const STAMP = join("dist", "inputs.sha256");

const FOLDERS = ["src", "scripts", "bin"];
const FILES = ["package.json", "package-lock.json", "tsconfig.json", "tsconfig.types.json"];

export function digestOfInputs() {
  const nested = FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
  );
  const hash = createHash("sha256");
  for (const path of [...FILES, ...nested].sort()) {
    if (statSync(path, { throwIfNoEntry: false })?.isFile()) hash.update(`${path}\0`).update(readFileSync(path));
  }
  return hash.digest("hex");
}

export function isPrepared(digest) {
  return existsSync(STAMP) && readFileSync(STAMP, "utf8") === digest;
}
