import type { Random } from "../support/random.js";

const WHEEL = 512;
/** The share of the work that is spread evenly, so that a move which has not paid lately is still tried. */
const EXPLORATION = 0.25;
const MEMORY = 0.9;

/** Shares the work among kinds of move, by how much each has lately achieved for its cost. */
export class MoveMix {
  private readonly wheel = new Uint8Array(WHEEL);
  private readonly tries: Float64Array;
  private readonly costs: Float64Array;
  private readonly rewards: Float64Array;
  private readonly odds: Float64Array;

  constructor(
    readonly size: number,
    private readonly random: Random,
  ) {
    this.tries = new Float64Array(size).fill(1);
    this.costs = new Float64Array(size).fill(1);
    this.rewards = new Float64Array(size);
    this.odds = new Float64Array(size);
    this.update();
  }

  pick(): number {
    return this.wheel[this.random.bits() & (WHEEL - 1)];
  }

  record(arm: number, cost: number, reward: number): void {
    this.tries[arm]++;
    this.costs[arm] += cost;
    this.rewards[arm] += reward;
  }

  update(): void {
    const { tries, costs, rewards, odds, size } = this;
    let yields = 1e-30;
    for (let arm = 0; arm < size; arm++) yields += odds[arm] = rewards[arm] / costs[arm];
    let total = 0;
    for (let arm = 0; arm < size; arm++) {
      const share = EXPLORATION / size + ((1 - EXPLORATION) * odds[arm]) / yields;
      total += odds[arm] = (share * tries[arm]) / costs[arm];
      if (tries[arm] < 8) continue;
      tries[arm] *= MEMORY;
      costs[arm] *= MEMORY;
      rewards[arm] *= MEMORY;
    }
    // Evenly spaced pointers from a random start give even a tiny share its due over time.
    let pointer = (this.random.fraction() * total) / WHEEL;
    for (let at = 0, arm = 0, reach = odds[0]; at < WHEEL; at++, pointer += total / WHEEL) {
      while (pointer >= reach && arm < size - 1) reach += odds[++arm];
      this.wheel[at] = arm;
    }
  }
}
