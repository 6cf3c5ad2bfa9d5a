/** One run of MiniZinc in a folder of its own, which holds `files` and is gone afterwards. */
export interface Job {
  readonly args: readonly string[];
  /** Text by relative path, with forward slashes. */
  readonly files: Readonly<Record<string, string>>;
  /** Files to read back after the run. Those that MiniZinc did not write are left out of the result. */
  readonly outputFiles?: readonly string[];
  /** Turns on `--json-stream`, and receives each message in place of `stdout`. Standard input then stays open. */
  readonly onMessage?: (message: StreamMessage) => void;
}

/** `default` is the model's output item, and `raw` joins it with the named sections. `dzn` and `json` list the variables. */
export interface Sections {
  readonly default?: string;
  readonly raw?: string;
  readonly dzn?: string;
  readonly json?: unknown;
}

/** The fields of `--json-stream` messages that we read. */
export interface StreamMessage {
  readonly type: string;
  readonly output?: Sections;
  /** Their names. */
  readonly sections?: unknown;
  /** In a message of type "stdout": a line that is no JSON. */
  readonly value?: string;
  readonly what?: unknown;
  readonly message?: unknown;
  /** With a `filename`, a `firstLine` and a `firstColumn`. */
  readonly location?: unknown;
  /** Frames with a `location`, the outermost call first. */
  readonly stack?: unknown;
  /** Files that include each other. */
  readonly cycle?: unknown;
}

export interface JobResult {
  readonly code: number;
  readonly stdout: string;
  readonly stderr: string;
  readonly outputFiles: Record<string, string>;
}

export interface RunningJob {
  readonly result: Promise<JobResult>;
  /** Sends whole lines to standard input. */
  write(lines: string): void;
  /** Ends the job at once. `result` then has a code other than 0. */
  stop(): void;
}

/** An installed MiniZinc or the WebAssembly one. */
export type Runner = (job: Job) => RunningJob;
