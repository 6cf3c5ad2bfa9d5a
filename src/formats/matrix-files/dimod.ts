import * as v from "valibot";
import { MatrixBuilder } from "../../qubo/matrix.js";
import { QuboError } from "../../support/errors.js";
import { count, parseJson, validated } from "../json.js";
import { checkSize, numbered, type MatrixFile } from "./matrix-file.js";

// dimod's two files of a binary quadratic model.

const vartype = v.picklist(["BINARY", "SPIN"]);
const labelList = v.pipe(
  v.array(v.unknown()),
  v.check(
    (labels) => new Set(labels.map((label) => JSON.stringify(label))).size === labels.length,
    "a label occurs twice",
  ),
);
/** There may be millions, which a schema for each would copy. */
const numbers = v.custom<readonly number[]>(
  (items) => Array.isArray(items) && items.every(Number.isFinite),
  "expected an array of numbers",
);

const serialized = v.object({
  use_bytes: v.optional(v.literal(false)),
  variable_labels: labelList,
  variable_type: vartype,
  offset: v.number(),
  linear_biases: numbers,
  quadratic_head: numbers,
  quadratic_tail: numbers,
  quadratic_biases: numbers,
});

/** The JSON of `BinaryQuadraticModel.to_serializable()`. */
export function readBqmJson(text: string, file: string): MatrixFile {
  const bqm = validated(serialized, parseJson(text, file), "bqm-json file", { file });
  const { variable_labels: labels, quadratic_head: heads, quadratic_tail: tails, quadratic_biases: biases } = bqm;
  const refuse = (cause: string): never => {
    throw new QuboError(`not a valid bqm-json file: ${cause}`, { file });
  };
  checkSize(labels.length, biases.length, { file });
  if (bqm.linear_biases.length !== labels.length)
    refuse(`${bqm.linear_biases.length} linear_biases for ${labels.length} variable_labels`);
  if (heads.length !== biases.length || tails.length !== biases.length)
    refuse("quadratic_head, quadratic_tail and quadratic_biases differ in length");
  const isVariable = (position: number): boolean =>
    Number.isInteger(position) && position >= 0 && position < labels.length;
  const builder = new MatrixBuilder(labels.length);
  builder.addConstant(bqm.offset);
  bqm.linear_biases.forEach((bias, variable) => builder.add(variable, variable, bias));
  biases.forEach((bias, at) => {
    const [i, j] = [heads[at], tails[at]];
    if (!isVariable(i) || !isVariable(j))
      refuse(`interaction ${at} joins ${i} and ${j}, of ${labels.length} variables`);
    // The square of a spin is 1.
    if (i === j && bqm.variable_type === "SPIN") builder.addConstant(bias);
    else builder.add(i, j, bias);
  });
  return { vartype: bqm.variable_type, matrix: builder.build(), labels };
}

const MAGIC_BYTES = "DIMODBQM".length;

const header = v.object({
  dtype: v.picklist(["float32", "float64"]),
  itype: v.literal("int32"),
  ntype: v.literal("int32"),
  shape: v.tuple([count, count]),
  // Version 1 lists the labels here. Version 2 says whether a section has them.
  variables: v.union([v.boolean(), labelList]),
  vartype,
});

/** The binary file of `to_file()`: a header, the offset, (start, bias) for each variable, and then all their (neighbour, bias). */
export function readBqm(bytes: Uint8Array, file: string): MatrixFile {
  const reader = new ByteReader(bytes, file);
  const [major] = reader.take(MAGIC_BYTES + 2).subarray(MAGIC_BYTES);
  if (major > 2) throw new QuboError(`this bqm file has version ${major}, and versions 1 and 2 are read`, { file });
  const head = validated(header, reader.json(), "bqm file", { file });
  const [size, couplers] = head.shape;
  checkSize(size, couplers, { file });

  const biasBytes = head.dtype === "float32" ? 4 : 8;
  const body = reader.take(biasBytes + (size + 2 * couplers) * (4 + biasBytes));
  const biasAt = (at: number): number => (biasBytes === 4 ? body.readFloatLE(at) : body.readDoubleLE(at));
  const indexOf = (record: number): number => body.readInt32LE(biasBytes + record * (4 + biasBytes));
  const biasOf = (record: number): number => biasAt((record + 1) * (4 + biasBytes));
  const builder = new MatrixBuilder(size);
  builder.addConstant(biasAt(0));
  for (let variable = 0, at = 0; variable < size; variable++) {
    const end = variable + 1 < size ? indexOf(variable + 1) : 2 * couplers;
    if (indexOf(variable) !== at || end < at || end > 2 * couplers)
      reader.refuse(`the row of variable ${variable} is out of place`);
    builder.add(variable, variable, biasOf(variable));
    for (; at < end; at++) {
      const neighbour = indexOf(size + at);
      if (neighbour < 0 || neighbour >= size) reader.refuse(`variable ${variable} has the neighbour ${neighbour}`);
      if (neighbour < variable) builder.add(neighbour, variable, biasOf(size + at));
    }
  }

  let labels = Array.isArray(head.variables) ? head.variables : numbered(size);
  if (head.variables === true) {
    if (reader.take(4).toString("latin1") !== "VARS") reader.refuse("its labels are missing");
    labels = validated(labelList, reader.json(), "bqm file", { file });
  }
  if (labels.length !== size) reader.refuse(`it has ${labels.length} labels for ${size} variables`);
  return { vartype: head.vartype, matrix: builder.build(), labels };
}

class ByteReader {
  private rest: Buffer;

  constructor(
    bytes: Uint8Array,
    private readonly file: string,
  ) {
    this.rest = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  take(length: number): Buffer {
    if (length > this.rest.length) this.refuse(`it is cut short by at least ${length - this.rest.length} bytes`);
    const taken = this.rest.subarray(0, length);
    this.rest = this.rest.subarray(length);
    return taken;
  }

  /** A length, and JSON of that length. */
  json(): unknown {
    return parseJson(this.take(this.take(4).readUInt32LE()).toString("utf8"), this.file);
  }

  refuse(cause: string): never {
    throw new QuboError(`not a valid bqm file: ${cause}`, { file: this.file });
  }
}
