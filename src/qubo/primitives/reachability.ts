import { valuesOf } from "../../model/domain.js";
import { Binary, boundedSteps, chooseSteps } from "../encodings/binary.js";
import { combine, consecutive, pairsAmong } from "../form.js";
import { indicesOf, type Formula } from "../formula.js";
import type { Terms } from "../terms.js";
import type { QuboVariable } from "../variable.js";
import type { Primitive } from "./primitive.js";

const UNSEEN = -1;
/** Also marks the nodes on the path being followed, since to meet one again is to go round a cycle. */
const STRANDED = -2;

/**
 * From every node, the successors lead to node 0. Each other node has a binary depth in 0..n − 2, and an arc i → j
 * between two of them demands depth i > depth j, as a range with slack: Miller, Tucker and Zemlin's ordering.
 */
export class Reachability implements Primitive {
  readonly form = "depth ordering";
  readonly ancillas: number;
  private readonly depths: readonly Binary[];
  private readonly arcs: { from: number; to: number; firstBit: number }[] = [];
  /** With D = n − 2, the sum depth i − depth j + D − (D + 1)·arc must lie in 0..2D. */
  private readonly steps: readonly number[];
  private readonly deepest: number;

  constructor(
    firstBit: number,
    readonly variables: readonly QuboVariable[],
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

  /** The number of stranded nodes: each has depth 0, like its successor, and so misses its range by 1. */
  energy(): Formula {
    return { kind: "stranded", successors: this.variables, base: this.base };
  }

  setAncillas(values: Float64Array, vector: Uint8Array): void {
    const distances = new Int32Array(this.variables.length);
    traceToRoot(indicesOf(this.variables), this.base, values, distances);
    const depths = distances.map((distance) => Math.max(distance - 1, 0));
    this.depths.forEach((depth, node) => depth.write(depths[node], vector));
    for (const { from, to, firstBit } of this.arcs) {
      const taken = values[this.variables[from].index] === this.base + to;
      const sum = depths[from] - depths[to] + (taken ? -1 : this.deepest);
      vector.set(chooseSteps(this.steps, sum).slice(1), firstBit);
    }
  }
}

/** Fills in each node's distance from node 0, and counts the nodes that never get there. */
export function traceToRoot(successors: Int32Array, base: number, values: Float64Array, distances: Int32Array): number {
  distances.fill(UNSEEN)[0] = 0;
  let stranded = 0;
  for (let start = 1; start < successors.length; start++) {
    let length = 0;
    let node = start;
    for (; distances[node] === UNSEEN; node = (values[successors[node]] - base) | 0, length++) {
      distances[node] = STRANDED;
    }
    const onward = distances[node];
    if (onward === STRANDED) stranded += length;
    else
      for (node = start; length > 0; node = (values[successors[node]] - base) | 0) distances[node] = onward + length--;
  }
  return stranded;
}
