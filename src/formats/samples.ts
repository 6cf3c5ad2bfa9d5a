import { QuboError, type Place } from "../support/errors.js";
import { parseJson, printable } from "./json.js";
import { readSampleSet } from "./sample-set.js";

export interface Sample {
  readonly bits: Uint8Array;
  readonly place: Place;
}

/** Without the space, a spreadsheet's `#N/A` would pass for a comment. */
const COMMENT = /^\s*#+(\s|$)/;
const WORDS = /[^\s,;"[\]]+/g;
const DIGITS = /[+-]1|[^\s,;"[\]]/gu;
const NUMBER = /^[+-]?\d+(\.\d*)?(e[+-]?\d+)?$/i;

/** Reads a dimod SampleSet in JSON, or one sample a line: bits or spins, run together or set apart. */
export function readSamples(text: string, file: string, bits: number): Sample[] {
  const samples = /^\s*\{/.test(text) ? readJson(text, file, bits) : readLines(text, file, bits);
  if (samples.length > 0) return samples;
  // Where presolve has fixed every variable, the one possible sample is an empty line.
  if (bits === 0) return [{ bits: new Uint8Array(0), place: { file, line: 1 } }];
  throw new QuboError("the file holds no samples", { file });
}

function readJson(text: string, file: string, bits: number): Sample[] {
  const { rows } = readSampleSet(parseJson(text, file), bits, { file });
  return rows.map((row, position) => ({ bits: row, place: { file: `${file} (row ${position + 1})` } }));
}

function readLines(text: string, file: string, bits: number): Sample[] {
  return text.split(/\r\n?|\n/).flatMap((line, position) => {
    const place = { file, line: position + 1 };
    return COMMENT.test(line) || line.search(WORDS) < 0 ? [] : [{ bits: readLine(line, bits, place), place }];
  });
}

function readLine(line: string, bits: number, place: Place): Uint8Array {
  const isSetApart = line.match(WORDS)!.length > 1;
  const sample = new Uint8Array(bits);
  let length = 0;
  let off: number | undefined;
  for (const { 0: word, index } of line.matchAll(isSetApart ? WORDS : DIGITS)) {
    const refuse = (cause: string): never => {
      throw new QuboError(printable(cause), { ...place, column: index + 1 });
    };
    const value = NUMBER.test(word) ? Number(word) : NaN;
    if (value !== 0 && Math.abs(value) !== 1) refuse(`expected 0, 1 or -1, found "${word}"`);
    if (value !== 1 && value !== (off ??= value))
      refuse("a sample holds either bits (0, 1) or spins (-1, 1), not both");
    if (value === 1 && length < bits) sample[length] = 1;
    length++;
  }
  if (length !== bits) throw new QuboError(`the sample has ${length} bits, and the QUBO has ${bits}`, place);
  return sample;
}
