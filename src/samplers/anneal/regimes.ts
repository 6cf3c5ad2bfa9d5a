/** How one episode of annealing runs. */
export interface Regime {
  /** `best` returns to the best solution. `melted` starts hot enough to forget the state, and cools at a set rate. */
  readonly start: "here" | "best" | "melted";
  /** The share of moves that should reach a new state, at the start and at the end. */
  readonly hot: number;
  readonly cold: number;
  /** What each batch adds to the weight of a violated constraint, in units of its base weight. */
  readonly boost: number;
  /** The share of a boost that is lost at each relaxation. */
  readonly decay: number;
  /** How fast the objective's weight falls while constraints are violated, against how fast it rises otherwise. */
  readonly yielding: number;
}

/** No one regime suits every model, so episodes take these in turn. Each thread starts at a different one. */
export const REGIMES: readonly Regime[] = [
  // A quench, which leaves escaping to the weights.
  { start: "best", hot: 0.005, cold: 0.001, boost: 0.3, decay: 0.02, yielding: 0.25 },
  // A wide sweep with strong, short-lived boosts.
  { start: "here", hot: 0.1, cold: 0.002, boost: 0.3, decay: 0.02, yielding: 0.05 },
  // Around the best solution, learning weights slowly.
  { start: "best", hot: 0.03, cold: 0.005, boost: 0.05, decay: 0.002, yielding: 0.05 },
  // A restart, by nearly plain annealing.
  { start: "melted", hot: 0.1, cold: 0.002, boost: 0.02, decay: 0.02, yielding: 0.25 },
  // Strong boosts with a long memory.
  { start: "here", hot: 0.02, cold: 0.005, boost: 0.3, decay: 0.002, yielding: 0.05 },
];
