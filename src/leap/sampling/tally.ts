import { setImmediate as nextTurn } from "node:timers/promises";
import { firstViolation } from "../../model/holds.js";
import { decoderOf } from "../../qubo/decoding.js";
import { energyOf, type Matrix } from "../../qubo/matrix.js";
import type { SamplerEvent, SamplingTask, Statistics } from "../../search/sampler.js";

export interface Sample {
  readonly bits: Uint8Array;
  readonly occurrences: number;
}

/** How many of a job's distinct samples that are no solutions get a repair, lowest energy first. */
const MOST_REPAIRS = 100;

/** Passes on every sample of a run, repairs near misses if asked, and counts the two apart. */
export class Tally {
  private samples = 0;
  private rawSolutions = 0;
  private repairsTried = 0;
  private repairedSolutions = 0;
  private lowestEnergy = Infinity;

  constructor(
    private readonly task: SamplingTask,
    private readonly matrix: Matrix,
    private readonly repairAs: string | undefined,
  ) {}

  /** Energies come from our own matrix: the service's are scaled, and lack the offset. */
  async *take(samples: readonly Sample[]): AsyncGenerator<SamplerEvent> {
    const { model, qubo } = this.task;
    const decode = decoderOf(qubo.decoding);
    const ranked = samples.map((sample) => ({ ...sample, energy: energyOf(this.matrix, sample.bits) }));
    const misses = new Map<string, Float64Array>();
    for (const { bits, occurrences, energy } of ranked.sort((a, b) => a.energy - b.energy)) {
      const { values, invalid } = decode(bits);
      if (invalid.length === 0 && firstViolation(model, values) === undefined) this.rawSolutions += occurrences;
      else if (this.repairAs && misses.size < MOST_REPAIRS) misses.set(values.join(), values);
      this.samples += occurrences;
      this.lowestEnergy = Math.min(this.lowestEnergy, energy);
      yield { type: "bits", bits };
    }
    if (misses.size > 0) yield* this.repair(misses.values());
  }

  private async *repair(misses: Iterable<Float64Array>): AsyncGenerator<SamplerEvent> {
    const { repair } = await import("../../samplers/anneal/repair.js");
    const repaired = repair(this.task);
    for (const miss of misses) {
      await nextTurn();
      if (this.task.signal.aborted) return;
      const values = repaired(miss);
      this.repairsTried++;
      if (!values) continue;
      this.repairedSolutions++;
      yield { type: "values", values, foundBy: this.repairAs };
    }
  }

  get foundNothing(): boolean {
    return this.rawSolutions + this.repairedSolutions === 0;
  }

  statistics(): Statistics {
    const { samples, rawSolutions, repairsTried, repairedSolutions, lowestEnergy } = this;
    return {
      samples,
      rawSolutions,
      ...(samples > 0 && { lowestEnergy }),
      ...(this.repairAs && { repairsTried, repairedSolutions }),
    };
  }
}
