/** A search for low energies, driven in slices of counted work. */
export interface BitSearch {
  /** Works for a few milliseconds. Gives a bit vector that is better than all before or, without an objective, any ground state. */
  step(): Uint8Array | undefined;
  /** The present state. */
  sample(): Uint8Array;
  /** Tells of a better bit vector that was found elsewhere. Its ancillas need not be set. */
  adopt(bits: Uint8Array): void;
  /** Proposed so far. */
  readonly moves: number;
  /** The fewest violated penalties in the last step. */
  readonly violated?: number;
}
