/** What the search that has found all the late improvements gets, on top of its usual weight. */
const BONUS = 4;
/** How much of the credit for earlier improvements lasts beyond a new one. */
const MEMORY = 0.7;
/** Credit falls with the square of the time, as measured from this many steps before the start. */
const FADING_STEPS = 20;

/** Shares steps among searches, by a weight for each and by which of them have lately improved on the best solution. */
export class TimeShares {
  private readonly entries: { weight: number; credit: number; due: number }[] = [];
  private steps = 0;

  add(weight: number): void {
    this.entries.push({ weight, credit: 0, due: 0 });
  }

  /** Whose turn it is, by the order of adding. */
  next(): number {
    const { entries } = this;
    const fading = 1 - 2 / (FADING_STEPS + this.steps++);
    const total = entries.reduce((sum, { weight, credit }) => sum + weight + BONUS * credit, 0);
    for (const entry of entries) {
      entry.due += (entry.weight + BONUS * entry.credit) / total;
      entry.credit *= fading;
    }
    const chosen = entries.reduce((a, b) => (b.due > a.due ? b : a));
    chosen.due--;
    return entries.indexOf(chosen);
  }

  reward(finder: number): void {
    this.entries.forEach((entry, k) => (entry.credit = MEMORY * entry.credit + (k === finder ? 1 - MEMORY : 0)));
  }
}
