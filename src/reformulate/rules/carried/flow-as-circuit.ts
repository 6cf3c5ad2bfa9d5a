import type { Analysis } from "../../../analysis/analysis.js";
import { constraintsIn } from "../../../analysis/dataflow.js";
import { traceablePermutationsOf, type FreePermutation } from "../../../analysis/free-permutations.js";
import { substituted } from "../../../model/affine.js";
import * as domains from "../../../model/domain.js";
import type { Domain } from "../../../model/domain.js";
import type { Affine } from "../../../model/model.js";
import { sumOf } from "../../../support/collections.js";
import { defineByRows } from "../../define-by-rows.js";
import type { Match, Rule } from "../../rule.js";
import { networksOf, type Balance, type Flow, type Network } from "./flows.js";
import { Walk } from "./walk.js";

/** inflow − outflow = demand, where the successor chooses the arc out, and an arc in is chosen by `value`. */
interface Node {
  readonly successor: number;
  readonly value: number;
  readonly demand: number;
}

interface Customer extends Node {
  readonly balance: Balance;
  /** The factor that makes the balance read inflow − outflow. */
  readonly sign: number;
}

interface Delivery extends Match {
  /** The root first. */
  readonly nodes: readonly Node[];
  readonly flows: readonly Flow[];
  /** What leaves the root: the least that the arcs at both ends of the tour allow. */
  readonly supply: number;
}

const MAX_NODES = 100;

/**
 * Successors that are all different, with a flow on the chosen arcs of which each node but one keeps some, are a circuit
 * (Gavish and Graves): a cycle that avoids that root could not balance. Decoding gives each arc what is still to deliver.
 */
export const flowAsCircuit: Rule<Delivery> = {
  name: "flow as circuit",
  keeps: "all solutions",

  *find(analysis) {
    const permutations = traceablePermutationsOf(analysis).filter(({ values }) => values.length <= MAX_NODES);
    for (const network of permutations.length > 0 ? networksOf(analysis) : []) {
      const [{ selector }] = network.flows.values();
      const permutation = permutations.find(({ variables }) => variables.includes(selector));
      const nodes = permutation && nodesOf(network, permutation);
      const delivery = nodes && deliveryOf(nodes, [...network.flows.values()], analysis);
      if (!delivery) continue;
      const links = delivery.flows.flatMap(({ link }) => constraintsIn(link));
      yield { ...delivery, replaces: [permutation.constraint, ...network.balances, ...links] };
    }
  },

  apply({ nodes, flows, supply }, rewrite) {
    const next = nodes.map(({ successor }, node) => {
      const rows = nodes.flatMap(({ value }, head) =>
        domains.contains(rewrite.domainOf(successor), value) ? [[head + 1, value]] : [],
      );
      const variable = rewrite.addVariable(
        `node after node ${node + 1}`,
        domains.fromValues(rows.map(([head]) => head)),
      );
      defineByRows(successor, [variable], rows, rewrite);
      return variable;
    });
    rewrite.add({ kind: "circuit", variables: next, base: 1 });
    const inflows = new Walk(next, 1, 0, rewrite).carry(([from]) =>
      from === 0 ? { amount: supply, isAdded: false } : { amount: -nodes[from].demand, isAdded: true },
    );
    const inflowAt = new Map(nodes.map(({ value }, node) => [value, inflows[node]]));
    for (const { variable, selector, value, link } of flows) {
      const variables = [rewrite.deriveEquality(selector, value), inflowAt.get(value)!];
      rewrite.derive(variable, { kind: "arithmetic", operator: "times", variables, result: variable });
      for (const { target, constraint } of link.definitions) rewrite.derive(target, constraint);
    }
  },
};

/** The root, and then the others, whose demands have one sign. A balance at the root must follow from theirs. */
function nodesOf(network: Network, { variables, values }: FreePermutation): Node[] | undefined {
  const flows = [...network.flows.values()];
  const read = network.balances.flatMap(
    (balance) => customerOf(balance, 1, flows) ?? customerOf(balance, -1, flows) ?? [],
  );
  const customers = [1, -1]
    .map((sign) => read.filter(({ demand }) => Math.sign(demand) === sign))
    .find(({ length }) => length === variables.length - 1);
  if (!customers || !flows.every(({ selector }) => variables.includes(selector))) return undefined;
  const rootSuccessors = variables.filter((each) => !customers.some(({ successor }) => successor === each));
  const rootValues = values.filter((each) => !customers.some(({ value }) => value === each));
  const others = network.balances.filter((each) => !customers.some(({ balance }) => balance === each));
  if (rootSuccessors.length > 1 || rootValues.length > 1 || !others.every((other) => isSumOf(other, customers)))
    return undefined;
  return [{ successor: rootSuccessors[0], value: rootValues[0], demand: 0 }, ...customers];
}

/** Undefined unless sign·balance adds just the flows of one value, and subtracts just those of one selector. */
function customerOf(balance: Balance, sign: number, flows: readonly Flow[]): Customer | undefined {
  const factors = new Map(balance.variables.map((variable, term) => [variable, sign * balance.coefficients[term]]));
  const value = flows.find(({ variable }) => factors.get(variable) === 1)?.value;
  const successor = flows.find(({ variable }) => factors.get(variable) === -1)?.selector;
  if (value === undefined || successor === undefined) return undefined;
  const hasItsFactor = (flow: Flow): boolean =>
    (factors.get(flow.variable) ?? 0) === Number(flow.value === value) - Number(flow.selector === successor);
  return flows.every(hasItsFactor) ? { successor, value, demand: sign * balance.allowed[0], balance, sign } : undefined;
}

function isSumOf(other: Balance, customers: readonly Customer[]): boolean {
  const rows = [other, ...customers.map(({ balance }) => balance)].map((row): Affine => ({
    ...row,
    constant: -row.allowed[0],
  }));
  return [1, -1].some((own) => {
    const coefficients = [own, ...customers.map(({ sign }) => sign)];
    const rest = substituted({ coefficients, variables: [...rows.keys()], constant: 0 }, (row) => rows[row]);
    return rest.variables.length === 0 && rest.constant === 0;
  });
}

/** Undefined unless each arc has room for all that any tour sends along it. */
function deliveryOf(
  nodes: readonly Node[],
  flows: readonly Flow[],
  analysis: Analysis,
): Omit<Delivery, "replaces"> | undefined {
  const allowedOn = new Map(flows.map(({ selector, value, allowed }) => [`${selector},${value}`, allowed]));
  if (allowedOn.size < flows.length) return undefined;
  const [root] = nodes;
  const total = sumOf(nodes.map(({ demand }) => demand));
  const allowedBetween = (from: Node, to: Node): Domain => allowedOn.get(`${from.successor},${to.value}`) ?? [0, 0];
  const exists = (from: Node, to: Node): boolean =>
    to !== from && domains.contains(analysis.domainOf(from.successor), to.value);
  const supply = Math.max(
    ...nodes.filter((to) => exists(root, to)).map((to) => domains.lowest(allowedBetween(root, to))),
    ...nodes.filter((from) => exists(from, root)).map((from) => domains.lowest(allowedBetween(from, root)) + total),
  );
  const sentOn = (from: Node, to: Node): Domain => {
    const early = from === root ? supply : supply - from.demand;
    const late = to === root ? supply - total : supply - total + to.demand;
    if (from === root) return [early, early];
    return to === root ? [late, late] : domains.range(Math.min(early, late), Math.max(early, late));
  };
  const arcs = nodes.flatMap((from) =>
    nodes
      .filter((to) => exists(from, to))
      .map((to) => ({
        from,
        to,
        sent: sentOn(from, to),
        allowed: allowedBetween(from, to),
      })),
  );
  if (!arcs.every(({ sent, allowed }) => domains.isSubset(sent, allowed))) return undefined;

  // The same amount more, or less, on every arc of a tour would balance too.
  const atRoot = [arcs.filter(({ from }) => from === root), arcs.filter(({ to }) => to === root)];
  const isUnique = [domains.lowest, domains.highest].every((end) =>
    atRoot.some((side) => side.every(({ sent, allowed }) => end(sent) === end(allowed))),
  );
  return { nodes, flows, supply, keeps: isUnique ? "all solutions" : "some optimum" };
}
