import { execFile } from "node:child_process";
import { QuboError } from "../../src/support/errors.js";
import { packagePath } from "../../src/support/package.js";

export interface Output {
  readonly code: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface MeasuredRun extends Output {
  readonly seconds: number;
  readonly megabytes: number;
  /** The numbers among the `%%%mzn-stat` lines. */
  readonly statistics: Readonly<Record<string, number>>;
}

const PEAK_MEMORY_PROBE = `data:text/javascript,process.on("exit", () => console.error("peak kB", process.resourceUsage().maxRSS))`;

/** Only a program that is not installed is an error here: any other failure is a result. */
export function run(program: string, args: string[], options: { timeout?: number } = {}): Promise<Output> {
  return new Promise((resolve, reject) => {
    const child = execFile(program, args, { maxBuffer: Infinity, ...options }, (error, stdout, stderr) => {
      if (error?.code === "ENOENT") reject(new QuboError(`this benchmark needs ${program} on the PATH`));
      else resolve({ code: child.exitCode, stdout, stderr });
    });
  });
}

/** Runs the built command line, which must succeed, and measures its whole process. */
export async function runQuboTs(args: string[]): Promise<MeasuredRun> {
  const began = performance.now();
  const output = await run(process.execPath, [
    "--import",
    PEAK_MEMORY_PROBE,
    packagePath("bin", "qubo-ts.cjs"),
    ...args,
  ]);
  const seconds = (performance.now() - began) / 1000;
  if (output.code !== 0) throw new QuboError(`qubo-ts ${args.join(" ")} failed: ${output.stderr}`);
  const peaks = Array.from(output.stderr.matchAll(/^peak kB (\d+)/gm), ([, kilobytes]) => Number(kilobytes) / 1024);
  const lines = output.stdout.matchAll(/^%%%mzn-stat: (\w+)=([-+\d.e]+)$/gm);
  const statistics = Object.fromEntries(Array.from(lines, ([, name, value]) => [name, Number(value)]));
  return { ...output, seconds, megabytes: Math.max(...peaks), statistics };
}
