import { QuboError, type Place } from "../support/errors.js";
import type { JobResult, SourceLocation, StreamMessage } from "./runner.js";
import { MIRROR } from "./sources.js";

type Names = ReadonlyMap<string, string>;

/** One of MiniZinc's errors or warnings, placed in the user's own file where the call stack reaches one. */
export function diagnosticOf(message: StreamMessage, names: Names): QuboError {
  const calls = (message.stack ?? []).map((frame) => frame.location).reverse();
  const places = [message.location, ...calls].map((location) => location && placeOf(location, names));
  const cycle = message.cycle?.map((file) => userName(file, names) ?? file).join(" includes ");
  const detail = String(cycle ?? message.message ?? "").trim();
  const cause = message.what === undefined || detail.startsWith(message.what) ? detail : `${message.what}: ${detail}`;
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

function placeOf({ filename, firstLine, firstColumn }: SourceLocation, names: Names): Place | undefined {
  const file = userName(filename, names);
  if (file === undefined) return undefined;
  return firstLine > 0 ? { file, line: firstLine, column: Math.max(firstColumn, 1) } : { file };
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
