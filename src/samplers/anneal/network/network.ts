import * as domains from "../../../model/domain.js";
import type { Domain } from "../../../model/domain.js";
import type { Variable } from "../invariants/variable.js";
import type { Choice } from "../invariants/invariant.js";
import { Counters } from "./counters.js";
import { outputsOf, type Node, type Plan } from "./plan.js";
import { watchedChoice, Wiring } from "./wiring.js";

/** What a node does with its sum. */
export const enum Op {
  /** Clamps it to low..high. */
  Clamp,
  Inside,
  Outside,
  Square,
  Triangle,
  Linear,
  Lookup,
  /** Calls its function instead. */
  Call,
  /** Lets its neighbourhood assign variables. */
  Follow,
}

export type Evaluator = (values: Float64Array, sum: number) => number;

const NO_TABLE = new Float64Array(0);

/**
 * A plan laid out in typed arrays. The annealer's state is one array of slots: the variables' values, the slots that
 * neighbourhoods have reserved, each node's sum, each violation's result, and the counts.
 */
export class Network {
  readonly nodes: readonly Node[];
  readonly wiring: Wiring;
  readonly counters: Counters;
  readonly unread: readonly Variable[];
  /** How many of the nodes, from the first on, define variables. */
  readonly definitions: number;
  /** The nodes that the energy does not depend on. */
  readonly idle: readonly number[];
  /** The node of the objective, or −1. */
  readonly objective: number;
  /** The slot of the first violation's result; the others follow. */
  readonly firstResult: number;

  // By node.
  readonly op: Uint8Array;
  /** A listed test has its variable for a sum, and an eager sum its target. */
  readonly sumSlot: Int32Array;
  readonly output: Int32Array;
  readonly level: Int32Array;
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** What a call of its function costs. */
  readonly work: Int32Array;
  readonly tables: Float64Array[] = [];
  readonly evaluators: Evaluator[] = [];
  readonly choices: (Choice | undefined)[];

  // By variable.
  /** The node that assigns it, or −1. */
  readonly definer: Int32Array;
  /** The annealer narrows the objective variable's. */
  readonly domains: Domain[];

  constructor(
    readonly variables: readonly Variable[],
    { nodes, definitions, counters, unread }: Plan,
    firstSum: number,
  ) {
    this.nodes = nodes;
    this.unread = unread;
    this.definitions = definitions;
    this.idle = [...nodes.keys()].filter((node) => !nodes[node].live);
    this.objective = nodes.findIndex(({ penalty }, node) => node >= definitions && penalty === undefined);
    this.wiring = new Wiring(variables, nodes);
    this.domains = variables.map(({ domain }) => domain);
    this.definer = new Int32Array(variables.length).fill(-1);
    this.op = new Uint8Array(nodes.length);
    this.sumSlot = this.wiring.sumVariable.map((variable, node) => (variable < 0 ? firstSum + node : variable));
    this.output = new Int32Array(nodes.length);
    this.low = new Float64Array(nodes.length);
    this.high = new Float64Array(nodes.length);
    this.work = Int32Array.from(
      nodes,
      ({ invariant }) => 2 + ((invariant.kind === "custom" && invariant.work) || 0) / 2,
    );
    this.choices = nodes.map(({ invariant, live }) => (live ? watchedChoice(invariant) : undefined));
    const costLevel = (nodes[definitions - 1]?.level ?? -1) + 1;
    this.level = Int32Array.from(nodes, ({ level }, node) => (node < definitions ? level : costLevel));
    let slots = (this.firstResult = firstSum + nodes.length);
    nodes.forEach(({ target, follower }, node) => {
      this.output[node] = target ? target.index : follower ? firstSum + node : slots++;
      for (const variable of outputsOf(nodes[node])) this.definer[variable] = node;
      this.encode(node);
    });
    this.counters = new Counters(counters, variables.length, this.wiring.eagerSums, slots);
  }

  /** Sets a node's operation. A definition is clamped to its variable's present domain. */
  encode(node: number): void {
    const { invariant, target, follower } = this.nodes[node];
    const domain = target ? this.domains[target.index] : domains.INTEGERS;
    const set = (op: Op, [low, high]: Domain): void => {
      this.op[node] = op;
      this.low[node] = low;
      this.high[node] = high;
    };
    const call = (evaluate: Evaluator): void => {
      set(Op.Call, [domains.lowest(domain), domains.highest(domain)]);
      const gapless = domain.length === 2 || !target?.isRoot;
      this.evaluators[node] = gapless ? evaluate : (values, sum) => domains.nearest(domain, evaluate(values, sum));
    };
    const narrowed = target !== undefined && domain !== target.domain;
    this.tables[node] = NO_TABLE;
    this.evaluators[node] = sumItself;
    switch (invariant.kind) {
      case "sum":
        return domain.length === 2 ? set(Op.Clamp, domain) : call(sumItself);
      case "member": {
        if (!narrowed && invariant.set.length === 2) return set(Op.Inside, invariant.set);
        const others = domains.subtract([invariant.sum.low, invariant.sum.high], invariant.set);
        if (!narrowed && others.length === 2) return set(Op.Outside, others);
        return call((_, sum) => (domains.contains(invariant.set, sum) ? 1 : 0));
      }
      case "excess": {
        const op = { square: Op.Square, triangle: Op.Triangle, linear: Op.Linear }[invariant.shape];
        return set(op, [invariant.low, invariant.high]);
      }
      case "lookup":
        this.tables[node] = invariant.table;
        return narrowed ? call((_, sum) => invariant.table[sum]) : set(Op.Lookup, domain);
      case "custom":
        return follower ? set(Op.Follow, domain) : call(invariant.evaluate);
    }
  }

  /** A node's result, given its sum and the values of its inputs. */
  evaluate(node: number, sum: number, values: Float64Array): number {
    const low = this.low[node];
    const high = this.high[node];
    const op: Op = this.op[node];
    switch (op) {
      case Op.Inside:
        return sum >= low && sum <= high ? 1 : 0;
      case Op.Outside:
        return sum >= low && sum <= high ? 0 : 1;
      case Op.Lookup:
        return this.tables[node][sum | 0];
      case Op.Call:
        sum = this.evaluators[node](values, sum);
        return sum < low ? low : sum > high ? high : sum;
      case Op.Clamp:
        return sum < low ? low : sum > high ? high : sum;
      default: {
        const excess = sum < low ? low - sum : sum > high ? sum - high : 0;
        return op === Op.Square ? excess * excess : op === Op.Triangle ? excess * (excess + 1) * 0.5 : excess;
      }
    }
  }

  /** A node's sum, from the values alone. */
  sumAt(node: number, values: Float64Array): number {
    const { invariant } = this.nodes[node];
    return invariant.kind === "custom" ? 0 : invariant.sum.at(values);
  }

  /** Computes some defined variables afresh, in order, and then the views that have no node. */
  derive(nodes: Iterable<number>, values: Float64Array): void {
    for (const node of nodes) values[this.output[node]] = this.evaluate(node, this.sumAt(node, values), values) + 0;
    for (const view of this.unread) values[view.index] = view.at(values[view.root.index]);
  }
}

function sumItself(_: Float64Array, sum: number): number {
  return sum;
}
