import { firstViolation } from "../model/holds.js";
import { costAt, sumRange, type Assignment, type Model } from "../model/model.js";
import { formatSolution, objectiveAt, outputValues } from "../model/output.js";
import { restore, type Presolved } from "../presolve/presolved.js";
import { decoderOf } from "../qubo/decoding.js";
import type { Compiled } from "./compile.js";
import type { Solution } from "./options.js";

/** Checks samples against the model as parsed, and lets through only those that are news. */
export class Referee {
  accepted = 0;
  /** Samples that were no solution. */
  rejected = 0;
  /** Of the best solution. */
  cost = Infinity;
  /** The same in the model's own doubles, where the cost is rounded. */
  private trueCost = Infinity;
  private readonly seen = new Set<string>();

  constructor(private readonly model: Model) {}

  /** Whether no assignment within the presolved domains costs less than the best solution. */
  reachedBound({ model: { objective, variables } }: Presolved): boolean {
    return objective !== undefined && this.cost <= objective.constant + sumRange(objective, variables)[0];
  }

  /** An invalid encoding is no solution, even if a value nearby would be one. */
  judgeBits({ qubo, presolved }: Compiled, bits: ArrayLike<number>): Solution | undefined {
    const { values, invalid } = decoderOf(qubo.decoding)(bits);
    if (invalid.length === 0) return this.judge(presolved, values);
    this.rejected++;
    return undefined;
  }

  /** `reduced` are values of the presolved model's variables. */
  judge({ restoration }: Presolved, reduced: Assignment): Solution | undefined {
    const { model } = this;
    const values = restore(restoration, reduced);
    if (firstViolation(model, values) !== undefined) {
      this.rejected++;
      return undefined;
    }
    const [cost, objective] = [costAt(model, values), objectiveAt(model, values)];
    const trueCost =
      model.floats?.objective === undefined ? cost : Math.sign(model.objective?.unit ?? 1) * (objective ?? 0);
    if (model.objective && trueCost >= this.trueCost) return undefined;
    const text = formatSolution(model, values);
    if (this.seen.has(text)) return undefined;
    if (!model.objective) this.seen.add(text);
    [this.cost, this.trueCost] = [cost, trueCost];
    this.accepted++;
    const solution = { text, values: outputValues(model, values) };
    return objective === undefined ? solution : { ...solution, objective };
  }
}
