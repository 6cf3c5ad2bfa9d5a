import type { Matrix } from "../qubo/matrix.js";
import { jsonArray, spellCouplers, spellLinear } from "./text.js";

/** What dimod's `BinaryQuadraticModel.from_serializable` reads, in schema 3.0.0. */
export function* bqmJsonText(matrix: Matrix): Iterable<string> {
  const head = {
    type: "BinaryQuadraticModel",
    version: { bqm_schema: "3.0.0" },
    use_bytes: false,
    index_type: "int32",
    bias_type: "float64",
    num_variables: matrix.bits,
    num_interactions: matrix.columns.length,
    variable_type: "BINARY",
    offset: matrix.offset,
    info: {},
  };
  const arrays = {
    variable_labels: spellLinear(matrix, (bit) => String(bit)),
    linear_biases: spellLinear(matrix, (_i, _j, value) => String(value)),
    quadratic_head: spellCouplers(matrix, (i) => String(i)),
    quadratic_tail: spellCouplers(matrix, (_i, j) => String(j)),
    quadratic_biases: spellCouplers(matrix, (_i, _j, value) => String(value)),
  };
  yield JSON.stringify(head).slice(0, -1);
  for (const [key, items] of Object.entries(arrays)) {
    yield `,\n"${key}":`;
    yield* jsonArray(items);
  }
  yield "}\n";
}
