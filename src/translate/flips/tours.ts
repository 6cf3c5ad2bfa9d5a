import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import { evaluator } from "../../model/evaluate.js";
import { scopeOf, type Circuit, type Constraint, type Relation, type Dependency } from "../../model/model.js";
import type { Derivation } from "../../qubo/decoding.js";
import { findDependencies } from "../dependencies.js";
import type { WorkingModel } from "../reformulate.js";

/** Positions take n³ couplers, and n² gates for each successor that another constraint reads. */
const MAX_NODES = 160;
const MAX_GATES = 2 ** 15;

export interface Restated {
  readonly model: WorkingModel;
  /** Of the variables that are left in no constraint, and serve only to decode. */
  readonly derivations: readonly Derivation[];
}

/** Restates each circuit by the node at each step, so that the cost of an arc is a product of two bits. */
export function withPositions(model: WorkingModel): Restated {
  let restated: Restated = { model, derivations: [] };
  for (const constraint of model.constraints) {
    const tour = constraint.kind === "circuit" ? new Tour(restated.model, constraint).restate() : undefined;
    if (tour) restated = { model: tour.model, derivations: [...tour.derivations, ...restated.derivations] };
  }
  return restated;
}

class Tour {
  private readonly variables: WorkingModel["variables"][number][];
  private readonly added: Constraint[] = [];
  private readonly prices: Map<number, number>;

  constructor(
    private readonly model: WorkingModel,
    private readonly circuit: Circuit & Constraint,
  ) {
    this.variables = [...model.variables];
    const { variables = [], coefficients = [] } = model.objective ?? {};
    this.prices = new Map(variables.map((variable, term) => [variable, coefficients[term]]));
  }

  restate(): Restated | undefined {
    const { model, circuit } = this;
    const { variables: successors, base } = circuit;
    const nodes = successors.length;
    const isPlain = new Set(successors).size === nodes && successors.every((each) => !model.variables[each].encoding);
    if (nodes < 4 || nodes > MAX_NODES || !isPlain) return undefined;
    const followers = this.followers();
    if (followers.filter((each) => !each).length * nodes * nodes > MAX_GATES) return undefined;
    const arcs = successors.map((successor, node) => this.arcsOf(successor, followers[node]));
    const others = domains.range(base + 1, base + nodes - 1);
    const first = domains.intersect(others, domains.fromValues(arcs[0].keys()));
    const last = domains.fromValues(domains.valuesOf(others).filter((node) => arcs[node - base].has(base)));
    if (first.length === 0 || last.length === 0) return undefined;

    const steps = domains.valuesOf([1, nodes - 1]);
    const visited = steps.map((step) =>
      this.variable(`node at step ${step}`, step === 1 ? first : step === nodes - 1 ? last : others),
    );
    const positions = domains.valuesOf(others).map((node) => {
      const possible = steps.filter((step) => domains.contains(this.variables[visited[step - 1]].domain, node));
      return this.variable(`step of node ${node}`, domains.fromValues(possible));
    });
    const start = this.variable("first node", [base, base]);
    this.add({ kind: "inverse", variables: visited, base: base + 1, inverse: positions, inverseBase: 1 });
    [start, ...visited].forEach((from, step) => this.link(from, visited[step] ?? start, arcs));

    const onward = [...visited.slice(1), start];
    const derivations = successors.flatMap((target, node): Derivation[] => {
      const { origin } = circuit;
      const relation: Constraint =
        node === 0
          ? { kind: "linear", coefficients: [1, -1], variables: [target, visited[0]], allowed: [0, 0], origin }
          : { kind: "element", index: positions[node - 1], variables: onward, result: target, origin };
      const own = followers[node];
      if (own)
        return [{ target, relation }, ...own.map(({ target, constraint }) => ({ target, relation: constraint }))];
      this.add(relation, target);
      return [];
    });
    const dropped = new Set<Relation>([circuit, ...derivations.map(({ relation }) => relation)]);
    for (const { target } of derivations) this.prices.delete(target);
    const objective = model.objective && {
      ...model.objective,
      variables: [...this.prices.keys()],
      coefficients: [...this.prices.values()],
    };
    const constraints = [...model.constraints.filter((each) => !dropped.has(each)), ...this.added];
    return { model: { ...model, variables: this.variables, constraints, objective }, derivations };
  }

  /** By node: the functions of its successor, inputs first, or undefined if a constraint reads any of them. */
  private followers(): (Dependency[] | undefined)[] {
    const { model, circuit } = this;
    const nodeOf = new Map(circuit.variables.map((successor, node) => [successor, node]));
    const followers: (Dependency[] | undefined)[] = circuit.variables.map(() => []);
    const absorbed = new Set<Constraint>([circuit]);
    for (const dependency of findDependencies(model, "flips")) {
      const { constraint, target, inputs } = dependency;
      const node = inputs.length === 1 ? nodeOf.get(inputs[0]) : undefined;
      if (node === undefined || nodeOf.has(target) || model.variables[target].encoding) continue;
      nodeOf.set(target, node);
      followers[node]?.push(dependency);
      absorbed.add(constraint);
    }
    for (const constraint of model.constraints.filter((each) => !absorbed.has(each))) {
      for (const node of scopeOf(constraint).flatMap((variable) => nodeOf.get(variable) ?? []))
        followers[node] = undefined;
    }
    return followers;
  }

  /** The cost of going to each node that may follow. */
  private arcsOf(successor: number, followers: readonly Dependency[] | undefined): Map<number, number> {
    const evaluators = (followers ?? []).map(({ constraint, target }) => evaluator(constraint, target));
    const arcs = new Map<number, number>();
    for (const node of domains.valuesOf(this.variables[successor].domain)) {
      const values = new Map(followers ? [[successor, node]] : []);
      followers?.forEach(({ target }, k) =>
        values.set(
          target,
          evaluators[k]((input) => values.get(input) ?? NaN),
        ),
      );
      if (![...values].every(([variable, value]) => domains.contains(this.variables[variable].domain, value))) continue;
      arcs.set(
        node,
        [...values].reduce((cost, [variable, value]) => cost + (this.prices.get(variable) ?? 0) * value, 0),
      );
    }
    return arcs;
  }

  /** A table of the arcs between two steps, with their cost as a column that the objective reads. */
  private link(from: number, to: number, arcs: readonly ReadonlyMap<number, number>[]): void {
    const rows = domains
      .valuesOf(this.variables[from].domain)
      .flatMap((node) =>
        [...arcs[node - this.circuit.base]]
          .filter(([next]) => domains.contains(this.variables[to].domain, next))
          .map(([next, cost]) => [node, next, cost]),
      );
    const costs = domains.fromValues(rows.map(([, , cost]) => cost));
    const cost = this.variable("cost of a step", costs.length > 0 ? costs : [0, 0]);
    this.prices.set(cost, 1);
    const all = [from, to, cost];
    const free = all.filter((variable) => !domains.isFixed(this.variables[variable].domain));
    if (free.length < 2 && rows.length > 0) {
      const values = domains.fromValues(rows.map((row) => row[all.indexOf(free[0])]));
      if (free.length === 1) this.add({ kind: "linear", coefficients: [1], variables: free, allowed: values });
    } else if (rows.length === 0)
      this.add({ kind: "linear", coefficients: [1], variables: [from], allowed: domains.EMPTY });
    else {
      const cells = rows.flatMap((row) => free.map((variable) => row[all.indexOf(variable)]));
      this.add({ kind: "table", variables: free, rows: Float64Array.from(cells), forbidden: false }, cost);
    }
  }

  private variable(name: string, domain: Domain): number {
    return this.variables.push({ name, domain, introduced: true, origin: this.circuit.origin }) - 1;
  }

  private add(relation: Relation, defines?: number): void {
    this.added.push({ ...relation, origin: this.circuit.origin, defines });
  }
}
