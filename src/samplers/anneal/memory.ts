import { hashPair } from "../../support/hash.js";
import type { State } from "./network/state.js";

const REMEMBERED = 2 ** 14;

/** Tells moves that explore from those that go back and forth, by a hash of the states lately seen. */
export class Memory {
  private readonly seen = new Int32Array(REMEMBERED);
  private hash = 0;

  /** `independent` is 1 for each variable that counts. */
  constructor(private readonly independent: Uint8Array) {}

  /** Records the move under way, which is about to be committed, and tells whether it leads somewhere new. */
  isNew(state: State): boolean {
    const { trailSlots, trailValues, trailSize, values } = state;
    for (let at = 0; at < trailSize; at++) {
      const slot = trailSlots[at];
      if (slot >= this.independent.length || this.independent[slot] === 0) continue;
      this.hash ^= hashPair(slot, trailValues[at] | 0) ^ hashPair(slot, values[slot] | 0);
    }
    const place = this.hash & (REMEMBERED - 1);
    if (this.seen[place] === this.hash) return false;
    this.seen[place] = this.hash;
    return true;
  }
}
