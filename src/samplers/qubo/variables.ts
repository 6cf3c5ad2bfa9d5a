import { oneMinus, type Form } from "../../qubo/form.js";
import { gcd } from "../../support/gcd.js";
import { isBit, type Factors, type Polynomials, type Product, type Square } from "./factors.js";

export const ONE_HOT = 0;
export const DOMAIN_WALL = 1;
/** A lone bit is the binary variable of one step. */
export const BINARY = 2;

/** Bits that move together, and stand for one of the values 0..size − 1. */
export interface BitVariable {
  readonly encoding: number;
  readonly bits: readonly number[];
  /** What each bit of a binary variable adds. They ascend. */
  readonly steps?: readonly number[];
}

/** Divides the bits of a QUBO into one-hot groups, domain walls, binary integers, slack and lone bits. */
export class VariableFinder {
  readonly variables: BitVariable[] = [];
  /** By bit: its variable, or −1. In the end only slack has none. */
  readonly variableOf: Int32Array;
  /** The terms that are zero while the variables are validly encoded. */
  readonly validity = new Set<Square | Product>();
  /** For each square, the positions of its slack in its form, by ascending size. */
  readonly slack = new Map<Square, number[]>();
  /** By bit: its block. */
  private readonly blockOf: Int32Array;

  constructor(
    private readonly qubo: Polynomials,
    penalties: readonly Factors[],
    cost: Factors,
    /** By bit: whether the objective's matrix holds it. */
    isInMatrix: Uint8Array,
  ) {
    const { bits, blocks } = qubo;
    this.variableOf = new Int32Array(bits).fill(-1);
    this.blockOf = new Int32Array(bits);
    blocks.forEach(({ firstBit, bits: count }, block) => this.blockOf.fill(block, firstBit, firstBit + count));

    for (const { squares, products } of penalties) {
      for (const square of squares) if (squares.length === 1) this.findOneHot(square, products.length > 0);
      this.findDomainWall(products);
    }
    const squares = [cost, ...penalties].flatMap((factors) => factors.squares);
    const uses = countUses([cost, ...penalties], isInMatrix);
    const isSlack = new Uint8Array(bits);
    for (const square of squares) this.findSlack(square, uses, isSlack);
    // Where groups overlap, some of their bits are left over. Each stands for a value of its own, and is no digit.
    const isNoDigit = isSlack.slice();
    for (const { form } of squares.filter(isExactlyOne)) for (const bit of form.bits) isNoDigit[bit] = 1;
    for (const square of squares) this.findBinaries(square.form, isNoDigit);
    for (let bit = 0; bit < bits; bit++)
      if (this.variableOf[bit] < 0 && !isSlack[bit]) this.add({ encoding: BINARY, bits: [bit], steps: [1] });
  }

  private blockAround(bit: number): { firstBit: number; bits: number } {
    return this.qubo.blocks[this.blockOf[bit]] ?? { firstBit: bit, bits: 1 };
  }

  private add(variable: BitVariable): void {
    for (const bit of variable.bits) this.variableOf[bit] = this.variables.length;
    this.variables.push(variable);
  }

  /** (Σx − 1)² on one block, or on decisions. Gates that happen to add up to 1 stay apart, since each has to follow. */
  private findOneHot(square: Square, isPartOfGadget: boolean): void {
    const { bits } = square.form;
    if (!isExactlyOne(square) || bits.some((bit) => this.variableOf[bit] >= 0)) return;
    const isBlock = bits.every((bit) => this.blockOf[bit] === this.blockOf[bits[0]]);
    if (!isBlock && (isPartOfGadget || bits.some((bit) => !this.qubo.isDecision[bit]))) return;
    this.add({ encoding: ONE_HOT, bits: bits.toSorted((a, b) => a - b) });
    this.validity.add(square);
  }

  /** A penalty that begins with Σ xₖ₊₁·(1 − xₖ) over a whole block. */
  private findDomainWall(products: readonly Product[]): void {
    const second = products[0]?.left.bits[0];
    if (second === undefined) return;
    const { firstBit, bits: count } = this.blockAround(second);
    const bits = Array.from({ length: count }, (_, k) => firstBit + k);
    const links = products.slice(0, count - 1);
    const isLink = ({ left, right, scale }: Product, k: number): boolean =>
      scale > 0 && isBit(left, bits[k + 1]) && isBit(oneMinus(right), bits[k]);
    if (count < 2 || links.length < count - 1 || !links.every(isLink)) return;
    if (bits.some((bit) => this.variableOf[bit] >= 0)) return;
    this.add({ encoding: DOMAIN_WALL, bits });
    for (const link of links) this.validity.add(link);
  }

  /** Ancillas that only this square reads, as far as their sums leave no gap. */
  private findSlack(square: Square, uses: Int32Array, isSlack: Uint8Array): void {
    const { bits, weights } = square.form;
    const own: number[] = [];
    bits.forEach((bit, k) => {
      if (uses[bit] === 1 && !this.qubo.isDecision[bit] && this.variableOf[bit] < 0) own.push(k);
    });
    if (own.length === 0 || square.scale < 0) return;
    own.sort((a, b) => Math.abs(weights[a]) - Math.abs(weights[b]));
    const sizes = own.map((k) => Math.abs(weights[k]));
    const slack = own.slice(0, gaplessCount(sizes, square.root));
    for (const k of slack) isSlack[bits[k]] = 1;
    this.slack.set(square, slack);
  }

  /** A whole block in one square, whose weights there are the steps of an integer. */
  private findBinaries({ bits, weights }: Form, isNoDigit: Uint8Array): void {
    for (let first = 0; first < bits.length; first++) {
      const { firstBit, bits: count } = this.blockAround(bits[first]);
      if (count < 2 || bits[first] !== firstBit || this.variableOf[firstBit] >= 0) continue;
      const places = Array.from({ length: count }, (_, k) => first + k);
      const belongs = (at: number, k: number): boolean =>
        bits[at] === firstBit + k &&
        !isNoDigit[bits[at]] &&
        this.variableOf[bits[at]] < 0 &&
        weights[at] * weights[first] > 0;
      if (!places.every(belongs)) continue;
      places.sort((a, b) => Math.abs(weights[a]) - Math.abs(weights[b]));
      const unit = places.reduce((divisor, at) => gcd(Math.abs(weights[at]), divisor), 0);
      const steps = places.map((at) => Math.abs(weights[at]) / unit);
      if (gaplessCount(steps, 0) === count) this.add({ encoding: BINARY, bits: places.map((at) => bits[at]), steps });
    }
  }
}

function isExactlyOne({ form: { constant, weights }, root, scale }: Square): boolean {
  const isUnit = Math.abs(constant) === 1 && weights.length > 0 && weights.every((each) => each === -constant);
  return isUnit && root === 0 && scale > 0;
}

/** How many of the ascending steps have subsets that, with up to `span` more, add up to every number in their range. */
function gaplessCount(steps: readonly number[], span: number): number {
  let count = 0;
  while (count < steps.length && steps[count] <= span + 1) span += steps[count++];
  return count;
}

/** By bit: in how many forms it stands. A product or the matrix counts twice, so that slack has just one. */
function countUses(all: readonly Factors[], isInMatrix: Uint8Array): Int32Array {
  const uses = Int32Array.from(isInMatrix, (is) => 2 * is);
  for (const { squares, products } of all) {
    for (const { form } of squares) for (const bit of form.bits) uses[bit]++;
    for (const { left, right } of products)
      for (const form of [left, right]) for (const bit of form.bits) uses[bit] += 2;
  }
  return uses;
}
