/** Compressed rows. Row r has the entries from start[r] up to start[r + 1]. */
export interface SparseRows {
  readonly start: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

export type EntrySink = (row: number, column: number, value: number) => void;

/** `list` is called twice, to count the entries and to store them. Each row keeps their order. */
export function sparseRows(rows: number, list: (add: EntrySink) => void): SparseRows {
  const start = new Int32Array(rows + 1);
  list((row) => start[row + 1]++);
  for (let row = 0; row < rows; row++) start[row + 1] += start[row];
  const next = start.slice();
  const columns = new Int32Array(start[rows]);
  const values = new Float64Array(start[rows]);
  list((row, column, value) => {
    columns[next[row]] = column;
    values[next[row]++] = value;
  });
  return { start, columns, values };
}

export function columnsOf({ start, columns }: SparseRows, row: number): Int32Array {
  return columns.subarray(start[row], start[row + 1]);
}

export function valuesOf({ start, values }: SparseRows, row: number): Float64Array {
  return values.subarray(start[row], start[row + 1]);
}

/** Of the rows from `first` up to `end`, which keep their numbers. */
export function transposed(
  { start, columns, values }: SparseRows,
  width: number,
  first: number,
  end: number,
): SparseRows {
  return sparseRows(width, (add) => {
    for (let row = first; row < end; row++)
      for (let at = start[row]; at < start[row + 1]; at++) add(columns[at], row, values[at]);
  });
}

/** The first position from `low` up to `high` whose entry is at least `wanted`, in a part that ascends. */
export function lowerBound(sorted: Int32Array, low: number, high: number, wanted: number): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}
