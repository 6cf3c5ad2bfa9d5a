import { hintedVariables, type Model } from "../../../model/model.js";
import type { Network } from "../network/network.js";
import { outputsOf } from "../network/plan.js";
import type { State } from "../network/state.js";
import { HELD, HORIZON, Stages } from "./stages.js";

/** Layers need this many decisions, and this share of all violations. */
const MIN_LAYERS = 8;
const MIN_LOCAL_SHARE = 0.75;
/** With more values than this in a frontier, hardly two paths would merge. */
const MAX_FRONTIER = 128;

/** One decision, and all that can be computed once it is made. */
export interface Layer {
  readonly decision: number;
  /** Inputs first. */
  readonly nodes: number[];
  /** The terms of the objective that become known. */
  readonly costs: { readonly variable: number; readonly coefficient: number }[];
  /** The variables known so far that later layers read. Two paths that agree on them have the same future. */
  readonly frontier: number[];
}

/** The network as an automaton that reads the decisions in turn, if it nearly is one, as plans and `regular` are. */
export function layersOf(state: State, model: Model, free: readonly number[]): Layer[] | undefined {
  const { network } = state;
  const ordered = inSearchOrder(state, model, free);
  // A decision that many distant nodes read, such as the length of a plan, is held too.
  const { reached } = new Stages(state, ordered);
  const decisions = ordered.filter((_, stage) => reached[stage] <= HORIZON);
  const stages = new Stages(state, decisions);
  const { ofNode, ofVariable } = stages;
  const layers = decisions.map((decision): Layer => ({ decision, nodes: [], costs: [], frontier: [] }));
  const lastRead = ofVariable.slice();
  let local = 0;
  let others = network.counters.placeVariable.length;
  ofNode.forEach((stage, node) => {
    if (node === network.objective) return;
    if (node >= network.definitions) {
      local += Number(stage !== HELD);
      others += stages.isPresumed[node];
    }
    if (stage === HELD) return;
    layers[stage].nodes.push(node);
    for (const input of stages.inputs[node]) lastRead[input] = Math.max(lastRead[input], stage);
  });
  if (layers.length < MIN_LAYERS || local <= MIN_LOCAL_SHARE * (local + others)) return undefined;
  lastRead.forEach((last, variable) => {
    for (let stage = ofVariable[variable]; stage < last; stage++) layers[stage].frontier.push(variable);
  });
  for (const [variable, coefficient] of costTerms(network, stages))
    if (ofVariable[variable] !== HELD) layers[ofVariable[variable]].costs.push({ variable, coefficient });
  // Where most layers hand nothing on, single moves do as well.
  const isChain = 2 * layers.filter(({ frontier }) => frontier.length > 0).length > layers.length;
  return isChain && layers.every(({ frontier }) => frontier.length <= MAX_FRONTIER) ? layers : undefined;
}

/** The modeller's decisions in their order. Any other free variable comes where a violation can first judge it. */
function inSearchOrder(state: State, model: Model, free: readonly number[]): number[] {
  const { network } = state;
  const isFree = new Set(free);
  const hinted = [...hintedVariables(model)].filter((each) => isFree.has(each));
  const leading = hinted.length > 0 ? hinted : free.filter((each) => model.variables[each]?.introduced === false);
  const { ofNode, ofVariable, isPresumed } = new Stages(state, leading);
  const judgedAt = new Int32Array(ofVariable.length).fill(leading.length);
  for (let node = network.nodes.length - 1; node >= 0; node--) {
    if (isPresumed[node]) continue;
    const stage = outputsOf(network.nodes[node]).reduce(
      (least, output) => Math.min(least, judgedAt[output]),
      node >= network.definitions && ofNode[node] !== HELD ? ofNode[node] : leading.length,
    );
    for (const { index } of network.nodes[node].reads) judgedAt[index] = Math.min(judgedAt[index], stage);
  }
  const placeOf = (variable: number): number =>
    ofVariable[variable] === HELD ? judgedAt[variable] + 0.5 : ofVariable[variable];
  return free.toSorted((a, b) => placeOf(a) - placeOf(b));
}

/** By variable: its coefficient in the objective, with the sums that span many layers put in. */
function costTerms({ nodes, objective, definitions }: Network, { isPresumed }: Stages): Map<number, number> {
  const terms = new Map<number, number>();
  const add = (node: number, scale: number): void => {
    const { invariant } = nodes[node];
    if (invariant.kind !== "sum") return;
    for (const [a, { index }] of invariant.sum.terms) terms.set(index, (terms.get(index) ?? 0) + scale * a);
  };
  if (objective >= 0) add(objective, 1);
  for (let node = definitions - 1; node >= 0; node--) {
    const scale = terms.get(nodes[node].target?.index ?? -1);
    if (scale && isPresumed[node]) add(node, scale);
  }
  return terms;
}
