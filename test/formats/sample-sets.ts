/** A SampleSet as dimod serialises it. */
export function sampleSet(labels: unknown[], rows: unknown[][], fields: object = {}) {
  const array = (data: unknown[]) => ({ type: "array", data, shape: [data.length], use_bytes: false });
  return {
    type: "SampleSet",
    version: { sampleset_schema: "3.2.0" },
    num_variables: labels.length,
    num_rows: rows.length,
    variable_labels: labels,
    variable_type: "BINARY",
    sample_data: array(rows),
    vectors: { energy: array(rows.map(() => 0)), num_occurrences: array(rows.map((_, row) => row + 2)) },
    info: { run_time: 3 },
    ...fields,
  };
}
