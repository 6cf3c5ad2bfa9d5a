import { Expression } from "../../qubo/expression.js";
import type { Factors } from "../../qubo/factored.js";
import type { Formula, Steering } from "../../qubo/formula.js";
import { LinearRange } from "../../qubo/primitives/linear-range.js";
import type { QuboVariable } from "../../qubo/variable.js";

/** Longer comparisons are better updated term by term. */
const MAX_TERMS = 8;

/** One way to satisfy a clause: sum ≤ 0. */
interface Way {
  readonly sum: Expression;
  /** If the literal stands for a comparison that is used nowhere else: the penalty that ties the two. */
  readonly tie?: { readonly penalty: number; readonly flag: QuboVariable; readonly value: number };
}

/**
 * A graded view of a clause over comparisons, such as "one task ends before the other starts". When no literal holds,
 * the flag of the nearest comparison is set regardless. The clause then costs nothing, and the flag's tie pays by how
 * far the comparison is missed.
 */
export class Disjunction {
  private readonly starts: Int32Array;
  private readonly variables: Int32Array;
  private readonly coefficients: Float64Array;
  private readonly constants: Float64Array;
  private readonly graded: Uint8Array;

  constructor(private readonly ways: readonly Way[]) {
    const terms = ways.flatMap(({ sum }) => sum.terms);
    this.starts = new Int32Array(ways.length + 1);
    ways.forEach(({ sum }, way) => (this.starts[way + 1] = this.starts[way] + sum.terms.length));
    this.variables = Int32Array.from(terms, ([, { index }]) => index);
    this.coefficients = Float64Array.from(terms, ([coefficient]) => coefficient);
    this.constants = Float64Array.from(ways, ({ sum }) => sum.constant);
    this.graded = Uint8Array.from(ways, ({ tie }) => (tie ? 1 : 0));
  }

  /** The penalties that share the clause's weight. */
  get ties(): number[] {
    return this.ways.flatMap(({ tie }) => (tie ? [tie.penalty] : []));
  }

  formula(): Formula {
    return {
      kind: "custom",
      inputs: this.ways.flatMap(({ sum }) => sum.variables),
      evaluate: (values) => {
        let least = Infinity;
        for (let way = 0; way < this.graded.length; way++) {
          const gap = this.gap(way, values);
          if (gap <= 0) return 0;
          if (gap < least && this.graded[way] === 1) least = gap;
        }
        return least * (least + 1) * 0.5;
      },
      steer: (values, _, steering) => this.steer(values, steering),
    };
  }

  /** Sets the flag that pays, if no literal holds. */
  raiseFlag(values: Float64Array): void {
    if (this.ways.some((_, way) => this.gap(way, values) <= 0)) return;
    const { tie } = this.ways[this.nearest(values)];
    if (tie) values[tie.flag.index] = tie.value;
  }

  private gap(way: number, values: Float64Array): number {
    let gap = this.constants[way];
    for (let at = this.starts[way]; at < this.starts[way + 1]; at++)
      gap += this.coefficients[at] * values[this.variables[at]];
    return gap;
  }

  private nearest(values: Float64Array): number {
    let nearest = -1;
    for (let way = 0; way < this.graded.length; way++) {
      if (this.graded[way] === 1 && (nearest < 0 || this.gap(way, values) < this.gap(nearest, values))) nearest = way;
    }
    return nearest;
  }

  private steer(values: Float64Array, steering: Steering): boolean {
    const way = steering.below(2) === 0 ? this.nearest(values) : steering.below(this.graded.length);
    const gap = this.gap(way, values);
    const count = this.starts[way + 1] - this.starts[way];
    for (let step = 0, offset = steering.below(count); step < count; step++) {
      const at = this.starts[way] + ((offset + step) % count);
      const change = Math.sign(this.coefficients[at]) * Math.ceil(gap / Math.abs(this.coefficients[at]));
      if (steering.push(this.variables[at], values[this.variables[at]] - change)) return true;
    }
    return false;
  }
}

/** By the position of the clause's penalty. */
export function findDisjunctions({ variables, penalties, objective }: Factors): Map<number, Disjunction> {
  const mentions = new Int32Array(variables.length);
  const tieOf = new Int32Array(variables.length).fill(-1);
  for (const { root, isRoot } of variables) if (!isRoot) mentions[root.index] += 3;
  for (const { index } of objective?.variables ?? []) mentions[index] += 3;
  penalties.forEach(({ primitive, implied }, penalty) => {
    for (const { index } of primitive.variables) mentions[index]++;
    const flag = implied && primitive instanceof LinearRange ? primitive.variables.at(-1) : undefined;
    if (flag?.isRoot) tieOf[flag.index] = penalty;
  });
  const wayOf = (flag: QuboVariable, value: number): Way => {
    const plain = { sum: new Expression([[1 - 2 * value, flag]], value) };
    const tie = mentions[flag.index] === 2 ? penalties[tieOf[flag.index]]?.primitive : undefined;
    if (!(tie instanceof LinearRange) || tie.low === tie.high || tie.sum.terms.length > MAX_TERMS + 1) return plain;
    const [[lift]] = tie.sum.terms.slice(-1);
    const rest = new Expression(tie.sum.terms.slice(0, -1), tie.sum.constant + lift * value);
    if (rest.high - rest.low <= rest.terms.length || (rest.low < tie.low && rest.high > tie.high)) return plain;
    const sum =
      rest.low < tie.low ? new Expression([], tie.low).plus(-1, rest) : new Expression([], -tie.high).plus(1, rest);
    return { sum, tie: { penalty: tieOf[flag.index], flag, value } };
  };
  const disjunctions = new Map<number, Disjunction>();
  penalties.forEach(({ primitive, implied }, penalty) => {
    const side = !implied && primitive instanceof LinearRange ? clauseSide(primitive) : 0;
    if (side === 0 || !(primitive instanceof LinearRange)) return;
    const ways = primitive.sum.terms.map(([sign, flag]) => wayOf(flag, sign === side ? 1 : 0));
    if (ways.some(({ tie }) => tie)) disjunctions.set(penalty, new Disjunction(ways));
  });
  return disjunctions;
}

/** 1 if the range rules out only the least sum of some Booleans, −1 if only the greatest, and otherwise 0. */
function clauseSide({ sum, low, high }: LinearRange): number {
  if (!sum.terms.every(([sign, flag]) => Math.abs(sign) === 1 && flag.low === 0 && flag.high === 1)) return 0;
  return low === sum.low + 1 && high === sum.high ? 1 : low === sum.low && high === sum.high - 1 ? -1 : 0;
}
