import { QuboError } from "../support/errors.js";
import { asLines, diagnosticOf, failureOf } from "./diagnostics.js";
import type { Runner, RunningJob, StreamMessage } from "./runner.js";

interface Request {
  resolve(text: string): void;
  reject(fault: unknown): void;
}

/** Turns solutions into the text of the model's own output item, through one MiniZinc that runs until `close`. */
export class OutputPrinter {
  private readonly job: RunningJob;
  private readonly ended: Promise<void>;
  private readonly waiting: Request[] = [];
  private fault: unknown;

  constructor(
    start: Runner,
    outputModel: string,
    private readonly file: string,
  ) {
    this.job = start({
      // Without --non-unique, a solution that prints like an earlier one would get no reply.
      args: ["--ozn-file", "output.ozn", "--non-unique"],
      files: { "output.ozn": outputModel },
      onMessage: (message) => this.receive(message),
    });
    this.ended = this.job.result.then(
      (result) => this.fail(failureOf(result)),
      (fault) => this.fail(fault),
    );
  }

  /** `assignments` is one solution in FlatZinc's output format. Neither it nor the result has the separator. */
  format(assignments: string): Promise<string> {
    if (this.fault) return Promise.reject(this.fault);
    this.job.write(`${assignments}----------\n`);
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  close(): Promise<void> {
    this.job.stop();
    return this.ended;
  }

  private receive(message: StreamMessage): void {
    if (message.type === "solution") this.waiting.shift()?.resolve(asLines(message.output?.raw ?? ""));
    if (message.type === "error") {
      const cause = diagnosticOf(message, new Map()).message;
      this.fail(new QuboError(`the output item fails on a solution: ${cause}`, { file: this.file }));
    }
  }

  private fail(fault: unknown): void {
    this.fault ??= fault;
    for (const request of this.waiting.splice(0)) request.reject(this.fault);
  }
}
