import { isFixed, range } from "../../model/domain.js";
import type { Block } from "../../model/rows.js";
import { DomainWall } from "../encodings/domain-wall.js";
import type { Categorical } from "../encodings/encoding.js";
import { OneHot } from "../encodings/one-hot.js";
import { ceilingOf, floorOf, oneMinus, type Form } from "../form.js";
import type { Terms } from "../terms.js";
import type { QuboVariable } from "../variable.js";
import type { Deficit, Gadget } from "./gadget.js";
import { REWARD_DEFICIT } from "./pair-block.js";

/** `rewards` is the paper's form: a one-hot selector and one block of rewards for each column. */
export type SelectorStyle = "one-hot" | "domain-wall" | "rewards";

/** A selector picks a block, and each column outside that block costs 1: Σ [selector = r]·[xᶜ ∉ block r]. */
export class RowSelector implements Gadget {
  readonly form: string;
  readonly ancillas: number;
  private readonly selector: Categorical;
  private readonly rewards: boolean;
  private readonly missCache: Map<number | string, Form>[];

  constructor(
    firstBit: number,
    private readonly variables: readonly QuboVariable[],
    private readonly blocks: readonly Block[],
    style: SelectorStyle,
  ) {
    this.selector = new (style === "domain-wall" ? DomainWall : OneHot)(firstBit, range(0, blocks.length - 1));
    this.ancillas = this.selector.bits;
    this.rewards = style === "rewards" && variables.every(({ encoding }) => encoding instanceof OneHot);
    this.form = `${this.selector.name} row selector${this.rewards ? " with rewards" : ""}`;
    this.missCache = variables.map(() => new Map());
  }

  couplers(): number {
    let bits = 0;
    this.forEachCell((_, __, miss) => (bits += miss.bits.length));
    return this.selector.couplers + bits * this.selector.indicatorBits;
  }

  expand(terms: Terms): void {
    this.selector.expand(terms, 1 + Math.floor(this.selectorDeficit()));
    if (this.rewards) terms.constant(this.variables.length);
    this.forEachCell((row, _, miss) => {
      const chosen = this.selector.indicator([row, row]);
      if (this.rewards) terms.product(chosen, oneMinus(miss), -1);
      else terms.product(chosen, miss);
    });
  }

  deficits(): Deficit[] {
    if (this.rewards) return this.variables.map((variable) => [variable, REWARD_DEFICIT]);
    if (!this.variables.some((variable) => variable.categorical.signed)) return [];
    const amounts = this.variables.map(() => 0);
    this.forEachCell((_, column, miss) => (amounts[column] += floorOf(miss) < 0 ? 1 : 0));
    return this.variables.map((variable, column) => [variable, amounts[column]]);
  }

  /** Each fault of a domain wall turns one block's cost negative. */
  private selectorDeficit(): number {
    if (this.rewards) return REWARD_DEFICIT * this.variables.length;
    if (!this.selector.signed) return 0;
    const costs = new Float64Array(this.blocks.length);
    this.forEachCell((row, _, miss) => (costs[row] += ceilingOf(miss)));
    return costs.reduce((a, b) => Math.max(a, b));
  }

  private forEachCell(visit: (row: number, column: number, miss: Form) => void): void {
    this.blocks.forEach((block, row) =>
      block.forEach((set, column) => {
        const variable = this.variables[column];
        const key = isFixed(set) ? set[0] : set.join();
        let miss = this.missCache[column].get(key);
        if (!miss) {
          miss = this.rewards ? oneMinus(variable.indicator(set)) : variable.misses(set);
          this.missCache[column].set(key, miss);
        }
        visit(row, column, miss);
      }),
    );
  }
}
