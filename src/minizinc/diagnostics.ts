import { QuboError, type Place } from "../support/errors.js";
import type { JobResult, StreamMessage } from "./runner.js";
import { MIRROR } from "./sources.js";

type Names = ReadonlyMap<string, string>;

/** One of MiniZinc's errors or warnings, placed in the user's own file where the call stack reaches one. */
export function diagnosticOf(message: StreamMessage, names: Names): QuboError {
  const calls = listOf(message.stack)
    .map((frame) => fieldsOf(frame).location)
    .reverse();
  const places = [message.location, ...calls].map((location) => placeOf(location, names));
  const cycle = listOf(message.cycle)
    .map((file) => userName(textOf(file), names) ?? textOf(file))
    .join(" includes ");
  const [what, detail] = [textOf(message.what), (cycle || textOf(message.message)).trim()];
  const cause =
    (detail.startsWith(what) ? detail : [what, detail].filter(Boolean).join(": ")) || "MiniZinc gave no reason";
  return new QuboError(
    cause,
    places.find((place) => place !== undefined),
  );
}

/** For a run that ended without an error message of its own. */
export function failureOf({ code, stdout, stderr }: JobResult): QuboError {
  const said = (stderr + stdout).trim();
  return new QuboError(`MiniZinc ${code < 0 ? "crashed" : `ended with code ${code}`}${said && `: ${said}`}`);
}

// The fields of a message differ between releases and kinds of error, so none is trusted to have its type.

function listOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

function fieldsOf(value: unknown): Readonly<Record<string, unknown>> {
  return Object(value);
}

export function textOf(value: unknown): string {
  return typeof value === "string" ? value : value === undefined || value === null ? "" : JSON.stringify(value);
}

function placeOf(location: unknown, names: Names): Place | undefined {
  const { filename, firstLine, firstColumn } = fieldsOf(location);
  const file = userName(textOf(filename), names);
  if (file === undefined) return undefined;
  const [line, column] = [firstLine, firstColumn].map((each) => (typeof each === "number" ? each : 0));
  return line > 0 ? { file, line, column: Math.max(column, 1) } : { file };
}

function userName(filename: string, names: Names): string | undefined {
  const assignments = /(?:^|\/)cmd:\/(.*)/s.exec(filename);
  if (assignments) return `-D ${JSON.stringify(assignments[1])}`;
  const path = process.platform === "win32" ? filename.replaceAll("\\", "/") : filename;
  return names.get(path.slice(path.indexOf(MIRROR)));
}

/** The text with a line break at its end, unless it is empty. */
export function asLines(text: string): string {
  return text === "" || text.endsWith("\n") ? text : `${text}\n`;
}
