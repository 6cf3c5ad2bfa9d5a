import type { Analysis } from "../../../analysis/analysis.js";
import { inlinedSumsOf, type InlinedSums } from "../../../analysis/inlined-sums.js";
import { highest, lowest, type Domain } from "../../../model/domain.js";
import { objectiveVariableOf, type Affine, type Constraint, type Global, type Model } from "../../../model/model.js";
import { groupBy } from "../../../support/collections.js";
import type { LocalModel, Penalty } from "../local-model/local-model.js";
import type { Neighbourhood } from "../neighbourhoods/neighbourhood.js";

/** variable + offset */
export interface Shifted {
  readonly variable: number;
  readonly offset: number;
}

/** The model as neighbourhoods find it: what defines what, and which variables are still free to be claimed. */
export class Structure {
  readonly model: Model;
  readonly analysis: Analysis;
  /** By variable. */
  readonly definers: (Constraint | undefined)[];
  /** The variable that is the whole objective, or −1. */
  readonly objectiveVariable: number;
  /** Free variables that a neighbourhood expects to follow its own. */
  readonly subordinate = new Set<number>();
  slots: number;
  private readonly claimed: Uint8Array;
  /** Those that were claimed and have inputs. */
  private readonly dependent: Neighbourhood[] = [];
  // Made on first use, since a plain permutation does not need it.
  private graph: number[][] | undefined;
  /** By slot: a constant that presolve has left no variable for. */
  private readonly constants = new Map<number, Domain>();
  private penaltiesByConstraint: Map<Constraint, Penalty[]> | undefined;

  constructor(readonly local: LocalModel) {
    const { variables } = (this.model = local.model);
    this.analysis = local.analysis;
    this.slots = local.variables.length;
    this.objectiveVariable = objectiveVariableOf(this.model);
    this.claimed = new Uint8Array(variables.length);
    this.definers = new Array<Constraint | undefined>(variables.length).fill(undefined);
    for (const { constraint, target } of local.analysis.definitions) this.definers[target] = constraint;
  }

  /** Who reads whom. The variables come first, and then a vertex for each neighbourhood with inputs. */
  get readers(): readonly (readonly number[])[] {
    if (this.graph) return this.graph;
    const graph = (this.graph = this.model.variables.map((): number[] => []));
    for (const { target, inputs } of this.analysis.definitions) for (const input of inputs) graph[input].push(target);
    for (const { variables, inputs } of this.dependent) {
      const vertex = graph.push([...variables]) - 1;
      for (const input of inputs ?? []) graph[input].push(vertex);
    }
    return graph;
  }

  /** Whether any variable is left to be claimed. */
  get hasFree(): boolean {
    return this.definers.some((_, variable) => this.isFree(variable) && this.spanOf(variable) > 0);
  }

  get sums(): InlinedSums {
    return inlinedSumsOf(this.analysis);
  }

  domainOf(variable: number): Domain {
    return this.model.variables[variable]?.domain ?? this.constants.get(variable);
  }

  spanOf(variable: number): number {
    return highest(this.domainOf(variable)) - lowest(this.domainOf(variable));
  }

  /** Independent, and in no neighbourhood. A constant stays free. */
  isFree(variable: number): boolean {
    return !this.definers[variable] && this.claimed[variable] === 0;
  }

  /** The same for a variable whose domain never narrows. */
  isAvailable(variable: number): boolean {
    return this.isFree(variable) && variable !== this.objectiveVariable;
  }

  claim(neighbourhood: Neighbourhood): void {
    for (const variable of neighbourhood.variables) if (this.spanOf(variable) > 0) this.claimed[variable] = 1;
    if (!neighbourhood.inputs) return;
    this.dependent.push(neighbourhood);
    this.graph = undefined;
  }

  /** The first of so many slots of the state. */
  reserve(count: number): number {
    return (this.slots += count) - count;
  }

  /** The variable that a sum comes down to, if it is one. */
  shifted(sum: Affine): Shifted | undefined {
    const { variables, coefficients, constant } = this.sums.inlined(sum);
    return variables.length === 1 && coefficients[0] === 1 ? { variable: variables[0], offset: constant } : undefined;
  }

  /** The available variable that a sum is, or for a constant a slot to hold it. */
  variableFor(sum: Affine): number | undefined {
    if (sum.variables.length === 0) {
      this.constants.set(this.slots, [sum.constant, sum.constant]);
      return this.reserve(1);
    }
    const shifted = this.shifted(sum);
    return shifted?.offset === 0 && this.isAvailable(shifted.variable) ? shifted.variable : undefined;
  }

  /** 1 for these variables, and for all that depend on them. */
  downstream(sources: Iterable<number>): Uint8Array {
    const reached = new Uint8Array(this.readers.length);
    const queue = [...sources];
    for (const source of queue) reached[source] = 1;
    for (const vertex of queue) {
      for (const reader of this.readers[vertex]) {
        if (reached[reader] === 0) queue.push(reader);
        reached[reader] = 1;
      }
    }
    return reached;
  }

  globalsOf(name: string): Global[] {
    return (this.model.globals ?? []).filter((global) => global.name === name);
  }

  penaltiesOf(constraint: Constraint): Penalty[] {
    this.penaltiesByConstraint ??= groupBy(this.local.penalties, (penalty) => penalty.constraint);
    return this.penaltiesByConstraint.get(constraint) ?? [];
  }

  /** The penalties that some globals were lowered to. Presolve may have merged other constraints into them. */
  penaltiesOfGlobals(globals: readonly Global[]): Penalty[] {
    const origins = new Set(globals.map(({ origin }) => origin));
    return this.local.penalties.filter(({ constraint }) => origins.has(constraint.origin));
  }
}
