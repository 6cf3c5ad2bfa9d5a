import { inputsOfBound, type Bound } from "./bounds.js";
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
        for (const input of inputs) if (!this.waiting.get(input)?.push(entry)) this.waiting.set(input, [entry]);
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

  /** Those with the greatest share of their cases ready. The compiler's variables go before the modeller's. */
  private readiest(): Candidate[] {
    const score = ({ variable, ready, bounds }: Candidate): number =>
      ready.length / bounds.length + Number(ready.length > 1 && this.structure.model.variables[variable].introduced);
    const partial = [...this.partial];
    const best = partial.reduce((most, each) => Math.max(most, score(each)), 0);
    return partial.filter((each) => score(each) === best);
  }

  private settle(candidates: readonly Candidate[], follow: boolean): void {
    const settled = candidates.filter(({ variable }) => this.open.delete(variable));
    for (const candidate of settled) {
      this.partial.delete(candidate);
      if (follow)
        this.followings.push({ variable: candidate.variable, bounds: [...candidate.ready], pull: candidate.pull });
    }
    this.learn(settled.map(({ variable }) => variable));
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
