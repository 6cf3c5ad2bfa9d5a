import { statSync } from "node:fs";
import { writeAtomically } from "../support/atomic-file.js";
import { QuboError } from "../support/errors.js";
import { print } from "./streams.js";

/** Writes a file whole or not at all. "-" is standard output. */
export async function writeOutput(path: string, chunks: Iterable<string | Uint8Array>): Promise<void> {
  if (path !== "-") return writeAtomically(path, chunks);
  for (const chunk of chunks) await print(chunk);
}

/** A slip such as `--html model.mzn data.dzn` must not cost the user a model. */
export function checkOutputPath(path: string, inputs: readonly string[]): void {
  const identity = identityOf(path);
  if (/\.(mzn|dzn|fzn)$/i.test(path) || (identity && inputs.some((input) => identityOf(input) === identity))) {
    throw new QuboError("the output would replace a model or its data: choose another name", { file: path });
  }
}

function identityOf(path: string): string | undefined {
  try {
    const status = statSync(path, { bigint: true });
    return status.isFile() ? `${status.dev}:${status.ino}` : undefined;
  } catch {
    return undefined;
  }
}
