// Hosts the `minizinc` package's browser worker in a Node worker thread. The package does not document this use, so
// its version is pinned. Messages pass through unchanged.
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { compileFunction } from "node:vm";
import { parentPort, receiveMessageOnPort, workerData, type MessagePort } from "node:worker_threads";

export interface WasmWorkerData {
  /** Carries text for standard input. */
  readonly input: MessagePort;
  /** Element 0 counts the messages sent to `input`, so that a read can sleep until the next one. */
  readonly sent: Int32Array;
  /** From an earlier worker. It brings the machine code made so far, which is most of the cost of a small job. */
  readonly compiled?: WebAssembly.Module;
}

const { input, sent, compiled } = workerData as WasmWorkerData;
let received = 0;
let unread = Buffer.alloc(0);

function readInput(_descriptor: number, target: Buffer): number {
  if (unread.length === 0) {
    while (Atomics.load(sent, 0) === received) Atomics.wait(sent, 0, received);
    received++;
    unread = Buffer.from(receiveMessageOnPort(input)!.message as string);
  }
  // Each read is decoded as UTF-8 by itself, so it must not end inside a character.
  let size = Math.min(target.length, unread.length);
  while ((unread[size] & 0xc0) === 0x80) size--;
  unread.copy(target, 0, 0, size);
  unread = unread.subarray(size);
  return size;
}

/** The script passes file names through URL, which would percent-encode spaces and accents. */
class VerbatimUrl {
  constructor(readonly href: string) {}
}

const load = createRequire(import.meta.url);
const script = load.resolve("minizinc/minizinc-worker.js");
const port = parentPort!;

async function instantiate(bytes: BufferSource, imports: WebAssembly.Imports): Promise<unknown> {
  const module = compiled ?? (await WebAssembly.compile(bytes));
  port.postMessage({ type: "compiled", module });
  return { instance: await WebAssembly.instantiate(module, imports) };
}

const scope = {
  require: (name: string): unknown => (name === "node:fs" ? { ...fs, readSync: readInput } : load(name)),
  __dirname: dirname(script),
  process: { argv: [], stdin: { fd: 0 } },
  URL: VerbatimUrl,
  WebAssembly: { instantiate, RuntimeError: WebAssembly.RuntimeError },
  // The script logs a failure that it does not always report, and would then leave us waiting.
  console: {
    log: (): void => {},
    error: (fault: unknown): void => port.postMessage({ type: "exit", code: -1, stderr: `${String(fault)}\n` }),
  },
  postMessage: (message: unknown): void => port.postMessage(message),
  addEventListener: (_type: string, listener: (event: { data: unknown }) => void): void => {
    listener({
      data: { wasmURL: load.resolve("minizinc/minizinc.wasm"), dataURL: load.resolve("minizinc/minizinc.data") },
    });
    port.on("message", (data) => listener({ data }));
  },
};

compileFunction(fs.readFileSync(script, "utf8"), Object.keys(scope), { filename: script })(...Object.values(scope));
