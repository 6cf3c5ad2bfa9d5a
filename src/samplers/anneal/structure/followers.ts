import { boundOn, inputsOfBound, type Bound } from "./bounds.js";
import { indirectPressures, Pressure, pressureInto, scaled } from "./pressures.js";
import { requirementsOf, type Requirement, type Test } from "./requirements.js";
import type { Structure } from "./structure.js";

/** A longer sum bounds only its widest variable. */
const MAX_SHORT_SUM = 8;
/** A variable with more bounds than this costs more to compute than to search. */
const MAX_BOUNDS = 2000;

/** A variable that can be computed from others. */
export interface Following {
  readonly variable: number;
  readonly bounds: readonly Bound[];
  /** −1 if it does best at the least value that its bounds allow, 1 at the greatest, and 0 if they give its cases. */
  readonly pull: number;
}

interface Candidate extends Following {
  /** Where candidates wait for each other, those of the lowest rank are searched instead. */
  readonly rank: number;
  /** Those of its bounds whose inputs are all known. */
  readonly ready: Bound[];
}

type Use = readonly [test: Test, requirement: Requirement, pressure: Pressure];

/**
 * The free variables that only follow others, in an order free of cycles. They are of two kinds. One is pressed in one
 * direction, and held back only by its bounds, as a makespan is. The other has its value given case by case, as the
 * result of an if-then-else or the next state of a plan has.
 */
export function followingVariables(structure: Structure): Following[] {
  return new Ordering(structure, candidatesOf(structure)).run();
}

function candidatesOf(structure: Structure): Map<number, Candidate> {
  const { model } = structure;
  const uses = new Map<number, Use[]>();
  const costed = new Set(model.objective?.variables);
  for (const requirement of requirementsOf(structure)) {
    for (const test of requirement.tests) {
      const { variables, coefficients } = test.sum;
      const isCostRange = !test.literal && variables.length > 1 && variables.length === costed.size;
      if (isCostRange && variables.every((variable) => costed.has(variable))) continue;
      variables.forEach((variable, term) => {
        if (!structure.isFree(variable)) return;
        const use: Use = [test, requirement, scaled(pressureInto(test.allowed), coefficients[term])];
        if (!uses.get(variable)?.push(use)) uses.set(variable, [use]);
      });
    }
  }
  const widest = new Map<Test, number>();
  const mayBound = (variable: number, test: Test): boolean => {
    if (test.sum.variables.length <= MAX_SHORT_SUM) return true;
    if (!widest.has(test)) {
      const [first, second] = test.sum.variables.toSorted((a, b) => structure.spanOf(b) - structure.spanOf(a));
      widest.set(test, structure.spanOf(first) > structure.spanOf(second) ? first : -1);
    }
    return widest.get(test) === variable;
  };
  const hinted = new Set(model.search.flatMap(({ variables }) => variables));
  const pressures = uses.size > 0 ? indirectPressures(structure) : [];
  const candidates = new Map<number, Candidate>();
  for (const [variable, own] of uses) {
    const { introduced } = model.variables[variable];
    const isSubordinate = structure.subordinate.has(variable);
    const isDecision = !isSubordinate && (hinted.size > 0 ? hinted.has(variable) : !introduced);
    const isBoolean = structure.spanOf(variable) === 1;
    const boundsOf = (chosen: Use[]): (Bound | undefined)[] =>
      chosen.length > MAX_BOUNDS
        ? [undefined]
        : chosen.map(([test, requirement]) =>
            mayBound(variable, test) ? boundOn(variable, test, requirement) : undefined,
          );
    const rank =
      variable === structure.objectiveVariable
        ? 3
        : !isDecision || costed.has(variable)
          ? 2 - Number(isBoolean && isDecision) * 2
          : Number(!isBoolean);
    const offer = (bounds: readonly Bound[], pull: number): void =>
      void candidates.set(variable, { variable, bounds, pull, rank, ready: [] });

    const all: Pressure = own.reduce((sum, [, , pressure]) => sum | pressure, pressures[variable]);
    const pull = pressures[variable] === Pressure.Down ? -1 : pressures[variable] === Pressure.Up ? 1 : 0;
    const isLoose = pressures[variable] === Pressure.None && !isDecision;
    const hasEquation = own.some(([{ allowed }]) => allowed.length === 2 && allowed[0] === allowed[1]);
    if (!hasEquation && all === Pressure.Both && (pull !== 0 || isLoose)) {
      const bounds = boundsOf(own.filter(([, , pressure]) => pressure & (pull > 0 ? Pressure.Down : Pressure.Up)));
      if (bounds.every((bound) => bound !== undefined)) offer(bounds, pull || -1);
    }
    if (isDecision || (candidates.has(variable) && !isSubordinate && !isLoose)) continue;
    const cases = boundsOf(own).filter((bound) => bound !== undefined);
    const isCase = ({ from, to, waivers }: Bound): boolean =>
      waivers.length > 0 && (from === to || isEnd(structure, variable, from, to));
    const given = isBoolean && (introduced || isSubordinate) ? cases : cases.filter(isCase);
    if (given.some(({ from, to }) => from === to) || (isBoolean && given.length > 0 && (introduced || isSubordinate)))
      offer(given, 0);
  }
  return candidates;
}

/** Whether a range pins a variable to an end of its domain. */
function isEnd(structure: Structure, variable: number, from: number, to: number): boolean {
  const domain = structure.domainOf(variable);
  return to === domain[0] || from === domain[domain.length - 1];
}

/** Takes the candidates as their inputs become known. */
class Ordering {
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
