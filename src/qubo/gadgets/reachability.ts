import { valuesOf } from "../../model/domain.js";
import { Binary, boundedSteps } from "../encodings/binary.js";
import { combine, consecutive, pairsAmong } from "../form.js";
import type { Terms } from "../terms.js";
import type { QuboVariable } from "../variable.js";
import type { Gadget } from "./gadget.js";

/**
 * From every node, the successors lead to node 0. Each other node has a binary depth in 0..n − 2, and an arc i → j
 * between two of them demands depth i > depth j, as a range with slack: Miller, Tucker and Zemlin's ordering.
 */
export class Reachability implements Gadget {
  readonly form = "depth ordering";
  readonly ancillas: number;
  private readonly depths: readonly Binary[];
  private readonly arcs: { from: number; to: number; firstBit: number }[] = [];
  /** With D = n − 2, the sum depth i − depth j + D − (D + 1)·arc must lie in 0..2D. */
  private readonly steps: readonly number[];
  private readonly deepest: number;

  constructor(
    firstBit: number,
    private readonly variables: readonly QuboVariable[],
    private readonly base: number,
  ) {
    this.deepest = variables.length - 2;
    this.steps = boundedSteps(2 * this.deepest);
    let next = firstBit;
    this.depths = variables.map((_, node) => {
      const depth = new Binary(next, 0, node === 0 ? 0 : this.deepest);
      next += depth.bits;
      return depth;
    });
    variables.forEach(({ domain }, from) => {
      for (const to of valuesOf(domain).map((value) => value - base)) {
        if (from === 0 || to === 0) continue;
        this.arcs.push({ from, to, firstBit: next });
        next += this.steps.length - 1;
      }
    });
    this.ancillas = next - firstBit;
  }

  couplers(): number {
    const arcBits = this.variables.reduce((most, { indicatorBits }) => Math.max(most, indicatorBits), 0);
    return this.arcs.length * pairsAmong(2 * this.depths[1].bits + arcBits + this.steps.length - 1);
  }

  expand(terms: Terms): void {
    for (const { from, to, firstBit } of this.arcs) {
      const residue = combine([
        [1, this.depths[from].value()],
        [-1, this.depths[to].value()],
        [-this.deepest - 1, this.variables[from].equals(this.base + to)],
        [-1, consecutive(firstBit, this.steps.slice(1), -this.deepest)],
      ]);
      terms.triangle(residue);
    }
  }
}
