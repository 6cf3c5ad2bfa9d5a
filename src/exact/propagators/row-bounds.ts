import { Propagator, type Engine } from "../engine/engine.js";
import { FALSE } from "../engine/trail.js";

/** A table without literals for values: each column is bounded by the rows that lie within all bounds. */
export class RowBounds extends Propagator {
  /** By column and sign, the least value in those rows. */
  private readonly least: Float64Array;

  constructor(
    engine: Engine,
    private readonly sides: Int32Array,
    private readonly rows: Float64Array,
  ) {
    super(engine);
    this.least = new Float64Array(2 * sides.length);
    for (const side of sides) this.subscribeBounds(side);
  }

  override propagate(): void {
    const { trail, sides, rows, least } = this;
    const { low } = trail;
    const width = sides.length;
    least.fill(Infinity);
    for (let start = 0; start < rows.length; start += width) {
      let column = 0;
      for (; column < width; column++) {
        if (rows[start + column] < low[sides[column]] || -rows[start + column] < low[sides[column] ^ 1]) break;
      }
      if (column < width) continue;
      for (column = 0; column < width; column++) {
        least[2 * column] = Math.min(least[2 * column], rows[start + column]);
        least[2 * column + 1] = Math.min(least[2 * column + 1], -rows[start + column]);
      }
    }
    trail.work += rows.length / width;
    for (let at = 0; at < least.length; at++) {
      for (let column = 0; column < width; column++) trail.becauseBounds(sides[column]);
      if (least[at] === Infinity) trail.implyTrue(FALSE);
      else trail.imply(sides[at >> 1] ^ (at & 1), least[at]);
    }
  }
}
