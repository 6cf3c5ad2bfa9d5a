import { OneHot } from "../encodings/one-hot.js";
import type { Terms } from "../terms.js";
import type { QuboVariable } from "../variable.js";
import type { Deficit, Gadget } from "./gadget.js";

/** With k and k′ bits set, 1 − k·k′ ≥ −(k² − 1)/2 − (k′² − 1)/2, and (k² − 1)/2 ≤ 1.5·(k − 1)². */
export const REWARD_DEFICIT = 1.5;

/** A larger block is taken to be full, which spares counting it. Its costs must be 0 or 1. */
const MAX_COUNTED_ENTRIES = 2 ** 22;

export interface PairCosts {
  /** An integer that is zero on the allowed pairs and positive on the others. */
  cost(x: number, y: number): number;
  /** The paper's form, for costs of 0 and 1: a constant 1, and −1 for each allowed pair. */
  readonly rewards: boolean;
}

/** Σ cost(u, v)·[x = u]·[y = v], without ancillas. */
export class PairBlock implements Gadget {
  readonly form: string;
  private readonly variables: readonly QuboVariable[];
  readonly ancillas = 0;
  private readonly rewards: boolean;

  constructor(
    private readonly x: QuboVariable,
    private readonly y: QuboVariable,
    private readonly costs: PairCosts,
  ) {
    this.variables = [x, y];
    this.rewards = costs.rewards && x.encoding instanceof OneHot && y.encoding instanceof OneHot;
    this.form = this.rewards ? "pair rewards" : "pair block";
  }

  couplers(): number {
    const { x, y } = this;
    if (x.root === y.root) return 0;
    if (this.isTooLargeToCount) return x.encoding.bits * y.encoding.bits;
    let entries = 0;
    this.forEachEntry(() => entries++);
    return Math.min(
      entries * x.categorical.indicatorBits * y.categorical.indicatorBits,
      x.encoding.bits * y.encoding.bits,
    );
  }

  expand(terms: Terms): void {
    const [rows, columns] = this.variables.map(({ root }) => root.indicators);
    if (this.rewards) terms.constant(1);
    if (this.x.root === this.y.root) this.forEachEntry((row, _, entry) => terms.linear(rows[row], entry));
    else this.forEachEntry((row, column, entry) => terms.product(rows[row], columns[column], entry));
  }

  /** A domain wall with m faults has m indicators at −1, and each meets at most one row or column of costs. */
  deficits(): Deficit[] {
    if (this.rewards) return this.variables.map((variable) => [variable, REWARD_DEFICIT]);
    if (!this.variables.some((variable) => variable.categorical.signed)) return [];
    if (this.isTooLargeToCount)
      return [
        [this.x, this.y.encoding.bits + 1],
        [this.y, this.x.encoding.bits + 1],
      ];
    const totals = this.variables.map(({ encoding }) => new Float64Array(encoding.bits + 1));
    this.forEachEntry((row, column, entry) => {
      totals[0][row] += entry;
      totals[1][column] += entry;
    });
    return this.variables.map((variable, side) => [
      variable,
      variable.categorical.signed ? totals[side].reduce((a, b) => Math.max(a, b)) : 0,
    ]);
  }

  private get isTooLargeToCount(): boolean {
    return this.x.encoding.bits * this.y.encoding.bits > MAX_COUNTED_ENTRIES;
  }

  /** The entries that are not zero, by the ranks of the roots' values. Views of one root meet only on the diagonal. */
  private forEachEntry(visit: (row: number, column: number, entry: number) => void): void {
    const diagonal = this.x.root === this.y.root;
    const columns = this.y.results();
    this.x.results().forEach((u, row) => {
      for (let column = diagonal ? row : 0; column < (diagonal ? row + 1 : columns.length); column++) {
        const entry = this.costs.cost(u, columns[column]) - (this.rewards ? 1 : 0);
        if (entry !== 0) visit(row, column, entry);
      }
    });
  }
}
