import { spawn, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { QuboError } from "../support/errors.js";
import { readText } from "../support/text.js";
import type { Job, JobResult, RunningJob, StreamMessage } from "./runner.js";

/** The major and minor version of the `minizinc` on the PATH, if there is one. */
export function nativeVersion(): [number, number] | undefined {
  const { stdout } = spawnSync("minizinc", ["--version"], { encoding: "utf8", windowsHide: true });
  const match = /version (\d+)\.(\d+)/.exec(stdout ?? "");
  return match ? [Number(match[1]), Number(match[2])] : undefined;
}

/** Starts the `minizinc` on the PATH in a temporary folder, which is removed when it ends or when this process does. */
export function startNative({ args, files, outputFiles = [], onMessage }: Job): RunningJob {
  const folder = temporaryFolder(files);
  // In a process group of its own, it outlives a Ctrl-C and can still print the best solution.
  const child = spawn("minizinc", onMessage ? ["--json-stream", ...args] : args, {
    cwd: folder,
    detached: true,
    windowsHide: true,
  });
  const stop = (): void => void child.kill("SIGKILL");
  const cleanUp = (): void => {
    process.off("exit", cleanUp);
    stop();
    remove(folder);
  };
  process.on("exit", cleanUp);

  let stdout = "";
  let stderr = "";
  child.stderr.setEncoding("utf8").on("data", (text: string) => (stderr += text));
  child.stdout.setEncoding("utf8").on("data", (text: string) => {
    stdout += text;
    if (!onMessage || !text.includes("\n")) return;
    const lines = stdout.split("\n");
    stdout = lines.pop()!;
    for (const line of lines) onMessage(messageOf(line));
  });
  child.on("error", (error) => (stderr += `${error.message}\n`));
  // A write fails only if MiniZinc has ended, and `result` tells of that.
  child.stdin.on("error", () => {});
  if (!onMessage) child.stdin.end();

  const result = new Promise<number | null>((resolve) => child.on("close", resolve))
    .then((code): JobResult => {
      const written = outputFiles.filter((name) => code === 0 && existsSync(join(folder, name)));
      const texts = written.map((name) => [name, readText(join(folder, name))]);
      return { code: code ?? -1, stdout, stderr, outputFiles: Object.fromEntries(texts) };
    })
    .finally(cleanUp);
  return { result, write: (lines) => void child.stdin.write(lines), stop };
}

function temporaryFolder(files: Job["files"]): string {
  let folder: string | undefined;
  try {
    folder = mkdtempSync(join(tmpdir(), "qubo-ts-"));
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    return folder;
  } catch (error) {
    if (folder) remove(folder);
    throw new QuboError(`cannot write temporary files for MiniZinc: ${(error as Error).message}`);
  }
}

/** Windows holds a folder for a moment after the process in it has ended. */
function remove(folder: string): void {
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}

function messageOf(line: string): StreamMessage {
  try {
    return { type: "stdout", ...(JSON.parse(line) as object) };
  } catch {
    return { type: "stdout", value: line };
  }
}
