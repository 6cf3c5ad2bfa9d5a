import { ceilingOf, floorOf, largestWeight, type Form } from "../form.js";
import type { Penalty } from "../formulation.js";
import { Band } from "../shapes/band.js";
import { Conflicts } from "../shapes/conflicts.js";
import { forEachTerm, type Shape } from "../shapes/shape.js";
import { lowering, reversed, type Flip } from "./rises.js";

/** The most that a flip raises a penalty, once that penalty's slack has followed. */
type Harm = readonly [penalty: number, amount: number];

/** A flip with more harms than this is taken to be of no use, which bounds the work. */
const MAX_HARMS = 64;

/**
 * The one-step argument. While a penalty is positive, some flip lowers it by at least 1. If its weight exceeds all
 * that this flip can add to the objective and to other penalties, no ground state leaves it positive.
 */
export class Steps {
  private readonly harms = new Map<Flip, Harm[]>();

  constructor(
    private readonly penalties: readonly Penalty[],
    /** Of the objective, by flip. */
    private readonly rises: Float64Array,
  ) {
    penalties.forEach(({ shape }, penalty) =>
      forEachHarm(shape, (flip, amount) => {
        const harms = this.harms.get(flip);
        if (!harms) this.harms.set(flip, [[penalty, amount]]);
        else if (harms.length <= MAX_HARMS) harms.push([penalty, amount]);
      }),
    );
  }

  /**
   * What the weight has to exceed, under the others' weights. Infinity if no such flip is assured.
   * For a band, `sides` may restrict this to sums above it (1) or below it (−1).
   */
  bound(penalty: number, weights: ArrayLike<number>, sides: readonly number[] = [1, -1]): number {
    const { shape } = this.penalties[penalty];
    const price = (flip: Flip): number => {
      const harms = this.harms.get(flip) ?? [];
      if (harms.length > MAX_HARMS) return Infinity;
      return harms.reduce((sum, [other, amount]) => {
        // A band is relieved by the flips that its other side would count as harm.
        if (other === penalty) return shape instanceof Band ? sum : Infinity;
        return sum + amount * weights[other];
      }, this.rises[flip]);
    };
    if (shape instanceof Band) return Math.max(...sides.map((side) => bandBound(shape, side, price)));
    if (!(shape instanceof Conflicts)) return Infinity;
    return shape.pairs.reduce(
      (most, [a, b]) => Math.max(most, Math.min(factorBound(a, price), factorBound(b, price))),
      0,
    );
  }
}

/** A factor that is positive has some literal that is true, and any of them may be the one. */
function factorBound(factor: Form, price: (flip: Flip) => number): number {
  if (floorOf(factor) > 0) return Infinity;
  return factor.bits.reduce((most, bit, k) => Math.max(most, price(lowering(bit, factor.weights[k]))), 0);
}

/**
 * A sum beyond the band on one side has true literals that push it there. The dearest literals that fit together
 * cannot be all of them, so one that is no dearer than the next can be flipped.
 */
function bandBound(band: Band, side: number, price: (flip: Flip) => number): number {
  if (!band.canLeave(side)) return 0;
  const { sum, low, high } = band;
  const mayOvershoot = band.canLeave(-side) && largestWeight(sum) > high - low + 1;
  if (mayOvershoot) return Infinity;
  let room = side > 0 ? high - floorOf(sum) : ceilingOf(sum) - low;
  if (room < 0) return Infinity;
  const prices = sum.bits.map((bit, k) => price(lowering(bit, side * sum.weights[k])));
  const useless = prices.reduce((load, each, k) => load + (each === Infinity ? Math.abs(sum.weights[k]) : 0), 0);
  if (useless > room) return Infinity;
  room -= useless;
  const order = [...prices.keys()].filter((k) => prices[k] < Infinity).sort((a, b) => prices[b] - prices[a]);
  const next = order.find((k) => (room -= Math.abs(sum.weights[k])) < 0);
  return next === undefined ? 0 : Math.max(prices[next], 0);
}

function forEachHarm(shape: Shape, visit: (flip: Flip, amount: number) => void): void {
  if (shape instanceof Band) {
    const { sum, low, high } = shape;
    const square = (excess: number): number => (low === high ? excess * excess : (excess * (excess + 1)) / 2);
    const [above, below] = [Math.max(ceilingOf(sum) - high, 0), Math.max(low - floorOf(sum), 0)];
    sum.bits.forEach((bit, k) => {
      // The penalty is convex in the sum, so the last step outwards is the dearest.
      const lastStep = (excess: number): number =>
        square(excess) - square(Math.max(excess - Math.abs(sum.weights[k]), 0));
      const down = lowering(bit, sum.weights[k]);
      if (below > 0) visit(down, lastStep(below));
      if (above > 0) visit(reversed(down), lastStep(above));
    });
  } else if (shape instanceof Conflicts) {
    for (const pair of shape.pairs) {
      pair.forEach(({ bits, weights }, side) => {
        const most = ceilingOf(pair[1 - side]);
        bits.forEach((bit, k) => visit(lowering(bit, -weights[k]), Math.abs(weights[k]) * most));
      });
    }
  } else {
    const bits = new Set<number>();
    forEachTerm(shape, (i, j) => bits.add(i).add(j));
    for (const bit of bits) for (const flip of [2 * bit, 2 * bit + 1]) visit(flip, Infinity);
  }
}
