import { QuboError } from "../support/errors.js";
import type { OutputMode } from "./choice.js";
import { asLines, diagnosticOf, failureOf, textOf } from "./diagnostics.js";
import type { Runner, RunningJob, Sections, StreamMessage } from "./runner.js";

/** One solution as MiniZinc prints it. */
export interface Printed {
  readonly text: string;
  /** By name, as `--json-stream` lists them. */
  readonly sections: Sections;
  readonly hasOutputItem?: boolean;
  /** What the model's solution checker printed, if it has one. */
  readonly report?: string;
}

interface Request {
  resolve(printed: Printed): void;
  reject(fault: unknown): void;
}

const SOLUTION_END = /\}, "sections": \[.*\]\}\s*$/;

/** Turns solutions into the text of the model's own output item, through one MiniZinc that runs until `close`. */
export class OutputPrinter {
  private readonly job: RunningJob;
  private readonly ended: Promise<void>;
  private readonly waiting: Request[] = [];
  private fault: unknown;
  private lines = "";
  private report: string | undefined;

  constructor(
    start: Runner,
    outputModel: string,
    private readonly file: string,
    private readonly mode: OutputMode = "item",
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
  async format(assignments: string): Promise<string> {
    return (await this.print(assignments)).text;
  }

  print(assignments: string): Promise<Printed> {
    if (this.fault) return Promise.reject(this.fault);
    this.job.write(`${assignments}----------\n`);
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  close(): Promise<void> {
    this.job.stop();
    return this.ended;
  }

  private receive(message: StreamMessage): void {
    if (message.type === "stdout") this.receiveLine(textOf(message.value).trimEnd());
    if (message.type === "checker") this.report = textOf(message.output?.raw ?? message.output?.dzn);
    if (message.type === "solution") {
      const { report } = this;
      const sections: Sections = Object(message.output);
      const hasOutputItem = Array.isArray(message.sections) && message.sections.includes("default");
      this.report = undefined;
      this.waiting.shift()?.resolve({ text: asLines(textIn(sections, this.mode)), sections, hasOutputItem, report });
    }
    if (message.type === "error") {
      const cause = diagnosticOf(message, new Map()).message;
      this.fail(new QuboError(`the output item fails on a solution: ${cause}`, { file: this.file }));
    }
  }

  /** A message that is no JSON as it stands, or spans several lines. */
  private receiveLine(line: string): void {
    this.lines = line.startsWith('{"type": ') ? line : `${this.lines}\n${line}`;
    if (SOLUTION_END.test(line)) this.receive(mended(this.lines));
  }

  private fail(fault: unknown): void {
    this.fault ??= fault;
    for (const request of this.waiting.splice(0)) request.reject(this.fault);
  }
}

/** A message holds the output item in every mode. */
function textIn({ dzn, raw, json }: Sections, mode: OutputMode): string {
  if (mode === "json") return jsonText(json);
  return textOf(dzn) + (mode === "item" ? textOf(raw) : "");
}

/** A field a line, as MiniZinc writes the JSON output mode. */
function jsonText(json: unknown): string {
  const fields = Object.entries(Object(json)).map(
    ([name, value]) => `  ${JSON.stringify(name)} : ${JSON.stringify(value)}`,
  );
  return `{\n${fields.join(",\n")}\n}`;
}

/**
 * MiniZinc copies a JSON output section into a solution's message as it is, line breaks and all, and leaves control
 * characters in strings. The text that we want comes after those sections, on the message's last line.
 */
function mended(lines: string): StreamMessage {
  try {
    return JSON.parse(lines) as StreamMessage;
  } catch {
    // Only its last line is needed.
  }
  const lastLine = lines.slice(lines.lastIndexOf("\n") + 1);
  const escape = (control: string): string => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const raw = lastLine.lastIndexOf('"raw": "');
  const tail = lastLine.slice(raw >= 0 ? raw : lastLine.lastIndexOf('"dzn": "')).trimEnd();
  try {
    return JSON.parse(`{"type": "solution", "output": {${tail.replace(/\p{Cc}/gu, escape)}`) as StreamMessage;
  } catch {
    return { type: "error", message: "MiniZinc's reply is malformed" };
  }
}
