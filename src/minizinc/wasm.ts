import { MessageChannel, Worker } from "node:worker_threads";
import { packagePath } from "../support/package.js";
import type { Job, JobResult, RunningJob, StreamMessage } from "./runner.js";
import type { WasmWorkerData } from "./wasm-worker.js";

interface WorkerMessage extends StreamMessage {
  readonly code?: number;
  readonly module?: WebAssembly.Module;
  readonly stdout?: string;
  readonly stderr?: string;
  readonly outputFiles?: Record<string, string | null>;
}

/** The C library reads standard input a whole buffer at a time. A blank line this long pushes the rest through. */
const PADDING = `${" ".repeat(1024)}\n`;

/** MiniZinc recurses as deeply as the model's expressions nest. */
const STACK_MEGABYTES = 64;

let compiled: WebAssembly.Module | undefined;

/** Starts the MiniZinc of the npm package, in a worker thread and on files in memory. */
export function startWasm({ args, files, outputFiles = [], onMessage }: Job): RunningJob {
  const { port1: input, port2 } = new MessageChannel();
  const workerData: WasmWorkerData = { input: port2, sent: new Int32Array(new SharedArrayBuffer(4)), compiled };
  const worker = new Worker(packagePath("dist", "wasm-worker.js"), {
    workerData,
    transferList: [port2],
    execArgv: [],
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
  });
  worker.postMessage({ args, files, outputFiles, jsonStream: onMessage !== undefined });

  const result = new Promise<JobResult>((resolve) => {
    let stderr = "";
    const finish = (end: Omit<WorkerMessage, "type">): void => {
      const written = Object.entries(end.outputFiles ?? {}).filter(
        (file): file is [string, string] => file[1] !== null,
      );
      resolve({
        code: end.code ?? -1,
        stdout: end.stdout ?? "",
        stderr: stderr + (end.stderr ?? ""),
        outputFiles: Object.fromEntries(written),
      });
      void worker.terminate();
    };
    worker.on("message", (message: WorkerMessage) => {
      if (message.type === "exit") finish(message);
      else if (message.type === "compiled") compiled = message.module;
      else if (message.type === "stderr") stderr += message.value;
      else if (message.type !== "ready") onMessage?.(message);
    });
    worker.on("error", (error) => finish({ stderr: `${error.message}\n` }));
    worker.on("exit", () => finish({}));
  });

  return {
    result,
    write(lines) {
      input.postMessage(lines + PADDING);
      Atomics.add(workerData.sent, 0, 1);
      Atomics.notify(workerData.sent, 0);
    },
    stop: () => void worker.terminate(),
  };
}

/** Runs the WebAssembly MiniZinc to its end. It holds Gecode, Chuffed and HiGHS. */
export function runWasmMiniZinc(
  args: string[],
  files: Record<string, string>,
  outputFiles?: string[],
): Promise<JobResult> {
  return startWasm({ args, files, outputFiles }).result;
}
