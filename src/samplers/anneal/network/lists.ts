/** Lists of numbers in one array: list k runs from start[k] up to start[k + 1]. */
export interface Lists {
  readonly start: Int32Array;
  readonly items: Int32Array;
  readonly factors: Float64Array;
}

export function lengthOf({ start }: Lists, list: number): number {
  return start[list + 1] - start[list];
}

export class ListsBuilder {
  private readonly entries: number[] = [];

  add(list: number, item: number, factor: number = 0): void {
    this.entries.push(list, item, factor);
  }

  build(lists: number): Lists {
    const { entries } = this;
    const start = new Int32Array(lists + 1);
    for (let at = 0; at < entries.length; at += 3) start[entries[at] + 1]++;
    for (let list = 0; list < lists; list++) start[list + 1] += start[list];
    const next = start.slice();
    const items = new Int32Array(entries.length / 3);
    const factors = new Float64Array(items.length);
    for (let at = 0; at < entries.length; at += 3) {
      items[next[entries[at]]] = entries[at + 1];
      factors[next[entries[at]]++] = entries[at + 2];
    }
    return { start, items, factors };
  }
}
