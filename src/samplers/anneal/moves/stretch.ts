import type { Random } from "../../../support/random.js";

/** The order of magnitude of the longest stretch. */
const MAX_STRETCH = 32;

/** In 2..limit, with short and long ones equally likely by order of magnitude. */
export function stretchLength(random: Random, limit: number): number {
  return Math.min(limit, 2 + random.below(2 << random.below(32 - Math.clz32(Math.min(limit, MAX_STRETCH)))));
}

/** A random stretch of a row of variables, with their values reversed or rotated by one. */
export class Reordering {
  first = 0;
  length = 0;
  /** The new values, from that of position `first` on. */
  readonly values = new Float64Array(2 * MAX_STRETCH + 2);

  /** The stretch begins or ends at `position`, where there is room. */
  draw(random: Random, row: Int32Array, position: number, present: Float64Array): void {
    const length = (this.length = stretchLength(random, row.length));
    const wanted = random.below(2) === 0 ? position : position - length + 1;
    const first = (this.first = Math.min(Math.max(wanted, 0), row.length - length));
    const style = random.below(3);
    const shift = style === 0 ? 1 : length - 1;
    for (let k = 0; k < length; k++)
      this.values[k] = present[row[first + (style === 2 ? length - 1 - k : (k + shift) % length)]];
  }
}
