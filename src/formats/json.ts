import * as v from "valibot";
import { QuboError, type Place } from "../support/errors.js";

export const integer = v.pipe(v.number(), v.safeInteger("expected an integer of at most 53 bits"));
export const count = v.pipe(integer, v.minValue(0, "expected a number that is not negative"));

export function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = /^(.*) in JSON at position (\d+)/s.exec(message);
    if (!position) throw new QuboError(`not valid JSON: ${printable(message)}`, { file });
    const before = text.slice(0, Number(position[2]));
    const place = { file, line: before.split("\n").length, column: before.length - before.lastIndexOf("\n") };
    throw new QuboError(`not valid JSON: ${printable(position[1])}`, place);
  }
}

/** The data as its schema types it, or a refusal that names the first field at fault. */
export function validated<Output>(
  schema: v.GenericSchema<unknown, Output>,
  data: unknown,
  what: string,
  place?: Place,
): Output {
  const result = v.safeParse(schema, data, { abortEarly: true, message: describeMismatch });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const field = v.getDotPath(issue);
  throw new QuboError(printable(`not a valid ${what}: ${field ? `${field}: ` : ""}${issue.message}`), place);
}

function describeMismatch({ input, expected, received }: v.BaseIssue<unknown>): string {
  return input === undefined ? "missing" : `expected ${expected}, found ${received}`;
}

/** One line, cut short and without control characters, for quoting a file's content in a message. */
export function printable(text: string, length: number = 300): string {
  const line = text.slice(0, length).replace(/\p{Cc}/gu, " ");
  return text.length > line.length ? `${line}…` : line;
}
