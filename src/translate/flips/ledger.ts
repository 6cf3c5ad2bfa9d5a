import { describeOrigin, type Origin } from "../../model/model.js";
import { boundedSteps } from "../../qubo/encodings/binary.js";
import { consecutive, type Form } from "../../qubo/form.js";
import type { Label, Penalty, Variant } from "../../qubo/formulation.js";
import { Band } from "../../qubo/shapes/band.js";
import { Conflicts, type Conflict } from "../../qubo/shapes/conflicts.js";
import type { Shape } from "../../qubo/shapes/shape.js";
import type { QuboVariable } from "../../qubo/variable.js";
import { Builder } from "../builder.js";

/** Hands out bits, and collects the labelled penalties of a formulation. */
export class Ledger {
  /** Holds the variables with bits and their views, and takes the primitives that both targets share. */
  readonly builder: Builder;
  readonly labels: Label[] = [];
  readonly penalties: Penalty[] = [];
  /** By bit: the one-hot variable that owns it. */
  readonly owners = new Map<number, QuboVariable>();
  /** Those that would give another QUBO. */
  readonly variants = new Set<Variant>();
  /** As in `FormulateOptions`. */
  weightBound = 1;
  /** The QUBO is far too large for a matrix, and is only to be counted. */
  isVast = false;
  private readonly deferred: { origin: Origin; work: () => void }[] = [];
  private readonly lines = new Set<string>();

  constructor(
    variables: number,
    readonly variant?: Variant,
  ) {
    this.builder = new Builder(variables);
  }

  get origin(): Origin {
    return this.builder.origin;
  }

  set origin(origin: Origin) {
    this.builder.origin = origin;
  }

  /** Puts what `work` adds down to another constraint. */
  at<T>(origin: Origin, work: () => T): T {
    const outer = this.origin;
    this.origin = origin;
    const result = work();
    this.origin = outer;
    return result;
  }

  /** The first of `count` new bits. The caller labels them. */
  allocate(count: number): number {
    return (this.builder.bits += count) - count;
  }

  /** New bits with these weights, labelled as `form`. */
  helper(form: string, steps: readonly number[] = [1], constant: number = 0): Form {
    const firstBit = this.allocate(steps.length);
    if (steps.length > 0) this.labels.push(this.labelOf(form, firstBit, steps.length));
    return consecutive(firstBit, steps, constant);
  }

  /** A helper that takes every value of low..high, in steps of at most `cap`. */
  integer(form: string, low: number, high: number, cap?: number): Form {
    return this.helper(form, boundedSteps(high - low, cap), low);
  }

  /** A penalty of the constraint being translated. It owns the bits from `firstBit` to the last handed out. */
  charge(form: string, shape: Shape, firstBit: number = this.builder.bits, isCut?: boolean): void {
    if (this.isRepeated(shape)) return;
    this.record(this.labelOf(form, firstBit, this.builder.bits - firstBit), shape, this.groupOf(form), {
      isCut,
      isGate: form.startsWith("gate"),
    });
  }

  /** Leaves out x·(1 − x), which a channel between two variables becomes once they share the bit. */
  forbidPairs(form: string, pairs: readonly Conflict[]): void {
    const isVoid = ([a, b]: Conflict): boolean =>
      [a, b].some(({ bits, constant }) => bits.length === 0 && constant === 0) ||
      (a.bits.length === 1 &&
        b.bits.length === 1 &&
        a.bits[0] === b.bits[0] &&
        a.constant + b.constant === 1 &&
        a.weights[0] * b.weights[0] === -1);
    const kept = pairs.filter((pair) => !isVoid(pair));
    if (kept.length > 0) this.charge(form, new Conflicts(kept));
  }

  /** Returns the penalty's position. */
  record(label: Label, shape: Shape, group: string, more?: Pick<Penalty, "deficits" | "isCut" | "isGate">): number {
    return this.penalties.push({ shape, group, ...more, part: this.labels.push(label) - 1 }) - 1;
  }

  /** Whether this exactly-one line has been seen before. */
  isRepeated(shape: Shape): boolean {
    if (!(shape instanceof Band && shape.isExactlyOne)) return false;
    return this.lines.size === this.lines.add(shape.sum.bits.toSorted((a, b) => a - b).join()).size;
  }

  groupOf(form: string, { predicate }: Origin = this.origin): string {
    return form.startsWith("gate from") ? form : `${predicate}: ${form}`;
  }

  labelOf(form: string, firstBit: number, bits: number, origin: Origin = this.origin): Label {
    return { role: "constraint", name: describeOrigin(origin), origin, form, firstBit, bits };
  }

  /** Work to be done by `settle`, so that a long chain of definitions needs no deep recursion. */
  defer(origin: Origin, work: () => void): void {
    this.deferred.push({ origin, work });
  }

  settle(): void {
    for (const { origin, work } of this.deferred) this.at(origin, work);
    this.deferred.length = 0;
  }
}
