import { Propagator, type Engine } from "../engine/engine.js";
import { BY_PROPAGATOR, truthOf } from "../engine/trail.js";

/** A table's rows by entry, where an entry is a value in a column. Tables with the same rows share one. */
export class RowIndex {
  readonly columnOf: number[] = [];
  readonly valueOf: number[] = [];
  /** The entry in each cell. */
  readonly cells: Int32Array;
  /** The first cells of the rows that hold entry e lie in `rows` from first[e] up to first[e + 1]. */
  readonly first: Int32Array;
  readonly rows: Int32Array;

  constructor(
    values: Float64Array,
    readonly width: number,
  ) {
    const entries = Array.from({ length: width }, () => new Map<number, number>());
    this.cells = new Int32Array(values.length);
    for (let cell = 0; cell < values.length; cell++) {
      let entry = entries[cell % width].get(values[cell]);
      if (entry === undefined) {
        entries[cell % width].set(values[cell], (entry = this.columnOf.push(cell % width) - 1));
        this.valueOf.push(values[cell]);
      }
      this.cells[cell] = entry;
    }
    this.first = new Int32Array(this.columnOf.length + 1);
    for (const entry of this.cells) this.first[entry + 1]++;
    for (let entry = 0; entry < this.columnOf.length; entry++) this.first[entry + 1] += this.first[entry];
    const next = this.first.slice();
    this.rows = new Int32Array(values.length);
    this.cells.forEach((entry, cell) => (this.rows[next[entry]++] = cell - (cell % width)));
  }

  rowsWith(entry: number): Int32Array {
    return this.rows.subarray(this.first[entry], this.first[entry + 1]);
  }
}

/** Each possible value keeps a possible row. The last such row is remembered, and removals are explained on demand. */
export class SupportedValues extends Propagator {
  /** For each entry, a position in `index.rows`. */
  private readonly support: Int32Array;
  /** Scratch: whether each entry is possible, or in an explanation, whether it is listed. */
  private readonly flags: Uint8Array;
  /** For a literal that was made false here, the entry that lost its rows. Two entries may share a literal. */
  private readonly unsupported = new Map<number, number>();

  /** `literals` has one for each entry. */
  constructor(
    engine: Engine,
    private readonly index: RowIndex,
    private readonly literals: Int32Array,
  ) {
    super(engine);
    this.support = index.first.slice(0, -1);
    this.flags = new Uint8Array(literals.length);
    for (const literal of literals) this.subscribe(literal ^ 1);
  }

  override propagate(): void {
    const { trail, literals, flags } = this;
    for (let entry = 0; entry < literals.length; entry++) flags[entry] = trail.isFalse(literals[entry]) ? 0 : 1;
    trail.work += 2 * literals.length;
    for (let entry = 0; entry < literals.length && !trail.failed; entry++) {
      if (!flags[entry] || this.findSupport(entry) || trail.isFalse(literals[entry])) continue;
      this.unsupported.set(literals[entry], entry);
      trail.implyTrue(literals[entry] ^ 1, BY_PROPAGATOR, this.id);
    }
  }

  /** One removed value from each row that holds the entry, using as few as comes easily. */
  override explain(removal: number): void {
    const { trail, literals, flags } = this;
    const { cells, rows, first, width } = this.index;
    const entry = this.unsupported.get(trail.side[removal] ^ 1)!;
    flags.fill(0);
    for (let at = first[entry]; at < first[entry + 1]; at++) {
      let oldest = -1;
      let oldestRemoval = removal;
      for (let cell = rows[at]; cell < rows[at] + width && oldestRemoval >= 0; cell++) {
        const removed = literals[cells[cell]] ^ 1;
        if (!trail.isTrue(removed)) continue;
        const when = flags[cells[cell]] ? -1 : trail.entryOf(removed, truthOf(removed));
        if (when >= oldestRemoval) continue;
        oldest = cells[cell];
        oldestRemoval = when;
      }
      if (oldestRemoval < 0) continue;
      flags[oldest] = 1;
      trail.becauseTrue(literals[oldest] ^ 1);
    }
    trail.work += width * (first[entry + 1] - first[entry]) + (literals.length >> 2);
  }

  private findSupport(entry: number): boolean {
    const { flags } = this;
    const { cells, rows, first, width } = this.index;
    const start = this.support[entry];
    let at = start;
    do {
      let cell = rows[at];
      const end = cell + width;
      while (cell < end && flags[cells[cell]]) cell++;
      this.trail.work += 2;
      if (cell === end) {
        this.support[entry] = at;
        return true;
      }
      if (++at === first[entry + 1]) at = first[entry];
    } while (at !== start);
    return false;
  }
}
