/**
 * An expanded QUBO: energy = offset + Σ linear[i]·xᵢ + Σ values[k]·xᵢ·x_columns[k], where k runs from rowStart[i] up
 * to rowStart[i + 1]. A row's columns ascend and are greater than i. No coupler is zero.
 */
export interface Matrix {
  readonly bits: number;
  readonly offset: number;
  readonly linear: Float64Array;
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

export function energyOf(
  { bits, offset, linear, rowStart, columns, values }: Matrix,
  sample: ArrayLike<number>,
): number {
  let energy = offset;
  for (let row = 0; row < bits; row++) {
    if (!sample[row]) continue;
    energy += linear[row];
    for (let at = rowStart[row]; at < rowStart[row + 1]; at++) if (sample[columns[at]]) energy += values[at];
  }
  return energy;
}

/** Collects terms in any order, and adds up those on one pair of bits. */
export class MatrixBuilder {
  private offset = 0;
  private readonly linear: Float64Array;
  private count = 0;
  private rows = new Int32Array(1024);
  private columns = new Int32Array(1024);
  private values = new Float64Array(1024);

  constructor(readonly bits: number) {
    this.linear = new Float64Array(bits);
  }

  addConstant(value: number): void {
    this.offset += value;
  }

  /** Adds value·xᵢ·xⱼ, which is linear if i = j. */
  add(i: number, j: number, value: number): void {
    if (i === j) this.linear[i] += value;
    else if (value !== 0) {
      if (this.count === this.rows.length) this.grow();
      this.rows[this.count] = Math.min(i, j);
      this.columns[this.count] = Math.max(i, j);
      this.values[this.count++] = value;
    }
  }

  private grow(): void {
    const { rows, columns, values, count } = this;
    (this.rows = new Int32Array(2 * count)).set(rows);
    (this.columns = new Int32Array(2 * count)).set(columns);
    (this.values = new Float64Array(2 * count)).set(values);
  }

  build(): Matrix {
    const { bits, count } = this;
    const order = this.sortedBy(this.rows, this.sortedBy(this.columns));
    const rowStart = new Int32Array(bits + 1);
    const columns = new Int32Array(count);
    const values = new Float64Array(count);
    let size = 0;
    for (let at = 0; at < count;) {
      const row = this.rows[order[at]];
      const column = this.columns[order[at]];
      let value = 0;
      while (at < count && this.rows[order[at]] === row && this.columns[order[at]] === column) {
        value += this.values[order[at++]];
      }
      if (value === 0) continue;
      columns[size] = column;
      values[size++] = value;
      rowStart[row + 1]++;
    }
    for (let row = 0; row < bits; row++) rowStart[row + 1] += rowStart[row];
    const { offset, linear } = this;
    return { bits, offset, linear, rowStart, columns: columns.slice(0, size), values: values.slice(0, size) };
  }

  /** A stable counting sort of the terms' positions. */
  private sortedBy(keys: Int32Array, order?: Int32Array): Int32Array {
    const next = new Int32Array(this.bits + 1);
    for (let term = 0; term < this.count; term++) next[keys[term] + 1]++;
    for (let key = 0; key < this.bits; key++) next[key + 1] += next[key];
    const sorted = new Int32Array(this.count);
    for (let at = 0; at < this.count; at++) {
      const term = order ? order[at] : at;
      sorted[next[keys[term]]++] = term;
    }
    return sorted;
  }
}
