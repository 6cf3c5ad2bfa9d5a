import type { Matrix } from "../qubo/matrix.js";

const CHUNK_LENGTH = 1 << 16;

/** Joins many small pieces into few large ones, each of which costs a write. */
export function* inChunks(pieces: Iterable<string>): Iterable<string> {
  let chunk = "";
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = "";
  }
  if (chunk) yield chunk;
}

/** The shortest digits that read back as `value`, never with an exponent: dimod's COO reader skips such lines. */
export function decimal(value: number): string {
  const text = String(value);
  if (!text.includes("e")) return text;
  const [mantissa, exponent] = String(Math.abs(value)).split("e");
  const digits = mantissa.replace(".", "");
  const power = Number(exponent);
  return (value < 0 ? "-" : "") + (power < 0 ? `0.${"0".repeat(-power - 1)}${digits}` : digits.padEnd(power + 1, "0"));
}

type Spelling = (i: number, j: number, value: number) => string;

/** Every bit's linear term, zero or not, so that readers learn of all bits. */
export function* spellLinear({ bits, linear }: Matrix, spell: Spelling): Iterable<string> {
  for (let bit = 0; bit < bits; bit++) yield spell(bit, bit, linear[bit]);
}

/** Every coupler, with i < j, sorted by i and then j. */
export function* spellCouplers({ bits, rowStart, columns, values }: Matrix, spell: Spelling): Iterable<string> {
  for (let row = 0; row < bits; row++) {
    for (let at = rowStart[row]; at < rowStart[row + 1]; at++) yield spell(row, columns[at], values[at]);
  }
}

export function* jsonArray(items: Iterable<string>, separator: string = ","): Iterable<string> {
  let before = "";
  yield "[";
  for (const item of items) {
    yield before + item;
    before = separator;
  }
  yield "]";
}
