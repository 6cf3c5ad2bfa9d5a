import { hintedVariables } from "../../../model/model.js";
import { inputsOfBound, type Bound } from "./bounds.js";
import { inputsOf } from "../../../analysis/requirements.js";
import { appendTo } from "../../../support/collections.js";
import type { Structure } from "./structure.js";

/** A variable that can be computed from others. */
export interface Following {
  readonly variable: number;
  readonly bounds: readonly Bound[];
  /** −1 if it does best at the least value that its bounds allow, 1 at the greatest, and 0 if they give its cases. */
  readonly pull: number;
}

export const enum Rank {
  BooleanDecision,
  Decision,
  Costed,
  Objective,
}

export interface Candidate extends Following {
  /** Where candidates wait for each other, those of the lowest rank are searched instead. */
  readonly rank: Rank;
  /** Those of its bounds whose inputs are all known. */
  readonly ready: Bound[];
}

/** Takes the candidates as their inputs become known. */
export class Ordering {
  private readonly followings: Following[] = [];
  /** By vertex of the structure's graph: its unknown inputs. A candidate has one more, until it is settled. */
  private readonly unknown: Int32Array;
  private readonly waiting = new Map<number, { candidate: Candidate; bound: Bound; unknown: number }[]>();
  private readonly complete: Candidate[] = [];
  /** Candidates with cases, of which some are ready. */
  private readonly partial = new Set<Candidate>();
  private stages: Map<number, number> | undefined;

  constructor(
    private readonly structure: Structure,
    private readonly open: Map<number, Candidate>,
  ) {
    this.unknown = new Int32Array(structure.readers.length);
  }

  run(): Following[] {
    const { structure, open, unknown } = this;
    if (open.size === 0) return [];
    for (const readers of structure.readers) for (const reader of readers) unknown[reader]++;
    for (const candidate of open.values()) {
      unknown[candidate.variable]++;
      for (const bound of candidate.bounds) {
        const inputs = inputsOfBound(bound);
        const entry = { candidate, bound, unknown: inputs.length };
        for (const input of inputs) appendTo(this.waiting, input, entry);
        if (inputs.length === 0) this.noteReady(candidate, bound);
      }
    }
    this.learn([...unknown.keys()].filter((vertex) => unknown[vertex] === 0));
    while (open.size > 0) {
      if (this.complete.length > 0) this.settle(this.complete.splice(0), true);
      else if (this.partial.size > 0) this.settle(this.readiest(), true);
      else {
        const lowest = [...open.values()].reduce((least, { rank }) => Math.min(least, rank), Infinity);
        this.settle(
          [...open.values()].filter(({ rank }) => rank === lowest),
          false,
        );
      }
    }
    return this.followings;
  }

  /**
   * Those with the greatest share of their cases ready. The compiler's variables go before the modeller's. Only the
   * earliest in the search order compete, so that a plan is computed forwards, and not back from its goal.
   */
  private readiest(): Candidate[] {
    const stages = (this.stages ??= firstStages(this.structure, this.open.values()));
    const stageOf = ({ variable }: Candidate): number | undefined => stages.get(variable);
    const earliest = [...this.partial].reduce((least, each) => Math.min(least, stageOf(each) ?? least), Infinity);
    const partial = [...this.partial].filter((each) => (stageOf(each) ?? earliest) === earliest);
    const score = ({ variable, ready, bounds }: Candidate): number =>
      ready.length / bounds.length + Number(ready.length > 1 && this.structure.model.variables[variable].introduced);
    const best = partial.reduce((most, each) => Math.max(most, score(each)), 0);
    return partial.filter((each) => score(each) === best);
  }

  private settle(candidates: readonly Candidate[], follow: boolean): void {
    const settled = candidates.filter(({ variable }) => this.open.delete(variable));
    for (const candidate of settled) {
      this.partial.delete(candidate);
      if (follow)
        this.followings.push({
          variable: candidate.variable,
          bounds: [...candidate.ready],
          pull: this.pullOf(candidate),
        });
    }
    this.learn(settled.map(({ variable }) => variable));
  }

  /** A Boolean that earlier variables force one way only, and that guards later ones, rests at its other value. */
  private pullOf({ variable, bounds, ready, pull }: Candidate): number {
    if (pull !== 0 || ready.length === bounds.length || this.structure.spanOf(variable) > 1) return pull;
    return ready.every(({ to }) => to === Infinity) ? -1 : ready.every(({ from }) => from === -Infinity) ? 1 : 0;
  }

  private learn(vertices: number[]): void {
    for (const vertex of vertices) {
      for (const reader of this.structure.readers[vertex]) if (--this.unknown[reader] === 0) vertices.push(reader);
      for (const entry of this.waiting.get(vertex) ?? [])
        if (--entry.unknown === 0) this.noteReady(entry.candidate, entry.bound);
    }
  }

  private noteReady(candidate: Candidate, bound: Bound): void {
    if (!this.open.has(candidate.variable)) return;
    if (candidate.ready.push(bound) === candidate.bounds.length) this.complete.push(candidate);
    else if (candidate.pull === 0) this.partial.add(candidate);
  }
}

/** By candidate: the earliest place in the search order at which one of its bounds is put in force, if there is any. */
function firstStages({ model, local }: Structure, candidates: Iterable<Candidate>): Map<number, number> {
  const latest = new Int32Array(model.variables.length).fill(-1);
  const latestOf = (variables: readonly number[]): number =>
    variables.reduce((most, variable) => Math.max(most, latest[variable]), -1);
  [...hintedVariables(model)].forEach((hinted, at) => (latest[hinted] = at));
  for (const { target, inputs } of local.analysis.definitions) latest[target] = latestOf(inputs);
  const stages = new Map<number, number>();
  for (const { variable, bounds } of candidates) {
    const own = bounds.map(({ waivers }) => latestOf(waivers.flatMap(inputsOf))).filter((stage) => stage >= 0);
    if (own.length > 0) stages.set(variable, Math.min(...own));
  }
  return stages;
}
