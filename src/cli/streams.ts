import { QuboError } from "../support/errors.js";

/** The reader of standard output has gone, having read all that it wanted. */
export class ClosedPipe extends Error {}

/** Writes to standard output, and waits for a slow reader. */
export function print(chunk: string | Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    guarded(process.stdout).write(chunk, (error?: NodeJS.ErrnoException | null) => {
      if (!error) resolve();
      else if (error.code === "EPIPE" || error.code === "EOF" || error.code === "ECONNRESET") reject(new ClosedPipe());
      else reject(new QuboError(`cannot write to standard output: ${error.message}`));
    });
  });
}

/** Writes to standard error. If that fails, there is nowhere to say so. */
export function log(text: string): void {
  guarded(process.stderr).write(text);
}

export function warn(text: string): void {
  log(`warning: ${text}\n`);
}

/** A failed write is also an event, which would end the process with a stack trace if nobody listened. */
function guarded(stream: NodeJS.WriteStream): NodeJS.WriteStream {
  return stream.listenerCount("error") > 0 ? stream : stream.on("error", () => {});
}
