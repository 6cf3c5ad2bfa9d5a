import type { ConstrainedDecoding } from "../qubo/constrained-decoding.js";
import { QuboError, type Place } from "../support/errors.js";
import { parseJson, printable } from "./json.js";
import { isConstrainedSet, readAssignments, readSampleSet } from "./sample-set.js";
import { readTable } from "./sample-tables.js";
import { readMipSolution, readQbsolv } from "./solver-output.js";

/** Bits of the QUBO, or the values that a point of the constrained model gives. */
export type Sample = ({ readonly bits: Uint8Array } | { readonly values: Float64Array }) & { readonly place: Place };

const NO_VARIABLES: ConstrainedDecoding = { size: 0, places: 0, derivations: [] };

/** Without the space, a spreadsheet's `#N/A` would pass for a comment. */
const COMMENT = /^\s*#+(\s|$)/;
const WORDS = /[^\s,;"[\]]+/g;
const DIGITS = /[+-]1|[^\s,;"[\]]/gu;
const NUMBER = /^[+-]?\d+(\.\d*)?(e[+-]?\d+)?$/i;

/** Python writes these into JSON. A string is matched too, so that its content is left alone. */
const NOT_FINITE = /"(?:[^"\\]|\\.)*"|-?Infinity|NaN/g;

/** Reads any of the forms that docs/formats.md lists. */
export function readSamples(
  text: string,
  file: string,
  bits: number,
  constrained: ConstrainedDecoding = NO_VARIABLES,
): Sample[] {
  const samples = /^\s*\{/.test(text) ? readJson(text, file, bits, constrained) : readText(text, file, bits);
  if (samples.length > 0) return samples;
  // Where presolve has fixed every variable, the one possible sample is an empty line.
  if (bits === 0) return [{ bits: new Uint8Array(0), place: { file, line: 1 } }];
  throw new QuboError("the file holds no samples", { file });
}

function readJson(text: string, file: string, bits: number, constrained: ConstrainedDecoding): Sample[] {
  const data = parseJson(
    text.replace(NOT_FINITE, (token) => (token[0] === '"' ? token : "[]".padEnd(token.length))),
    file,
  );
  const placeOf = (row: number): Place => ({ file: `${file} (row ${row + 1})` });
  return isConstrainedSet(data)
    ? readAssignments(data, constrained, { file }).rows.map((values, row) => ({ values, place: placeOf(row) }))
    : readSampleSet(data, bits, { file }).rows.map((each, row) => ({ bits: each, place: placeOf(row) }));
}

function readText(text: string, file: string, bits: number): Sample[] {
  const lines = text.split(/\r\n?|\n/);
  const listed = readQbsolv(lines, file) ?? readMipSolution(lines, file, bits) ?? readTable(lines, file, bits);
  if (listed)
    return listed.map(({ cells, place }) => ({
      bits: bitsOf(
        cells.map((word) => ({ word })),
        bits,
        place,
      ),
      place,
    }));
  return lines.flatMap((line, position) => {
    if (COMMENT.test(line) || line.search(WORDS) < 0) return [];
    const place = { file, line: position + 1 };
    const matches = line.matchAll(line.match(WORDS)!.length > 1 ? WORDS : DIGITS);
    return [
      {
        bits: bitsOf(
          Array.from(matches, ({ 0: word, index }) => ({ word, column: index + 1 })),
          bits,
          place,
        ),
        place,
      },
    ];
  });
}

function bitsOf(words: readonly { word: string; column?: number }[], bits: number, place: Place): Uint8Array {
  const sample = new Uint8Array(bits);
  let length = 0;
  let off: number | undefined;
  for (const { word, column } of words) {
    const refuse = (cause: string): never => {
      throw new QuboError(printable(cause), { ...place, column });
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
