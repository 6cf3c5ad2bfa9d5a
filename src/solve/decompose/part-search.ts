import { setImmediate as nextTurn } from "node:timers/promises";
import { contains } from "../../model/domain.js";
import { costAt, type Assignment } from "../../model/model.js";
import type { PartSampling, Sampler, SamplerEvent, SamplingTask } from "../../search/sampler.js";
import { QuboError } from "../../support/errors.js";
import { Random } from "../../support/random.js";
import type { Compiled } from "../compile.js";
import type { CompileOptions } from "../compile-options.js";
import { bestSample, type Candidate } from "./best-sample.js";
import { Cutter, type Part } from "./cutter.js";
import { neighbourhoodsOf } from "./neighbourhoods.js";
import { Structure } from "./structure.js";

/** Parts in a row without a gain before some sources lose their values: without a solution, and with one. */
const PATIENCE = { unsolved: 12, solved: 60 };
/** The chance that a part which leaves one more source without a value is kept. */
const SETBACK = 0.1;
/** Parts in a row that never reach the sampler, after which the search gives up. */
const MOST_IDLE = { unfit: 200, settled: 5000 };

/** A large-neighbourhood search over partial assignments, in which a sampler solves each neighbourhood. */
export class PartSearch {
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

  private sampled(part: Compiled): AsyncGenerator<SamplerEvent, Candidate | undefined> {
    const { statistics, task } = this;
    if (part.qubo.bits > 0) statistics.parts++;
    statistics.bits = Math.max(statistics.bits, part.qubo.bits);
    const own = { seed: this.random.bits() >>> 1, deadline: task.deadline, signal: task.signal };
    return bestSample(part, this.samplerOf, own, this.sampling.isSpent !== undefined);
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
