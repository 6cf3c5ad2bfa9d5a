import type { Analysis } from "../../analysis/analysis.js";
import { dataflowOf, type Dataflow } from "../../analysis/dataflow.js";
import { enumeratorOf } from "../../analysis/enumeration.js";
import type { Support } from "../../analysis/supports.js";
import * as domains from "../../model/domain.js";
import { sumRange, type Constraint } from "../../model/model.js";
import { distinctLists } from "../distinct-lists.js";
import { appendTo } from "../../support/collections.js";

/** The most pairs of values in a table, and the most values of a source that gets binaries for a mere x = v or x ≠ y. */
const MAX_CELLS = 2 ** 16;
const MAX_TESTED_VALUES = 32;

/** A function of one or two sources, at the tuples where it is not zero. */
export interface Cells {
  readonly sources: readonly number[];
  readonly entries: readonly { readonly tuple: readonly number[]; readonly value: number }[];
}

/** What one or two discrete sources decide is Σ f(u, v)·[x = u]·[y = v], which takes no variable of its own. */
export class Tabulation {
  private readonly dataflow: Dataflow;
  /** By variable: the lists of pairwise different variables that it is in. */
  private readonly cliques = new Map<number, (readonly number[])[]>();
  /** The discrete sources as they were before writing, which may add more. */
  private readonly known: ReadonlySet<number>;

  constructor(
    private readonly analysis: Analysis,
    private readonly discrete: Set<number>,
  ) {
    this.dataflow = dataflowOf(analysis);
    for (const constraint of analysis.model.constraints) {
      for (const clique of distinctLists(constraint))
        for (const member of clique) appendTo(this.cliques, member, clique);
      const sources = this.fewSources(this.dataflow.supportOf(constraint));
      if (sources && this.wantsIndicators(constraint, sources)) for (const source of sources) this.makeDiscrete(source);
    }
    for (const member of this.cliques.keys()) if (this.dataflow.isSource(member)) this.makeDiscrete(member);
    this.known = new Set(discrete);
  }

  /** Whether the defined variable is written as a table. A sum is better substituted term by term. */
  serves(variable: number): boolean {
    const isSum = this.analysis.definitionOf(variable)?.constraint.kind === "linear";
    return !isSum && this.discreteSources(this.dataflow.supports[variable]) !== undefined;
  }

  valuesOf(variable: number): Cells {
    const sources = this.dataflow.supports[variable].sources ?? [];
    const entries: Cells["entries"][number][] = [];
    enumeratorOf(this.analysis).forEachSolution(sources, [variable], [], (values) => {
      const tuple = sources.map((source) => values[source]);
      if (values[variable] !== 0 && this.isPossible(sources, tuple)) entries.push({ tuple, value: values[variable] });
    });
    return { sources, entries };
  }

  /** 1 where the check fails. Undefined if it is better stated as it is. */
  violationsOf(check: Constraint): Cells | undefined {
    const definition = this.dataflow.asDefinition(check);
    const sources = this.discreteSources(
      definition ? this.dataflow.supports[definition.target] : this.dataflow.supportOf(check),
    );
    if (!sources || distinctLists(check).length > 0) return undefined;
    const passing = new Set<string>();
    const [wanted, checks] = definition ? [[definition.target], []] : [[], [check]];
    enumeratorOf(this.analysis).forEachSolution(sources, wanted, checks, (values) =>
      passing.add(`${sources.map((source) => values[source])}`),
    );
    const tuples = sources.reduce<number[][]>(
      (heads, source) =>
        heads.flatMap((head) => domains.valuesOf(this.analysis.domainOf(source)).map((u) => [...head, u])),
      [[]],
    );
    const violating = tuples.filter((tuple) => !passing.has(`${tuple}`) && this.isPossible(sources, tuple));
    const isRow = check.kind === "linear" && !this.hasHoles(check) && this.dataflow.supportOf(check).isAffine;
    return isRow && violating.length > 0
      ? undefined
      : { sources, entries: violating.map((tuple) => ({ tuple, value: 1 })) };
  }

  private wantsIndicators(constraint: Constraint, sources: readonly number[]): boolean {
    if (constraint.kind === "table" || constraint.kind === "reifiedTable") return true;
    if (sources.some((source) => this.analysis.sizeOf(source) > MAX_TESTED_VALUES)) return false;
    if (constraint.kind === "linear") return !this.dataflow.asDefinition(constraint) && this.hasHoles(constraint);
    if (constraint.kind !== "reifiedLinear") return false;
    const reach = sumRange(constraint, this.analysis.model.variables);
    return [constraint.allowed, domains.complement(constraint.allowed)].some(
      (set) => domains.intersect(set, reach).length > 2,
    );
  }

  private hasHoles(check: Constraint & { kind: "linear" }): boolean {
    const target = this.dataflow.asDefinition(check)?.target;
    return (target === undefined ? check.allowed : this.analysis.domainOf(target)).length > 2;
  }

  private makeDiscrete(source: number): void {
    if (this.analysis.sizeOf(source) > 2) this.discrete.add(source);
  }

  private fewSources({ sources }: Support): readonly number[] | undefined {
    if (!sources || sources.length > 2) return undefined;
    return sources.reduce((cells, source) => cells * this.analysis.sizeOf(source), 1) <= MAX_CELLS
      ? sources
      : undefined;
  }

  private discreteSources(support: Support): readonly number[] | undefined {
    const sources = this.fewSources(support);
    return sources?.every((source) => this.known.has(source) || this.analysis.sizeOf(source) === 2)
      ? sources
      : undefined;
  }

  /** Another constraint rules out equal values of two members of a clique. */
  private isPossible([x, y]: readonly number[], [u, v]: readonly number[]): boolean {
    return u !== v || !this.cliques.get(x)?.some((clique) => clique.includes(y));
  }
}
