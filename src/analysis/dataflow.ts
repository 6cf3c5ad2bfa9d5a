import { scopeOf, type Constraint, type Dependency } from "../model/model.js";
import { cached } from "../support/collections.js";
import { once, type Analysis } from "./analysis.js";
import { canFail } from "./images.js";
import { jointSupport, supportsOf, type Support } from "./supports.js";

/** All that some variables feed into. */
export interface Downstream {
  /** Inputs first. */
  readonly definitions: readonly Dependency[];
  readonly checks: readonly Constraint[];
}

/**
 * A model as a network. Its sources are the variables without a definition, and decide all the others. Its checks are
 * the constraints that some values of the sources may violate: those that define nothing, and definitions that can fail.
 */
export class Dataflow {
  readonly checks: readonly Constraint[];
  /** By variable. */
  readonly supports: readonly Support[];
  private readonly ranks = new Map<Constraint, number>();
  private readonly failing: ReadonlySet<Constraint>;
  private readonly checkSupports = new Map<Constraint, Support>();
  private allSources: readonly number[] | undefined;

  constructor(private readonly analysis: Analysis) {
    const { model, definitions } = analysis;
    definitions.forEach(({ constraint }, rank) => this.ranks.set(constraint, rank));
    this.failing = new Set(definitions.filter((each) => canFail(each, model)).map(({ constraint }) => constraint));
    this.checks = model.constraints.filter((constraint) => this.isCheck(constraint));
    this.supports = supportsOf(model, definitions);
  }

  /** Whether it has no definition, and more than one value. */
  isSource(variable: number): boolean {
    return !this.analysis.definitionOf(variable) && this.analysis.sizeOf(variable) > 1;
  }

  get sources(): readonly number[] {
    return (this.allSources ??= [...this.analysis.model.variables.keys()].filter((each) => this.isSource(each)));
  }

  isCheck(constraint: Constraint): boolean {
    return !this.ranks.has(constraint) || this.failing.has(constraint);
  }

  /** The constraint as a definition, if it is one. */
  asDefinition(constraint: Constraint): Dependency | undefined {
    return this.analysis.definitions[this.ranks.get(constraint) ?? -1];
  }

  /** The constraints that read the variable: all that mention it but its own definition. */
  readersOf(variable: number): readonly Constraint[] {
    const own = this.analysis.definitionOf(variable)?.constraint;
    return this.analysis.constraintsOn(variable).filter((constraint) => constraint !== own);
  }

  supportOf(constraint: Constraint): Support {
    return cached(this.checkSupports, constraint, () =>
      jointSupport(this.supports, scopeOf(constraint), constraint.kind === "linear"),
    );
  }

  /** Follows only the constraints that pass `follows`. */
  downstreamOf(variables: readonly number[], follows: (constraint: Constraint) => boolean = () => true): Downstream {
    const reached = new Set<Constraint>();
    const definitions: Dependency[] = [];
    const pending = [...variables];
    for (const variable of pending) {
      for (const reader of this.readersOf(variable)) {
        if (reached.has(reader) || !follows(reader)) continue;
        reached.add(reader);
        const definition = this.asDefinition(reader);
        if (!definition) continue;
        definitions.push(definition);
        pending.push(definition.target);
      }
    }
    definitions.sort((a, b) => this.ranks.get(a.constraint)! - this.ranks.get(b.constraint)!);
    return { definitions, checks: [...reached].filter((constraint) => this.isCheck(constraint)) };
  }

  /** All the sources that the constraints depend on, in order. */
  sourcesBehind(constraints: readonly Constraint[]): number[] {
    return this.frontierBehind(constraints.flatMap(scopeOf), () => true);
  }

  /** What the variables depend on, in order, going back only through the defined variables that pass `expands`. */
  frontierBehind(variables: readonly number[], expands: (variable: number) => boolean): number[] {
    const reached = new Set(variables);
    const frontier: number[] = [];
    for (const variable of reached) {
      const definition = this.analysis.definitionOf(variable);
      if (definition && expands(variable)) definition.inputs.forEach((input) => reached.add(input));
      else if (this.analysis.sizeOf(variable) > 1) frontier.push(variable);
    }
    return frontier.sort((a, b) => a - b);
  }

  /** For each constraint downstream of `variables`: which of them it depends on. A list is cut off past `most`. */
  dependenceOn(variables: readonly number[], most: number): (constraint: Constraint) => number[] {
    const known = new Map(variables.map((variable) => [variable, [variable]]));
    const among = (scope: readonly number[]): number[] =>
      [...new Set(scope.flatMap((variable) => known.get(variable) ?? []))].slice(0, most + 1);
    for (const { target, inputs } of this.downstreamOf(variables).definitions) known.set(target, among(inputs));
    return (constraint) => among(scopeOf(constraint));
  }
}

/** The definitions and the checks, each once. */
export function constraintsIn({ definitions, checks }: Downstream): Constraint[] {
  return [...new Set([...checks, ...definitions.map(({ constraint }) => constraint)])];
}

export const dataflowOf = once((analysis) => new Dataflow(analysis));
