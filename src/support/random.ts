/** Marsaglia's xorshift128: seeded, fast, and good enough for search. */
export class Random {
  private readonly state = new Int32Array(4);

  /** `seed` is any safe integer. Different `stream`s of one seed are unrelated. */
  constructor(seed: number, stream: number = 0) {
    let mixed = scramble(seed | 0) ^ scramble(Math.floor(seed / 2 ** 32) + Math.imul(stream, 0x632be5ab) + 1);
    for (let word = 0; word < 4; word++) this.state[word] = mixed = scramble(mixed + 0x9e3779b9) || 1;
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const state = this.state;
    const oldest = state[0] ^ (state[0] << 11);
    const newest = state[3];
    state[0] = state[1];
    state[1] = state[2];
    state[2] = newest;
    return (state[3] = newest ^ (newest >>> 19) ^ oldest ^ (oldest >>> 8));
  }

  /** Uniform in [0, 1), in steps of 2⁻³⁰. */
  fraction(): number {
    return (this.bits() >>> 2) * 2 ** -30;
  }

  /** Uniform in 0..bound − 1, for a bound below 2³⁰. */
  below(bound: number): number {
    return (this.fraction() * bound) | 0;
  }

  shuffle<T>(items: { length: number; [index: number]: T }): void {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const held = items[last];
      items[last] = items[other];
      items[other] = held;
    }
  }
}

function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}
