import { scopeOf, type Constraint, type Model, type Objective, type Origin, type Relation } from "../model/model.js";
import { RowFilter } from "./row-filter.js";
import { Variables, type VariableListener } from "./variables.js";

/** A relation of some kinds, with its origin. */
export type Posted<Kind extends Relation> = Kind & Pick<Constraint, "origin" | "defines">;

/**
 * Narrows domains, and returns what is left to demand: undefined if nothing, or else the constraint itself or a newly
 * made relation on no new variables. It runs again whenever one of its variables changes, also by its own doing, and
 * when it changes the kind.
 */
export type Rule = (constraint: Constraint, work: Workspace) => Relation | undefined;

/** Constraints on more variables than this, and tables, wait until the cheap ones have settled. */
const CHEAP_SCOPE = 8;

/** In place, as copies by spreading take several times as long and slow down every later access. */
export function withOrigin(relation: Relation, origin: Origin, defines: number | undefined): Constraint {
  const constraint: Relation & { origin?: Origin; defines?: number } = relation;
  constraint.origin = origin;
  constraint.defines = defines;
  return constraint as Constraint;
}

/** A model under presolve, and the constraints that are due for another look. */
export class Workspace implements VariableListener {
  readonly variables: Variables;
  /** A dropped constraint leaves a gap. */
  readonly constraints: (Constraint | undefined)[] = [];
  /** Roots that were substituted away. */
  readonly eliminated = new Set<number>();
  /** Variables that some constraint claims to define. */
  readonly hinted = new Set<number>();
  readonly rowFilter = new RowFilter();
  objective: Objective | undefined;
  private readonly watchers: number[][];
  private readonly due: boolean[] = [];
  private cheap: number[] = [];
  private costly: number[] = [];

  constructor(
    model: Model,
    readonly keepTables: boolean,
  ) {
    this.variables = new Variables(model.variables, this);
    this.watchers = model.variables.map(() => []);
    this.objective = model.objective;
    for (const constraint of model.constraints) {
      if (constraint.defines !== undefined) this.hinted.add(constraint.defines);
      this.post(constraint);
    }
  }

  /** Takes over a newly made relation. */
  add(relation: Relation, origin: Origin, defines?: number): void {
    this.post(withOrigin(relation, origin, defines));
  }

  drop(id: number): void {
    this.constraints[id] = undefined;
  }

  /** Puts another relation in a constraint's place, under the same origin. */
  replace(id: number, relation: Relation, defines: number | undefined = this.constraints[id]!.defines): void {
    this.add(relation, this.constraints[id]!.origin, defines);
    this.drop(id);
  }

  narrowed(root: number): void {
    const watchers = this.watchers[root];
    let live = 0;
    for (const id of watchers) if (this.constraints[id]) this.schedule((watchers[live++] = id));
    if (live < watchers.length) watchers.length = live;
  }

  linked(view: number, root: number): void {
    this.narrowed(view);
    if (this.hinted.has(view)) this.hinted.add(root);
    const isLonger = this.watchers[view].length > this.watchers[root].length;
    const few = this.watchers[isLonger ? root : view];
    const many = this.watchers[isLonger ? view : root];
    for (const id of few) if (this.constraints[id]) many.push(id);
    this.watchers[root] = many;
    this.watchers[view] = [];
  }

  /** Applies the rule until no constraint is due. Returns whether any was. */
  settle(rule: Rule): boolean {
    const busy = this.cheap.length + this.costly.length > 0;
    while (this.cheap.length + this.costly.length > 0) {
      this.settleCheap(rule);
      const batch = this.costly;
      this.costly = [];
      for (const id of batch) this.apply(rule, id);
    }
    return busy;
  }

  private post(constraint: Constraint): void {
    const id = this.constraints.push(constraint) - 1;
    this.due.push(false);
    for (const variable of scopeOf(constraint)) this.watchers[this.variables.rootOf(variable)].push(id);
    this.schedule(id);
  }

  private settleCheap(rule: Rule): void {
    // Sweeps alternate in direction, so that bounds travel both ways along a chain in two of them.
    for (let direction = 1; this.cheap.length > 0; direction = -direction) {
      const batch = this.cheap.sort((a, b) => direction * (a - b));
      this.cheap = [];
      for (const id of batch) this.apply(rule, id);
    }
  }

  private apply(rule: Rule, id: number): void {
    const constraint = this.constraints[id];
    this.due[id] = false;
    if (!constraint) return;
    const relation = rule(constraint, this);
    if (relation === constraint) return;
    this.constraints[id] = relation && withOrigin(relation, constraint.origin, constraint.defines);
    if (relation?.kind !== constraint.kind) this.schedule(id);
  }

  private schedule(id: number): void {
    const constraint = this.due[id] ? undefined : this.constraints[id];
    if (!constraint) return;
    this.due[id] = true;
    (constraint.variables.length > CHEAP_SCOPE || "rows" in constraint ? this.costly : this.cheap).push(id);
  }
}
