import { shownVariables } from "../model/output.js";
import { sourcesOf } from "../presolve/presolved.js";
import type { Qubo } from "../qubo/qubo.js";
import { localSampler } from "../samplers/local.js";
import { translationMilliseconds } from "../samplers/translation-cost.js";
import type { Sampler, SamplingTask, Statistics } from "../search/sampler.js";
import { unlessRefused } from "../support/errors.js";
import { unlessInterrupted } from "../support/time-limit.js";
import type { Compiled } from "./compile.js";
import { decomposed } from "./decompose/decompose.js";
import type { SampleOptions, SolveEvent, Status } from "./options.js";
import { Referee } from "./referee.js";
import { Stopper } from "./stopper.js";

/** How long the first assumed box is searched before another is considered. Each further one gets twice as long. */
const FIRST_BOX_MS = 500;
/** A QUBO that is wanted only for its size is built if that should be this quick, and given up after `most`. */
const COUNTING_MS = { expected: 200, most: 2000 };

/** Runs a sampler, and gives the checked solutions and then how the run ended. */
export async function* sample(compiled: Compiled, options: SampleOptions = {}): AsyncGenerator<SolveEvent, void> {
  const started = performance.now();
  const run = new Run(compiled, options);
  try {
    yield* run.search();
  } finally {
    run.stopper.stop();
  }
  const { accepted, rejected } = run.referee;
  const { proof, statistics } = run;
  const status: Status = proof ? (accepted > 0 ? "complete" : "unsatisfiable") : accepted > 0 ? "satisfied" : "unknown";
  const solveTime = Math.round(1000 * (performance.now() - started)) / 1e6;
  yield {
    type: "end",
    status,
    statistics: { solveTime, ...statistics, nSolutions: accepted, rejectedSamples: rejected, ...(proof && { proof }) },
  };
}

/** One search. It has one stage, unless a box is assumed: then a local sampler goes on in wider or better ones. */
class Run {
  readonly referee: Referee;
  readonly stopper: Stopper;
  readonly statistics: Statistics = {};
  proof: string | undefined;
  private readonly sampler: Sampler;
  private readonly wanted: number;

  constructor(
    private readonly first: Compiled,
    private readonly options: SampleOptions,
  ) {
    const { sampler = "auto", solutions = first.model.objective ? Infinity : 1 } = options;
    const named = typeof sampler === "string" ? localSampler(sampler) : sampler;
    this.sampler = options.decompose ? decomposed(named, options.decompose, first.options) : named;
    this.wanted = solutions;
    this.referee = new Referee(first.model);
    this.stopper = new Stopper(options.timeLimit, options.signal, this.sampler.openEnded === true);
  }

  async *search(): AsyncGenerator<SolveEvent, void> {
    const { referee, stopper } = this;
    const told = new Set<string>();
    let stage: Compiled | undefined = this.first;
    for (let patience = FIRST_BOX_MS; stage; patience *= 2) {
      const current: Compiled = stage;
      for (const text of this.begin(current)) {
        if (!told.has(text)) yield { type: "note", text };
        told.add(text);
      }
      const mayMove = current.presolved.box !== undefined && this.sampler.openEnded === true;
      const below = (): number | undefined => (referee.accepted > 0 ? referee.cost : undefined);
      const ending = new AbortController();
      const end = (): void => ending.abort();
      stopper.signal.addEventListener("abort", end);
      if (stopper.signal.aborted) end();
      stage = undefined;
      // The cost of a solution may give true bounds. Without a solution, the box may be too small.
      const reconsider = (): void => {
        const next = current.next(!this.sampler.needsNoQubo, referee.accepted === 0, below());
        if (!next || (referee.accepted > 0 && next.presolved.box)) return;
        stage = next;
        end();
      };
      const timer = mayMove ? setTimeout(reconsider, patience) : undefined;
      try {
        const closedBy = yield* this.searchStage(current, ending.signal, end);
        if (current.isTranslated) this.noteSize(this.quickQubo(current));
        const isWhole =
          !current.presolved.omitsSolutions || current.model.objective !== undefined || referee.accepted === 0;
        if (current.approximations.length === 0 && isWhole) this.proof = closedBy;
        if (mayMove && closedBy && !stopper.signal.aborted)
          stage = current.next(!this.sampler.needsNoQubo, true, below());
        if (stopper.signal.aborted) return;
      } finally {
        clearTimeout(timer);
        stopper.signal.removeEventListener("abort", end);
        end();
      }
    }
  }

  /** Notes the size of the stage's QUBO, and returns what it gives up. */
  private begin(stage: Compiled): string[] {
    const { name, needsNoQubo } = this.sampler;
    const qubo = needsNoQubo ? this.quickQubo(stage) : this.neededQubo(stage);
    this.noteSize(qubo);
    this.statistics.sampler = name;
    const isTuned = !needsNoQubo && stage.options.weights === "tuned" && qubo?.weighting.kind === "tuned";
    if (!isTuned) return stage.approximations;
    this.statistics.weights = "tuned";
    return [...stage.approximations, "the weights are tuned, so the QUBO's ground states may be no solutions"];
  }

  private noteSize(qubo: Qubo | undefined): void {
    if (qubo) Object.assign(this.statistics, { bits: qubo.bits, ancillas: qubo.ancillas });
  }

  /** Ends the run if the time limit or Ctrl-C comes first. */
  private neededQubo(stage: Compiled): Qubo | undefined {
    const qubo = stage.isTranslated ? stage.qubo : unlessInterrupted(this.stopper.deadline, () => stage.qubo);
    if (!qubo) this.stopper.stop();
    return qubo;
  }

  /** The QUBO for the statistics alone, unless making it would delay the search. */
  private quickQubo(stage: Compiled): Qubo | undefined {
    const { countsBits = true, decompose } = this.options;
    if (!countsBits || decompose) return undefined;
    if (stage.isTranslated) return stage.qubo;
    if (stage.options.weights === "tuned" || translationMilliseconds(stage.presolved.model) > COUNTING_MS.expected)
      return undefined;
    const deadline = Math.min(performance.now() + COUNTING_MS.most, this.stopper.deadline);
    return unlessInterrupted(deadline, () => unlessRefused(() => stage.qubo));
  }

  /** Returns what shows that the stage has no further solution, if anything does. */
  private async *searchStage(
    stage: Compiled,
    signal: AbortSignal,
    end: () => void,
  ): AsyncGenerator<SolveEvent, string | undefined> {
    const { referee, stopper, statistics, sampler, wanted } = this;
    const { presolved } = stage;
    if (presolved.refuted) return "presolve";
    if (!sampler.needsNoQubo && !stage.isTranslated) return undefined;
    let closedBy: string | undefined;
    let surplus = false;
    for await (const event of sampler.sample(this.taskOf(stage, signal))) {
      if (event.type === "progress" || event.type === "note") yield event;
      else if (event.type === "statistics") Object.assign(statistics, event.statistics);
      // The proof is void if the search gave a wrong answer, or one that was not passed on.
      else if (event.type === "exhausted") closedBy ??= referee.rejected === 0 && !surplus ? "search" : undefined;
      else if (referee.accepted < wanted) {
        const solution =
          event.type === "bits" ? referee.judgeBits(stage, event.bits) : referee.judge(presolved, event.values);
        if (!solution) continue;
        const foundBy = (event.type === "values" && event.foundBy) || sampler.name;
        const { objective } = solution;
        Object.assign(statistics, { foundBy, energy: referee.cost }, objective !== undefined && { objective });
        if (referee.reachedBound(presolved)) closedBy = "bound";
        if (closedBy) end();
        if (referee.accepted === wanted) stopper.stop();
        yield { type: "solution", solution, foundBy };
        stopper.progressed();
      } else surplus = true;
    }
    return closedBy;
  }

  private taskOf(stage: Compiled, signal: AbortSignal): SamplingTask {
    const { seed = 0, threads = 1 } = this.options;
    const enumerate = !stage.model.objective && this.wanted > 1;
    const shown = enumerate ? shownVariables(stage.model) : undefined;
    return {
      model: stage.presolved.model,
      get qubo() {
        return stage.qubo;
      },
      seed,
      threads,
      enumerate,
      shown: shown && sourcesOf(stage.presolved.restoration, shown),
      original: stage.model.floats && { model: stage.model, restoration: stage.presolved.restoration },
      deadline: this.stopper.deadline,
      signal,
    };
  }
}
