import { randomUUID } from "node:crypto";
import { createWriteStream, rmSync } from "node:fs";
import { chmod, lstat, readlink, realpath, rename, stat } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import { getSystemErrorMap } from "node:util";
import { QuboError } from "./errors.js";

type Chunks = Iterable<string | Uint8Array>;

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * Afterwards `path` holds either all the chunks or what it held before. A link is followed and permissions are kept.
 * A pipe or a device cannot be replaced, so it is written directly.
 */
export async function writeAtomically(path: string, chunks: Chunks): Promise<void> {
  try {
    const existing = await stat(path).catch(undefinedIfAbsent);
    if (existing && !existing.isFile()) await pipeline(chunks, createWriteStream(path));
    else await replace(await targetOf(path), chunks, existing?.mode);
  } catch (error) {
    const { errno, code } = error as NodeJS.ErrnoException;
    // A reader that closes its pipe has all that it wanted.
    if (code === "EPIPE") return;
    if (errno === undefined) throw error;
    throw new QuboError(`cannot write the file: ${getSystemErrorMap().get(errno)?.[1] ?? code}`, { file: path });
  }
}

async function replace(target: string, chunks: Chunks, mode: number | undefined): Promise<void> {
  const temporary = join(dirname(target), `.qubo-ts-${randomUUID()}.tmp`);
  const remove = (): void => rmSync(temporary, { force: true });
  // A listener turns off a signal's default action, so the last one has to end the process itself.
  const onSignal = (signal: NodeJS.Signals): void => {
    if (process.listenerCount(signal) > 0) return;
    remove();
    process.kill(process.pid, signal);
  };
  process.once("exit", remove);
  for (const signal of SIGNALS) process.once(signal, onSignal);
  const stream = createWriteStream(temporary, { flags: "wx", flush: true, mode });
  const closed = new Promise<void>((done) => stream.once("close", done));
  try {
    await pipeline(chunks, stream);
    if (mode !== undefined) await chmod(temporary, mode);
    await rename(temporary, target);
  } finally {
    // If the first chunk throws, the file may not even be open yet.
    await closed;
    process.off("exit", remove);
    for (const signal of SIGNALS) process.off(signal, onSignal);
    remove();
  }
}

/** Follows links, also one to a file that does not exist yet. */
async function targetOf(path: string): Promise<string> {
  const entry = await lstat(path).catch(undefinedIfAbsent);
  return entry?.isSymbolicLink() ? targetOf(resolve(await realpath(dirname(path)), await readlink(path))) : path;
}

function undefinedIfAbsent(error: NodeJS.ErrnoException): undefined {
  if (error.code !== "ENOENT") throw error;
  return undefined;
}
