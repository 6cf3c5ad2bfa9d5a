import * as v from "valibot";
import { constrainedDecoderOf, LABEL, type ConstrainedDecoding } from "../qubo/constrained-decoding.js";
import { QuboError, type Place } from "../support/errors.js";
import { count, printable, validated } from "./json.js";

export interface SampleSet {
  /** Each row as 0 and 1, bit 0 first, whatever the order of the columns was. */
  readonly rows: Uint8Array[];
  /** How often each row was read. */
  readonly occurrences: number[];
  readonly info: Readonly<Record<string, unknown>>;
}

const serialized = v.object({
  type: v.literal("SampleSet"),
  version: v.object({
    sampleset_schema: v.pipe(v.string(), v.startsWith("3.", "only schema 3 is supported")),
  }),
  num_rows: v.optional(count),
  variable_labels: v.array(v.unknown()),
  variable_type: v.picklist(["BINARY", "SPIN", "INTEGER", "DISCRETE", "REAL"]),
  sample_packed: v.optional(v.boolean(), true),
  sample_data: v.object({ data: v.array(v.array(v.union([v.number(), v.boolean()]))) }),
  vectors: v.optional(v.object({ num_occurrences: v.optional(v.object({ data: v.array(count) })) })),
  info: v.optional(v.record(v.string(), v.unknown()), {}),
});

/** Reads the parsed JSON of dimod's `SampleSet.to_serializable()`, whose labels must name bits 0..bits − 1. */
export function readSampleSet(data: unknown, bits: number, place?: Place): SampleSet {
  const set = validated(serialized, data, "dimod SampleSet", place);
  const refuse = (cause: string): never => {
    throw new QuboError(printable(`the SampleSet ${cause}`), place);
  };
  const bitOfColumn = bitsOfLabels(set.variable_labels, bits, refuse);
  const off = set.variable_type === "SPIN" ? -1 : 0;
  const width = set.sample_packed ? Math.ceil(bits / 32) : bits;

  const rows = set.sample_data.data.map((entries, row) => {
    if (entries.length !== width) refuse(`has ${entries.length} entries in row ${row + 1}, and should have ${width}`);
    const numbers = entries.map(Number);
    const isValid = (entry: number): boolean =>
      set.sample_packed ? entry >>> 0 === entry : entry === 1 || entry === off;
    const invalid = numbers.find((entry) => !isValid(entry));
    if (invalid !== undefined) {
      refuse(`has ${invalid} in row ${row + 1}, which is not ${set.sample_packed ? "a 32-bit word" : `${off} or 1`}`);
    }
    const sample = new Uint8Array(bits);
    // Packed words hold their first column in the least significant bit.
    bitOfColumn.forEach((bit, column) => {
      sample[bit] = set.sample_packed ? (numbers[column >>> 5] >>> (column & 31)) & 1 : Number(numbers[column] === 1);
    });
    return sample;
  });

  const occurrences = set.vectors?.num_occurrences?.data ?? rows.map(() => 1);
  if ((set.num_rows ?? rows.length) !== rows.length) refuse(`announces ${set.num_rows} rows, and has ${rows.length}`);
  if (occurrences.length !== rows.length) refuse(`has ${rows.length} rows, and counts for ${occurrences.length}`);
  return { rows, occurrences, info: set.info };
}

/** Whether its labels are those of a constrained model: v0, v1, … for the model's variables, and a… for the others. */
export function isConstrainedSet(data: unknown): boolean {
  const labels: unknown = Object(data).variable_labels;
  return Array.isArray(labels) && labels.length > 0 && labels.every((label) => LABEL.test(String(label)));
}

/** Reads the SampleSet of a constrained model, as values of the presolved model's variables. */
export function readAssignments(
  data: unknown,
  decoding: ConstrainedDecoding,
  place?: Place,
): Pick<SampleSet, "info"> & { rows: Float64Array[] } {
  const set = validated(serialized, data, "dimod SampleSet", place);
  const refuse = (cause: string): never => {
    throw new QuboError(`the SampleSet ${cause}`, place);
  };
  const decode = constrainedDecoderOf(decoding, set.variable_labels, refuse);
  const width = set.sample_packed ? Math.ceil(set.variable_labels.length / 32) : set.variable_labels.length;
  const rows = set.sample_data.data.map((entries, row) => {
    if (entries.length !== width) refuse(`has ${entries.length} entries in row ${row + 1}, and should have ${width}`);
    return decode((column) =>
      set.sample_packed ? (Number(entries[column >>> 5]) >>> (column & 31)) & 1 : Number(entries[column]) + 0,
    );
  });
  return { rows, info: set.info };
}

/** A label is a bit's number, or its name in an LP file: 7, "7" or "x7". */
function bitsOfLabels(labels: readonly unknown[], bits: number, refuse: (cause: string) => never): number[] {
  if (labels.length !== bits) refuse(`has ${labels.length} variables, and the QUBO has ${bits} bits`);
  const seen = new Uint8Array(bits);
  return labels.map((label, column) => {
    const bit = typeof label === "string" && /^x?\d+$/.test(label) ? Number(label.replace("x", "")) : label;
    if (typeof bit !== "number" || !Number.isInteger(bit) || bit < 0 || bit >= bits) {
      return refuse(`has a label in column ${column + 1} that is no bit number from 0 to ${bits - 1}`);
    }
    if (seen[bit]++) refuse(`has bit ${bit} twice`);
    return bit;
  });
}
