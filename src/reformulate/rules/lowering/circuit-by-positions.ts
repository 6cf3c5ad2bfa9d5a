import type { Analysis, ConstraintOfKind } from "../../../analysis/analysis.js";
import { plainSum } from "../../../model/affine.js";
import * as domains from "../../../model/domain.js";
import type { Domain } from "../../../model/domain.js";
import { evaluator } from "../../../model/evaluate.js";
import { scopeOf, type Constraint, type Dependency, type Relation } from "../../../model/model.js";
import { sumOf } from "../../../support/collections.js";
import type { Rewrite } from "../../rewrite.js";
import type { Match, Rule } from "../../rule.js";

type Circuit = ConstraintOfKind<"circuit">;

/** The cost of going to each node that may follow. */
type Arcs = ReadonlyMap<number, number>;

interface Tour extends Match {
  readonly circuit: Circuit;
  /** By node: the functions of its successor, inputs first, or undefined if a constraint reads any of them. */
  readonly functions: readonly (readonly Dependency[] | undefined)[];
  readonly arcs: readonly Arcs[];
  /** The nodes that can come right after the first node, and right before it. */
  readonly second: Domain;
  readonly last: Domain;
}

/** Positions take n³ couplers, and n² gates for each successor that another constraint reads. */
const MAX_NODES = 160;
const MAX_GATES = 2 ** 15;

/**
 * A circuit becomes the node at each step, counted from its first node. No short cycle can then be written, and the
 * cost of an arc is a product of two bits: Σ cost(u, v)·[node t = u]·[node t + 1 = v].
 */
export const circuitByPositions: Rule<Tour> = {
  name: "circuit by positions",
  keeps: "all solutions",
  staysNormal: true,

  find: (analysis) => analysis.constraintsOf("circuit").flatMap((circuit) => tourOf(circuit, analysis) ?? []),

  apply({ circuit, functions, arcs, second, last }, rewrite) {
    const { variables: successors, base } = circuit;
    const others = domains.range(base + 1, base + successors.length - 1);
    const steps = domains.valuesOf([1, successors.length - 1]);
    const nodesAt = (step: number): Domain => (step === 1 ? second : step === steps.length ? last : others);
    const visited = steps.map((step) => rewrite.addVariable(`node at step ${step}`, nodesAt(step)));
    const positions = domains.valuesOf(others).map((node) => {
      const possible = steps.filter((step) => domains.contains(nodesAt(step), node));
      return rewrite.addVariable(`step of node ${node}`, domains.fromValues(possible));
    });
    const start = rewrite.addVariable("first node", [base, base]);
    rewrite.add({ kind: "inverse", variables: visited, base: base + 1, inverse: positions, inverseBase: 1 });
    [start, ...visited].forEach((from, step) =>
      link(from, visited[step] ?? start, (node) => arcs[node - base], rewrite),
    );

    const onward = [...visited.slice(1), start];
    successors.forEach((successor, node) => {
      const relation: Relation =
        node === 0
          ? { kind: "linear", coefficients: [1, -1], variables: [successor, visited[0]], allowed: [0, 0] }
          : { kind: "element", index: positions[node - 1], variables: onward, result: successor };
      const own = functions[node];
      if (!own) return rewrite.add(relation, successor);
      for (const { target, constraint } of [{ target: successor, constraint: relation }, ...own]) {
        rewrite.derive(target, constraint);
        rewrite.setPrice(target, 0);
      }
    });
  },
};

function tourOf(circuit: Circuit, analysis: Analysis): Tour | undefined {
  const { variables: successors, base } = circuit;
  const nodes = successors.length;
  const isPlain =
    new Set(successors).size === nodes && successors.every((each) => !analysis.model.variables[each].encoding);
  if (nodes < 4 || nodes > MAX_NODES || !isPlain) return undefined;
  const functions = functionsOfSuccessors(circuit, analysis);
  if (functions.filter((each) => !each).length * nodes * nodes > MAX_GATES) return undefined;
  const arcs = successors.map((successor, node) => arcsOf(successor, functions[node], analysis));
  const others = domains.range(base + 1, base + nodes - 1);
  const second = domains.intersect(others, domains.fromValues(arcs[0].keys()));
  const last = domains.fromValues(domains.valuesOf(others).filter((node) => arcs[node - base].has(base)));
  if (second.length === 0 || last.length === 0) return undefined;
  const absorbed = functions.flatMap((own) => own?.map(({ constraint }) => constraint) ?? []);
  return { replaces: [circuit, ...absorbed], circuit, functions, arcs, second, last };
}

function functionsOfSuccessors(circuit: Circuit, analysis: Analysis): (Dependency[] | undefined)[] {
  const nodeOf = new Map(circuit.variables.map((successor, node) => [successor, node]));
  const functions: (Dependency[] | undefined)[] = circuit.variables.map(() => []);
  const absorbed = new Set<Constraint>([circuit]);
  for (const definition of analysis.definitions) {
    const { constraint, target, inputs } = definition;
    const node = inputs.length === 1 ? nodeOf.get(inputs[0]) : undefined;
    if (node === undefined || nodeOf.has(target) || analysis.model.variables[target].encoding) continue;
    nodeOf.set(target, node);
    functions[node]?.push(definition);
    absorbed.add(constraint);
  }
  for (const constraint of analysis.model.constraints.filter((each) => !absorbed.has(each))) {
    for (const node of scopeOf(constraint).flatMap((variable) => nodeOf.get(variable) ?? []))
      functions[node] = undefined;
  }
  return functions;
}

/** A successor that stays in the model keeps its costs, so its arcs are free. */
function arcsOf(successor: number, functions: readonly Dependency[] | undefined, analysis: Analysis): Arcs {
  const nodes = domains.valuesOf(analysis.domainOf(successor));
  if (!functions) return new Map(nodes.map((node) => [node, 0]));
  const evaluators = functions.map(({ constraint, target }) => evaluator(constraint, target));
  const arcs = new Map<number, number>();
  for (const node of nodes) {
    const values = new Map([[successor, node]]);
    const valueOf = (variable: number): number => values.get(variable) ?? NaN;
    functions.forEach(({ target }, position) => values.set(target, evaluators[position](valueOf)));
    if ([...values].every(([variable, value]) => domains.contains(analysis.domainOf(variable), value)))
      arcs.set(node, sumOf([...values].map(([variable, value]) => analysis.priceOf(variable) * value)));
  }
  return arcs;
}

/** A table of the arcs between two steps, with their cost as a column that the objective reads. */
function link(from: number, to: number, arcsFrom: (node: number) => Arcs, rewrite: Rewrite): void {
  const rows = domains
    .valuesOf(rewrite.domainOf(from))
    .flatMap((node) => Array.from(arcsFrom(node), ([next, cost]) => [node, next, cost]))
    .filter(([, next]) => domains.contains(rewrite.domainOf(to), next));
  if (rows.length === 0) return rewrite.require(plainSum([from]), domains.EMPTY);
  const cost = rewrite.addVariable("cost of a step", domains.fromValues(rows.map(([, , each]) => each)));
  rewrite.setPrice(cost, 1);
  const columns = [from, to, cost];
  const free = columns.filter((variable) => !domains.isFixed(rewrite.domainOf(variable)));
  const cells = rows.flatMap((row) => free.map((variable) => row[columns.indexOf(variable)]));
  if (free.length === 1) rewrite.require(plainSum(free), domains.fromValues(cells));
  if (free.length > 1)
    rewrite.add({ kind: "table", variables: free, rows: Float64Array.from(cells), forbidden: false }, cost);
}
