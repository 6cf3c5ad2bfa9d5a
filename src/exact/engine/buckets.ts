/** A copy with room for at least `length` entries. */
export function grown<T extends Int32Array | Float64Array | Uint8Array>(array: T, length: number): T {
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

/** A growing list of numbers for each key, all in one typed array. */
export class Buckets {
  data = new Float64Array(1024);
  start = new Int32Array(0);
  end = new Int32Array(0);
  private limit = new Int32Array(0);
  private used = 0;

  reserveKeys(count: number): void {
    if (count <= this.start.length) return;
    this.start = grown(this.start, count);
    this.end = grown(this.end, count);
    this.limit = grown(this.limit, count);
  }

  /** May move this key's list and replace `data`, but leaves other lists where they are. */
  push(key: number, first: number, second: number): void {
    if (this.end[key] === this.limit[key]) this.relocate(key);
    const at = this.end[key];
    this.data[at] = first;
    this.data[at + 1] = second;
    this.end[key] = at + 2;
  }

  private relocate(key: number): void {
    const size = this.end[key] - this.start[key];
    const room = Math.max(4, 2 * size);
    if (this.used + room > this.data.length) this.data = grown(this.data, this.used + room);
    const { data, used } = this;
    for (let at = 0, from = this.start[key]; at < size; at++) data[used + at] = data[from + at];
    this.start[key] = used;
    this.end[key] = used + size;
    this.limit[key] = this.used += room;
  }
}
