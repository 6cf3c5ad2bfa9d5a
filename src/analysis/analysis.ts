import { sizeOf, type Domain } from "../model/domain.js";
import { scopeOf, type Constraint, type Dependency, type Model } from "../model/model.js";
import { findDependencies, type Purpose } from "./definitions.js";

export type ConstraintOfKind<Kind extends Constraint["kind"]> = Extract<Constraint, { kind: Kind }>;

/** The basic facts about one model. Each is worked out once, when it is first asked for. */
export class Analysis<Given extends Model = Model> {
  private orderedDefinitions: readonly Dependency[] | undefined;
  private definitionsByTarget: (Dependency | undefined)[] | undefined;
  private constraintsByVariable: Constraint[][] | undefined;
  private prices: Map<number, number> | undefined;

  constructor(
    readonly model: Given,
    private readonly purpose: Purpose = "translation",
  ) {}

  domainOf(variable: number): Domain {
    return this.model.variables[variable].domain;
  }

  /** The number of its values. */
  sizeOf(variable: number): number {
    return sizeOf(this.domainOf(variable));
  }

  /** Inputs before targets. */
  get definitions(): readonly Dependency[] {
    return (this.orderedDefinitions ??= findDependencies(this.model, this.purpose));
  }

  definitionOf(variable: number): Dependency | undefined {
    if (!this.definitionsByTarget) {
      this.definitionsByTarget = new Array<Dependency | undefined>(this.model.variables.length).fill(undefined);
      for (const definition of this.definitions) this.definitionsByTarget[definition.target] = definition;
    }
    return this.definitionsByTarget[variable];
  }

  /** Each constraint that mentions the variable, once. */
  constraintsOn(variable: number): readonly Constraint[] {
    if (!this.constraintsByVariable) {
      const lists = (this.constraintsByVariable = this.model.variables.map((): Constraint[] => []));
      for (const constraint of this.model.constraints) {
        for (const each of scopeOf(constraint)) if (lists[each].at(-1) !== constraint) lists[each].push(constraint);
      }
    }
    return this.constraintsByVariable[variable];
  }

  constraintsOf<Kind extends Constraint["kind"]>(kind: Kind): ConstraintOfKind<Kind>[] {
    return this.model.constraints.filter((each): each is ConstraintOfKind<Kind> => each.kind === kind);
  }

  /** Its coefficient in the cost. */
  priceOf(variable: number): number {
    return (this.prices ??= pricesOf(this.model)).get(variable) ?? 0;
  }
}

/** Makes a further fact one that is worked out once for each model. */
export function once<Fact>(workOut: (analysis: Analysis) => Fact): (analysis: Analysis) => Fact {
  const known = new WeakMap<Analysis, Fact>();
  return (analysis) => {
    if (!known.has(analysis)) known.set(analysis, workOut(analysis));
    return known.get(analysis) as Fact;
  };
}

/** The coefficients of the cost, by variable. */
export function pricesOf({ objective }: Model): Map<number, number> {
  return new Map(objective?.variables.map((variable, term) => [variable, objective.coefficients[term]]));
}
