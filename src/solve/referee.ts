import { firstViolation } from "../model/holds.js";
import { costAt, sumRange, type Assignment } from "../model/model.js";
import { formatSolution, outputValues } from "../model/output.js";
import { restore } from "../presolve/presolved.js";
import { decoderOf, type Decoder } from "../qubo/decoding.js";
import type { Compiled } from "./compile.js";
import type { Solution } from "./options.js";

/** Checks samples against the model as parsed, and lets through only those that are news. */
export class Referee {
  accepted = 0;
  /** Samples that were no solution. */
  rejected = 0;
  /** Of the best solution. */
  cost = Infinity;
  private decode: Decoder | undefined;
  private readonly seen = new Set<string>();
  /** No assignment within the presolved domains costs less. */
  private readonly leastCost: number;

  constructor(private readonly compiled: Compiled) {
    const { objective, variables } = compiled.presolved.model;
    this.leastCost = objective ? objective.constant + sumRange(objective, variables)[0] : -Infinity;
  }

  get reachedBound(): boolean {
    return this.cost <= this.leastCost;
  }

  /** An invalid encoding is no solution, even if a value nearby would be one. */
  judgeBits(bits: ArrayLike<number>): Solution | undefined {
    const { values, invalid } = (this.decode ??= decoderOf(this.compiled.qubo.decoding))(bits);
    if (invalid.length === 0) return this.judge(values);
    this.rejected++;
    return undefined;
  }

  /** `reduced` are values of the presolved model's variables. */
  judge(reduced: Assignment): Solution | undefined {
    const { model, presolved } = this.compiled;
    const values = restore(presolved.restoration, reduced);
    if (firstViolation(model, values) !== undefined) {
      this.rejected++;
      return undefined;
    }
    const cost = costAt(model, values);
    if (model.objective && cost >= this.cost) return undefined;
    const text = formatSolution(model, values);
    if (!model.objective && this.seen.size === this.seen.add(text).size) return undefined;
    this.cost = cost;
    this.accepted++;
    const solution = { text, values: outputValues(model, values) };
    return model.objective ? { ...solution, objective: cost / model.objective.unit + 0 } : solution;
  }
}
