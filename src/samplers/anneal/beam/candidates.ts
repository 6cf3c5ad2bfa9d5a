import { hashPair } from "../../../support/hash.js";
import type { Random } from "../../../support/random.js";

/** A value that this many better candidates have is no longer rare. */
const COMMON = 255;
/** More pairs tell more candidates apart, and cost more to count. */
const MAX_PAIRS = 64;

/** The ends of the paths through one layer: of those with the fewest violations, the cheapest for each frontier. */
export class Candidates {
  count = 0;
  violations = Infinity;
  /** By candidate: the values of the frontier, one row after another. */
  readonly rows: Float64Array;
  readonly costs: Float64Array;
  /** The path of the layer before that it extends, and the value of its decision. */
  readonly parents: Int32Array;
  readonly choices: Float64Array;
  /** An open hash table of candidate + 1. */
  private readonly table: Int32Array;

  constructor(
    readonly frontier: readonly number[],
    capacity: number,
  ) {
    this.rows = new Float64Array(capacity * frontier.length);
    this.costs = new Float64Array(capacity);
    this.parents = new Int32Array(capacity);
    this.choices = new Float64Array(capacity);
    this.table = new Int32Array(tableSize(capacity));
  }

  offer(values: Float64Array, violations: number, cost: number, parent: number, choice: number): void {
    const { table, frontier, rows } = this;
    if (violations > this.violations) return;
    if (violations < this.violations && this.count > 0) table.fill((this.count = 0));
    this.violations = violations;
    let hash = 0;
    for (let k = 0; k < frontier.length; k++) hash ^= hashPair(k, values[frontier[k]] | 0);
    let place = hash & (table.length - 1);
    while (table[place] !== 0 && !this.matches(table[place] - 1, values)) place = (place + 1) & (table.length - 1);
    if (table[place] !== 0 && this.costs[table[place] - 1] <= cost) return;
    const at = (table[place] ||= ++this.count) - 1;
    for (let k = 0; k < frontier.length; k++) rows[at * frontier.length + k] = values[frontier[k]];
    this.costs[at] = cost;
    this.parents[at] = parent;
    this.choices[at] = choice;
  }

  restore(candidate: number, values: Float64Array): void {
    const { frontier, rows } = this;
    for (let k = 0; k < frontier.length; k++) values[frontier[k]] = rows[candidate * frontier.length + k];
  }

  /**
   * At most `width` of them. A candidate ranks by its rarest value or pair of values: by how few cheaper
   * candidates have that too. So the beam keeps the best way to each, even where the cost says nothing until the end.
   */
  select(width: number, random: Random): Int32Array {
    const { rows, costs, frontier } = this;
    const order = new Int32Array(this.count).map((_, candidate) => candidate);
    random.shuffle(order);
    if (costs.some((cost, candidate) => candidate < this.count && cost !== costs[0]))
      order.sort((a, b) => costs[a] - costs[b]);
    if (order.length <= width) return order;
    const pairs = this.columnPairs(random);
    const seen = new Uint8Array(tableSize(order.length * Math.min(pairs.length, 4)));
    const byRarity = Array.from({ length: COMMON + 1 }, (): number[] => []);
    for (const candidate of order) {
      const row = candidate * frontier.length;
      let rarity = COMMON;
      for (let k = 0; k < pairs.length; k += 2) {
        const place = hashPair(hashPair(k, rows[row + pairs[k]] | 0), rows[row + pairs[k + 1]] | 0) & (seen.length - 1);
        rarity = Math.min(rarity, seen[place]);
        if (seen[place] < COMMON) seen[place]++;
      }
      byRarity[rarity].push(candidate);
    }
    return Int32Array.from(byRarity.flat().slice(0, width));
  }

  /** Each column with itself, and some pairs of those that take more than two values, one after another. */
  private columnPairs(random: Random): number[] {
    const { rows, frontier, count } = this;
    const columns = [...frontier.keys()];
    const varied = columns.filter((column) => {
      const values = new Set<number>();
      for (let at = 0; at < count && values.size < 3; at++) values.add(rows[at * frontier.length + column]);
      return values.size === 3;
    });
    const pairs = varied.flatMap((a, at) => varied.slice(0, at).map((b) => [a, b]));
    random.shuffle(pairs);
    return [...columns.map((column) => [column, column]), ...pairs.slice(0, MAX_PAIRS)].flat();
  }

  private matches(candidate: number, values: Float64Array): boolean {
    const { frontier, rows } = this;
    for (let k = 0; k < frontier.length; k++)
      if (rows[candidate * frontier.length + k] !== values[frontier[k]]) return false;
    return true;
  }
}

/** A power of two, at most half full. */
function tableSize(entries: number): number {
  return 2 ** (33 - Math.clz32(entries));
}
