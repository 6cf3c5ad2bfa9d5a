import * as domains from "../../../model/domain.js";
import type { Domain } from "../../../model/domain.js";
import { Expression } from "../invariants/expression.js";
import type { LocalModel, Penalty } from "../local-model/local-model.js";
import type { Variable } from "../invariants/variable.js";
import type { Invariant } from "../invariants/invariant.js";
import { viewInvariant } from "../invariants/lookups.js";
import type { Neighbourhood } from "../neighbourhoods/neighbourhood.js";

/** An invariant with its place in the network. It gives a variable's value, a penalty or the objective. */
export interface Node {
  readonly invariant: Invariant;
  readonly target?: Variable;
  /** The position of the penalty in the local model. */
  readonly penalty?: number;
  /** A neighbourhood that assigns its variables at this point. The invariant then only names its inputs. */
  readonly follower?: Neighbourhood;
  /** The variables that must be up to date for it, without constants. */
  readonly reads: readonly Variable[];
  /** Above that of every node it reads. */
  level: number;
  /** Whether the energy depends on it. The others are computed only to give out a state. */
  live: boolean;
}

export interface Counter {
  readonly penalty: number;
  readonly variables: readonly Variable[];
  readonly except: Domain;
}

export interface Plan {
  /** Definitions, inputs first; then violations; then the objective, if there is one. */
  readonly nodes: readonly Node[];
  readonly definitions: number;
  readonly counters: readonly Counter[];
  /** The affine views that nothing reads by name. They need no node. */
  readonly unread: readonly Variable[];
}

/** The objective is worth leaving out for a time if the network then has at most this share of its connections. */
const LEAN_SHARE = 0.6;

/** What has to be computed, and in which order. With `mayDefer`, a costly objective is left out. */
export function planNetwork(local: LocalModel, neighbourhoods: readonly Neighbourhood[], mayDefer: boolean): Plan {
  const { variables } = local;
  const defining = new Array<Node | undefined>(variables.length);
  const defineView = (target: Variable): Node => (defining[target.index] ??= nodeOf(viewInvariant(target), { target }));
  for (const variable of variables) if (variable.view.kind !== "affine") defineView(variable);
  for (const { target, invariant } of local.definitions) defining[target.index] = nodeOf(invariant(), { target });
  for (const follower of neighbourhoods.filter(({ follow }) => follow)) {
    const inputs = (follower.inputs ?? []).map((index) => variables[index]);
    const node = { ...nodeOf({ kind: "custom", inputs, evaluate: () => 0 }, {}), follower, live: true };
    for (const index of follower.variables) defining[index] = node;
  }
  const kept = new Set(neighbourhoods.flatMap((neighbourhood) => neighbourhood.kept));
  const counters: Counter[] = [];
  const costs: Node[] = [];
  local.penalties.forEach((each, penalty) => {
    if (kept.has(each)) return;
    const measure = each.measure();
    if (measure.kind === "collisions") counters.push({ penalty, variables: measure.variables, except: measure.except });
    else costs.push(nodeOf(measure, { penalty }));
  });
  if (local.objective) costs.push(nodeOf({ kind: "sum", sum: local.objective }, {}));
  for (const node of [...new Set(defining), ...costs])
    for (const read of node?.reads ?? []) if (!read.isRoot) defineView(read);
  const definitions = inOrder(defining);
  /** Marks what these nodes depend on as live, and counts its connections. */
  const markLive = (roots: readonly Node[]): number => {
    const mark = (reads: readonly Variable[]): void => {
      for (const { index } of reads) if (defining[index]) defining[index].live = true;
    };
    for (const counter of counters) mark(counter.variables.map(carrierOf));
    for (const node of roots) node.live = true;
    let connections = 0;
    for (const node of [...roots, ...definitions.toReversed()]) {
      if (node.live) mark(node.reads);
      if (node.live) connections += node.reads.length;
    }
    return connections;
  };
  let priced = costs;
  if (mayDefer && local.objective) {
    const needed = costs.filter(({ penalty }) => penalty !== undefined && !boundsCost(local, local.penalties[penalty]));
    const lean = markLive(needed);
    const wasLive = definitions.map(({ live }) => live);
    if (lean < LEAN_SHARE * markLive(costs)) {
      priced = needed;
      definitions.forEach((node, at) => (node.live = wasLive[at]));
    }
  } else markLive(costs);
  const unread = variables.filter(({ isRoot, index }) => !isRoot && !defining[index]);
  return { nodes: [...definitions, ...priced], definitions: definitions.length, counters, unread };
}

/** Whether a penalty does no more than keep the objective in its range. */
function boundsCost({ model }: LocalModel, { constraint }: Penalty): boolean {
  const costed = model.objective?.variables ?? [];
  if (constraint.kind === "linear" && constraint.variables.length === costed.length)
    return constraint.variables.every((variable, term) => variable === costed[term]);
  return costed.length === 1 && constraint.defines === costed[0];
}

/** The variables that a node assigns. */
export function outputsOf({ target, follower }: Node): readonly number[] {
  return target ? [target.index] : (follower?.variables ?? []);
}

/** Sums and counters read an affine view straight from its root. */
export function carrierOf(variable: Variable): Variable {
  return variable.view.kind === "affine" ? variable.root : variable;
}

function nodeOf(given: Invariant, { target, penalty }: Pick<Node, "target" | "penalty">): Node {
  const invariant = given.kind === "custom" ? given : withFoldedSum(given);
  const reads =
    given.kind === "custom"
      ? [...new Set([...given.inputs, ...(given.choice?.among ?? [])])]
      : [
          ...("sum" in invariant ? invariant.sum.variables : []),
          ...(given.kind === "lookup" && given.invert ? given.sum.variables : []),
        ];
  return { invariant, target, penalty, follower: undefined, reads, level: 0, live: false };
}

/** A test of one term becomes a test of its variable. */
function withFoldedSum(invariant: Exclude<Invariant, { kind: "custom" }>): Invariant {
  const sum = folded(invariant.sum);
  if (invariant.kind !== "member" || sum.terms.length !== 1) return { ...invariant, sum };
  const [[scale, variable]] = sum.terms;
  const set = domains.intersect(domains.affinePreimage(invariant.set, scale, sum.constant), [
    variable.low,
    variable.high,
  ]);
  return { kind: "member", sum: Expression.of(variable), set };
}

/** The same sum over distinct carriers. */
function folded({ terms, constant }: Expression): Expression {
  const merged = new Map<Variable, number>();
  for (const [a, variable] of terms) {
    const { view, low, high } = variable;
    if (low === high && variable.isRoot) constant += a * low;
    else {
      const carrier = carrierOf(variable);
      constant += view.kind === "affine" ? a * view.offset : 0;
      merged.set(carrier, (merged.get(carrier) ?? 0) + a * (view.kind === "affine" ? view.scale : 1));
    }
  }
  const carriers = [...merged].filter(([, a]) => a !== 0);
  return new Expression(
    carriers.map(([variable, a]) => [a, variable]),
    constant,
  );
}

/** Sets the levels, and sorts by them. */
function inOrder(defining: readonly (Node | undefined)[]): Node[] {
  const nodes = [...new Set(defining)].filter((node) => node !== undefined);
  const numbers = new Map(nodes.map((node, number) => [node, number]));
  const definers = Int32Array.from(defining, (node) => (node ? numbers.get(node)! : -1));
  const readers = nodes.map((): number[] => []);
  const waiting = new Int32Array(nodes.length);
  nodes.forEach(({ reads }, reader) => {
    for (const { index } of reads) {
      if (definers[index] < 0) continue;
      readers[definers[index]].push(reader);
      waiting[reader]++;
    }
  });
  const ordered = [...nodes.keys()].filter((number) => waiting[number] === 0);
  for (const source of ordered) {
    for (const reader of readers[source]) {
      nodes[reader].level = nodes[source].level + 1;
      if (--waiting[reader] === 0) ordered.push(reader);
    }
  }
  if (ordered.length < nodes.length) throw new Error("the definitions form a cycle");
  return ordered.map((number) => nodes[number]);
}
