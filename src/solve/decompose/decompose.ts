import { setImmediate as nextTurn } from "node:timers/promises";
import { contains } from "../../model/domain.js";
import { holds } from "../../model/holds.js";
import { costAt, type Assignment } from "../../model/model.js";
import { restore } from "../../presolve/presolved.js";
import { decoderOf } from "../../qubo/decoding.js";
import type { PartSampling, Sampler, SamplerEvent, SamplingTask } from "../../samplers/sampler.js";
import { QuboError } from "../../support/errors.js";
import { Random } from "../../support/random.js";
import type { Compiled } from "../compile.js";
import type { CompileOptions } from "../options.js";
import { Cutter, type Part } from "./cutter.js";
import { neighbourhoodsOf } from "./neighbourhoods.js";
import { Structure } from "./structure.js";

/** A part's sampler is told to stop after this many samples in a row that are no better. */
const SAMPLE_PATIENCE = 25;
/** Parts in a row without a gain before some sources lose their values: without a solution, and with one. */
const PATIENCE = { unsolved: 12, solved: 60 };
/** The chance that a part which leaves one more source without a value is kept. */
const SETBACK = 0.1;
/** Parts in a row that never reach the sampler, after which the search gives up. */
const MOST_IDLE = { unfit: 200, settled: 5000 };

export interface Decomposition {
  /** The most bits in a part, or "auto" to ask the sampler. */
  readonly bits: number | "auto";
  /** For a sampler that has to know its part as more than a task. */
  readonly samplerOf?: (part: Compiled) => Sampler;
}

/** Searches a model through small QUBOs: each frees a few sources, and keeps the others at their values. */
export function decomposed(inner: Sampler, { bits, samplerOf }: Decomposition, options: CompileOptions): Sampler {
  const { name, forParts } = inner;
  if (!forParts && !samplerOf)
    throw new QuboError(`decomposition needs flip, leap-qpu or a sampler of your own, and not ${name}`);
  const weights = options.weights ?? (options.penaltyWeight === undefined ? "tuned" : undefined);
  return {
    name,
    target: "none",
    openEnded: inner.openEnded || !forParts,
    async *sample(task) {
      const sampling: PartSampling = (await forParts?.(bits, task.signal)) ?? { sampler: inner };
      const limit = bits === "auto" ? sampling.bits : bits;
      if (task.signal.aborted) return;
      if (limit === undefined)
        throw new QuboError(`only a processor can choose the size of the parts; give ${name} a number of bits`);
      yield* new PartSearch(
        task,
        limit,
        { ...options, weights },
        samplerOf ?? (() => sampling.sampler),
        sampling,
      ).run();
    },
  };
}

/** A sample of a part, as values of the part's own model. */
interface Candidate {
  readonly values: Assignment;
  readonly faults: number;
  readonly cost: number;
  readonly foundBy?: string;
}

class PartSearch {
  private readonly structure: Structure;
  private readonly random: Random;
  private readonly cutters: Cutter[];
  private readonly statistics = { parts: 0, bits: 0 };
  /** It violates nothing, and is a solution once every source has a value. */
  private current: Assignment;
  private best: Assignment | undefined;
  private stale = 0;

  constructor(
    private readonly task: SamplingTask,
    private readonly limit: number,
    options: CompileOptions,
    private readonly samplerOf: (part: Compiled) => Sampler,
    private readonly sampling: PartSampling,
  ) {
    const [structure, random] = [(this.structure = new Structure(task.model)), (this.random = new Random(task.seed))];
    this.cutters = neighbourhoodsOf(structure, random).map(
      (each) => new Cutter(structure, each, limit, options, random),
    );
    this.current = structure.blank();
  }

  async *run(): AsyncGenerator<SamplerEvent> {
    const { structure, random, task, cutters } = this;
    if (structure.sources.length === 0) return yield { type: "values", values: this.current };
    for (let unfit = 0, settled = 0; !task.signal.aborted && !this.sampling.isSpent?.(); await nextTurn()) {
      const vacant = structure.unassigned(this.current);
      const firsts = vacant.length > 0 ? vacant : structure.sources;
      const cutter = cutters[vacant.length > 0 && this.stale === 0 ? 0 : 1 + random.below(cutters.length - 1)];
      const part = cutter.cut(firsts[random.below(firsts.length)], this.current, vacant.length === 0);
      if (!part && ++unfit > MOST_IDLE.unfit) throw new QuboError(`no part of this model fits into ${this.limit} bits`);
      if (!part) continue;
      unfit = 0;
      settled = part.compiled.qubo.bits === 0 ? settled + 1 : 0;
      if (settled > MOST_IDLE.settled && this.sampling.isSpent) break;
      const candidate = part.compiled.presolved.refuted ? undefined : yield* this.sampled(part.compiled);
      this.stale++;
      if (candidate && this.merge(part, candidate, vacant.length)) {
        yield { type: "values", values: this.current.slice(), foundBy: candidate.foundBy };
        if (!task.model.objective) this.shake(this.current, 1 + random.below(part.free.length));
      } else if (this.stale > PATIENCE[vacant.length > 0 ? "unsolved" : "solved"]) {
        this.shake(vacant.length > 0 ? this.current : (this.best ?? this.current), 1 + random.below(part.free.length));
      }
      yield { type: "progress", violated: structure.unassigned(this.current).length };
    }
    yield { type: "statistics", statistics: this.statistics };
  }

  /** The sample with the fewest faults, and then the least cost. */
  private async *sampled(part: Compiled): AsyncGenerator<SamplerEvent, Candidate | undefined> {
    const { task, statistics } = this;
    const { model, presolved, qubo } = part;
    const judged = (reduced: Assignment, foundBy?: string): Candidate => {
      const values = restore(presolved.restoration, reduced);
      const outside = model.variables.filter(({ domain }, variable) => !contains(domain, values[variable]));
      const faults = outside.length + model.constraints.filter((each) => !holds(each, values)).length;
      return { values, faults, cost: costAt(model, values), foundBy };
    };
    const decode = decoderOf(qubo.decoding);
    if (qubo.bits === 0) return judged(decode([]).values);
    statistics.parts++;
    statistics.bits = Math.max(statistics.bits, qubo.bits);
    const enough = new AbortController();
    const stop = (): void => enough.abort();
    task.signal.addEventListener("abort", stop);
    const own: SamplingTask = {
      model: presolved.model,
      qubo,
      get annealed() {
        return part.annealed;
      },
      seed: this.random.bits() >>> 1,
      threads: 1,
      enumerate: false,
      deadline: task.deadline,
      signal: this.sampling.isSpent ? task.signal : enough.signal,
    };
    let [best, waited]: [Candidate | undefined, number] = [undefined, 0];
    try {
      for await (const event of this.samplerOf(part).sample(own)) {
        if (event.type === "statistics" || event.type === "note") yield event;
        if (event.type !== "bits" && event.type !== "values") continue;
        const decoded = event.type === "bits" ? decode(event.bits) : { values: event.values, invalid: [] };
        const candidate = judged(decoded.values, event.type === "values" ? event.foundBy : undefined);
        // Bits that encode no value give none, even if one nearby would do.
        for (const variable of decoded.invalid) {
          const source = presolved.restoration.kept[variable] ?? -1;
          if (source >= 0) candidate.values[source] = NaN;
        }
        const faults = candidate.faults + decoded.invalid.length;
        if (!best || (faults - best.faults || candidate.cost - best.cost) < 0)
          [best, waited] = [{ ...candidate, faults }, 0];
        if (++waited > SAMPLE_PATIENCE || (best.faults === 0 && !model.objective)) stop();
      }
    } finally {
      task.signal.removeEventListener("abort", stop);
    }
    return best;
  }

  /** Keeps the part's values unless they make things worse. True if they give a solution to pass on. */
  private merge({ free }: Part, candidate: Candidate, vacant: number): boolean {
    const { structure, random, current } = this;
    const { model } = structure;
    const next = current.slice();
    free.forEach((source, position) => {
      const value = candidate.values[position];
      next[source] = Number.isInteger(value) && contains(model.variables[source].domain, value) ? value : NaN;
    });
    structure.settle(next, random);
    const left = structure.unassigned(next).length;
    const change = vacant > 0 ? left - vacant : left > 0 ? Infinity : costAt(model, next) - costAt(model, current);
    if (change > (vacant > 0 && random.fraction() < SETBACK ? 1 : 0)) return false;
    this.current = next;
    if (change < 0) this.stale = 0;
    if (left > 0 || (model.objective && this.best && costAt(model, next) >= costAt(model, this.best))) return false;
    this.best = next;
    return true;
  }

  /** Takes away the values of some neighbouring sources. */
  private shake(from: Assignment, count: number): void {
    const { structure, random } = this;
    const vacant = structure.unassigned(from);
    const firsts = vacant.length > 0 ? vacant : structure.sources;
    const [, nearby] = neighbourhoodsOf(structure, random);
    this.current = from.slice();
    let left = count + 1;
    for (const source of nearby(firsts[random.below(firsts.length)], from)) {
      this.current[source] = NaN;
      if (--left === 0) break;
    }
    structure.settle(this.current, random);
    this.stale = 0;
  }
}
