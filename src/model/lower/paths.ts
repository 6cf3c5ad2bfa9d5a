import type { Expression } from "../../flatzinc/syntax.js";
import type { Origin } from "../origin.js";
import { firstOperand } from "./annotations.js";

/** file|line|column|last line|last column|what; */
const FRAME = /([^|;]*)\|(\d+)\|(\d+)\|\d+\|\d+\|([^;]*);/g;

export const UNNAMED = "an unnamed variable";

/** Where in the MiniZinc model an item of FlatZinc comes from. */
export interface Source {
  readonly place: Required<Pick<Origin, "file" | "line" | "column" | "bindings">>;
  /** What to call a variable that the compiler has named. */
  readonly name: string;
}

/** From the `mzn_path` that MiniZinc writes under --keep-paths: the calls that led to the item, the outermost first. */
export function sourceOf(annotations: readonly Expression[]): Source | undefined {
  const path = firstOperand(annotations, "mzn_path");
  if (typeof path !== "object" || path.kind !== "text") return undefined;
  const frames = Array.from(path.text.matchAll(FRAME), ([, file, line, column, what]) => ({
    file,
    line: Number(line),
    column: Number(column),
    what,
  }));
  // Frames in other files are those of a library.
  const own = frames.filter(({ file, line }) => file === frames[0].file && line > 0);
  const last = own.at(-1);
  if (!last) return undefined;
  const bindings = own
    .map(({ what }) => what)
    .filter((what) => /^[^|]+=/.test(what))
    .join(", ");
  const place = { file: last.file, line: last.line, column: last.column, bindings };
  const [kind, text = ""] = last.what.split("|");
  const entry = /^il\|(\d+)$/.exec(frames.at(-1)!.what)?.[1];
  const subject = text.replace(/^\\\d+@|'/g, "") || "value";
  // An array that is not printed has lost its index sets.
  if (kind === "id" && frames.length === 2 && entry)
    return { place, name: `array1d(${subject})[${Number(entry) + 1}]` };
  return { place, name: nameAt(subject, place) };
}

export function nameAt(
  subject: string,
  { line, column, bindings }: Pick<Origin, "line" | "column" | "bindings">,
): string {
  return `${subject} at ${line}:${column}${bindings && ` (${bindings})`}`;
}
