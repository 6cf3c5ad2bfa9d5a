import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { packagePath } from "../../src/support/package.js";

export interface RunOptions {
  /** Merged over this process's environment. */
  env?: NodeJS.ProcessEnv;
  input?: string | Uint8Array;
  cwd?: string;
}

export interface Run {
  code: number | null;
  signal: NodeJS.Signals | null;
  stdout: string;
  stderr: string;
}

export interface Started {
  child: ChildProcessWithoutNullStreams;
  ended: Promise<Run>;
  /** Resolves once the text has appeared on either stream. */
  said(text: string): Promise<void>;
}

export const CLI = packagePath("bin", "qubo-ts.cjs");

export function modelPath(name: string) {
  return packagePath("benchmarks", "models", `${name}.mzn`);
}

/** Call it within a test, at whose end the process is killed if it still runs. */
export function startProcess(command: string, args: string[], { env, input, cwd }: RunOptions = {}): Started {
  const child = spawn(command, args, { env: { ...process.env, ...env }, cwd });
  onTestFinished(() => void child.kill("SIGKILL"));
  let stdout = "";
  let stderr = "";
  child.stdout.setEncoding("utf8").on("data", (text) => (stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (stderr += text));
  child.stdin.on("error", () => {}).end(input);
  const ended = new Promise<Run>((resolve, reject) => {
    child.on("error", reject).on("close", (code, signal) => resolve({ code, signal, stdout, stderr }));
  });
  const said = (text: string) =>
    new Promise<void>((resolve, reject) => {
      const look = () => (stdout.includes(text) || stderr.includes(text)) && resolve();
      child.stdout.on("data", look);
      child.stderr.on("data", look);
      look();
      ended.then(() => reject(new Error(`ended without saying ${text}:\n${stdout}${stderr}`)), reject);
    });
  return { child, ended, said };
}

export function startCli(args: string[], options?: RunOptions) {
  return startProcess(process.execPath, [CLI, ...args], options);
}

/** Runs the built command line to its end. */
export function runCli(args: string[], options?: RunOptions) {
  return startCli(args, options).ended;
}

/** A folder with these files, which is removed when the current test ends. */
export function temporaryFolder(files: Record<string, string | Uint8Array> = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "qubo-ts test ")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** The text of each solution in a solver's output. */
export function solutionsIn(stdout: string) {
  return stdout
    .replace(/^%.*\n/gm, "")
    .split("----------\n")
    .slice(0, -1);
}
