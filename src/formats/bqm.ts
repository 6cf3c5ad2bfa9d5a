import type { Matrix } from "../qubo/matrix.js";
import { adjacencyOf } from "./adjacency.js";
import { section } from "./dimod-section.js";

const RECORD_BYTES = 12;
const RECORDS_PER_CHUNK = 1 << 16;

/** dimod's binary BQM file, version 2.0, byte for byte as dimod writes it. Without labels, bit i is named i. */
export function* bqmChunks(matrix: Matrix, labels?: readonly string[]): Iterable<Uint8Array> {
  const header =
    `{"dtype": "float64", "itype": "int32", "ntype": "int32", "shape": [${matrix.bits}, ${matrix.columns.length}], ` +
    `"type": "BinaryQuadraticModel", "variables": ${labels !== undefined}, "vartype": "BINARY"}\n`;
  yield section("DIMODBQM\x02\x00", header);

  const offset = Buffer.alloc(8);
  offset.writeDoubleLE(matrix.offset);
  yield offset;

  const { start, neighbours, values } = adjacencyOf(matrix);
  yield* records(start, matrix.linear);
  yield* records(neighbours, values);
  if (labels) yield section("VARS", `[${labels.map(asciiJson).join(", ")}]`);
}

/** An int32 and a float64 for each bias, little-endian and unaligned. */
function* records(indices: Int32Array, biases: Float64Array): Iterable<Uint8Array> {
  for (let first = 0; first < biases.length; first += RECORDS_PER_CHUNK) {
    const count = Math.min(RECORDS_PER_CHUNK, biases.length - first);
    const view = new DataView(new ArrayBuffer(count * RECORD_BYTES));
    for (let record = 0; record < count; record++) {
      view.setInt32(record * RECORD_BYTES, indices[first + record], true);
      view.setFloat64(record * RECORD_BYTES + 4, biases[first + record], true);
    }
    yield new Uint8Array(view.buffer);
  }
}

function asciiJson(text: string): string {
  return JSON.stringify(text).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
