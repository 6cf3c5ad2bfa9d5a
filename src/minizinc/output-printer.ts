import { QuboError } from "../support/errors.js";
import { asLines, diagnosticOf, failureOf } from "./diagnostics.js";
import type { Runner, RunningJob, StreamMessage } from "./runner.js";

interface Request {
  resolve(text: string): void;
  reject(fault: unknown): void;
}

const SOLUTION_END = /\}, "sections": \[.*\]\}\s*$/;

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
    if (message.type === "stdout" && SOLUTION_END.test(message.value ?? "")) this.receive(mended(message.value!));
    if (message.type === "solution") {
      const { dzn = "", raw = "" } = message.output ?? {};
      this.waiting.shift()?.resolve(asLines(dzn + raw));
    }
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

/**
 * MiniZinc copies a JSON output section into a solution's message as it is, line breaks and all, and leaves control
 * characters in strings. The text that we want comes after those sections, on the message's last line.
 */
function mended(lastLine: string): StreamMessage {
  const escape = (control: string): string => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const raw = lastLine.lastIndexOf('"raw": "');
  const tail = lastLine.slice(raw >= 0 ? raw : lastLine.lastIndexOf('"dzn": "')).trimEnd();
  try {
    return JSON.parse(`{"type": "solution", "output": {${tail.replace(/\p{Cc}/gu, escape)}`) as StreamMessage;
  } catch {
    return { type: "error", message: "MiniZinc's reply is malformed" };
  }
}
