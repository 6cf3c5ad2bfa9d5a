import { nearest } from "../../../model/domain.js";
import { evaluator, type Evaluator } from "../../../model/evaluate.js";
import { scopeOf } from "../../../model/model.js";
import { inputsOfBound, type Bound } from "../structure/bounds.js";
import { chainsOf, ENTRY, type Chain } from "../structure/chains.js";
import type { Structure } from "../structure/structure.js";
import { randomValue } from "./matching.js";
import type { Neighbourhood, Store, Walk } from "./neighbourhood.js";

/** The most defined variables that one link may have to compute. */
const MAX_COMPUTED = 16;

export function* findTourChains(structure: Structure): Iterable<Neighbourhood> {
  for (const chain of chainsOf(structure)) {
    const variables = chain.targets.flatMap((target) => target?.variable ?? []);
    if (variables.length < 2 || new Set(variables).size < variables.length) continue;
    const neighbourhood = new TourChain(structure, chain, variables);
    if (neighbourhood.isChain) yield neighbourhood;
  }
}

/** Loads, arrival times and their like: each takes the least value that the node before it on the tour allows. */
class TourChain implements Neighbourhood {
  readonly inputs: readonly number[];
  readonly kept = [];
  readonly isDerived = true;
  /** Whether most links read their own node's part of the chain, and nothing else of it. */
  readonly isChain: boolean;
  private readonly pointers: Int32Array;
  private readonly targets: Int32Array;
  private readonly offsets: Float64Array;
  private readonly bounds: readonly (readonly Bound[])[];
  /** By node: the variables whose change makes its link be followed again. */
  private readonly triggers: number[][];
  /** By variable: how to compute one that depends on the chain, since the network has not done so yet. */
  private readonly evaluators: (Evaluator | undefined)[];
  private readonly nodeOfPosition: readonly number[];
  /** Scratch, by node: the link that is followed next, and whether it waits for another. */
  private readonly following: Int32Array;
  private readonly waits: Uint8Array;
  private values: Float64Array = new Float64Array(0);
  private entry = 0;

  constructor(
    structure: Structure,
    private readonly chain: Chain,
    readonly variables: readonly number[],
  ) {
    const downstream = structure.downstream(variables);
    const own = new Set(variables);
    const inputs = new Set<number>();
    this.evaluators = structure.definers.map(() => undefined);
    /** The variables outside the chain's reach, or in it, that some others come down to. Undefined if that is too far. */
    const sourcesOf = (reads: readonly number[]): number[] | undefined => {
      const reached = new Set(reads.filter((variable) => variable !== ENTRY));
      const sources: number[] = [];
      for (const variable of reached) {
        const definer = structure.definers[variable];
        if (!downstream[variable] || own.has(variable)) sources.push(variable);
        else if (!definer || reached.size > MAX_COMPUTED) return undefined;
        else {
          this.evaluators[variable] ??= evaluator(definer, variable);
          for (const input of scopeOf(definer)) reached.add(input);
        }
      }
      return sources;
    };
    const entrySources = chain.entries.map((entry) => sourcesOf([entry]));
    const isComputable = entrySources.every((sources) => sources) && chain.pointers.every((each) => !downstream[each]);
    const isLocal = (bound: Bound, node: number): boolean =>
      bound.waivers.every(({ literal }) => literal) &&
      (sourcesOf(inputsOfBound(bound))?.every(
        (each) => !own.has(each) || (chain.forwards && each === chain.targets[node]?.variable),
      ) ??
        false);
    this.bounds = chain.bounds.map((bounds, node) => bounds.filter((bound) => isLocal(bound, node)));
    this.pointers = Int32Array.from(chain.pointers, (pointer, node) => (this.bounds[node].length > 0 ? pointer : -1));
    this.triggers = this.bounds.map((bounds, node) =>
      bounds.length === 0
        ? []
        : [...new Set([this.pointers[node], ...bounds.flatMap((bound) => sourcesOf(inputsOfBound(bound)) ?? [])])],
    );
    for (const each of [...this.triggers, ...entrySources].flat())
      if (each !== undefined && !own.has(each)) inputs.add(each);
    this.inputs = [...inputs];
    this.targets = Int32Array.from(chain.targets, (target) => target?.variable ?? -1);
    this.offsets = Float64Array.from(chain.targets, (target) => target?.offset ?? 0);
    this.nodeOfPosition = [...this.targets.keys()].filter((node) => this.targets[node] >= 0);
    this.following = new Int32Array(this.pointers.length);
    this.waits = new Uint8Array(this.pointers.length);
    const readsItself = (node: number): boolean =>
      (chain.forwards ? this.triggers[node] : (entrySources[node] ?? [])).includes(this.targets[node]) &&
      this.pointers[node] >= 0;
    this.isChain = isComputable && 4 * this.nodeOfPosition.filter(readsItself).length >= variables.length;
  }

  /** Follows the links along each path from its start, and then round any cycle. */
  follow(state: Store): void {
    const { pointers, following, waits, targets } = this;
    const { forwards } = this.chain;
    const values = (this.values = state.values);
    following.fill(-1);
    waits.fill(0);
    for (let node = 0; node < pointers.length; node++) {
      if (pointers[node] < 0) continue;
      const other = (values[pointers[node]] - 1) | 0;
      if (targets[other] < 0 || pointers[other] < 0) continue;
      following[forwards ? node : other] = forwards ? other : node;
      waits[forwards ? other : node] = 1;
    }
    for (let pass = 0; pass < 2; pass++) {
      for (let first = 0; first < pointers.length; first++) {
        if (waits[first] !== pass || pointers[first] < 0) continue;
        for (let node = first; node >= 0 && waits[node] < 2; node = following[node]) {
          waits[node] = 2;
          this.followLink(state, node);
        }
      }
    }
    state.work += 3 * pointers.length;
  }

  /** Sets a variable that no link decides. Otherwise it moves a node to elsewhere on the tour. */
  push(walk: Walk, position: number, value: number): boolean {
    const { state } = walk;
    const pointer = this.pointers[this.nodeOfPosition[position]];
    if (pointer >= 0 && walk.below(4) > 0) return walk.push(pointer, randomValue(state.domainOf(pointer), walk.random));
    state.assign(this.variables[position], value);
    state.wake(this.variables[position]);
    return true;
  }

  private followLink(state: Store, node: number): void {
    const { values } = state;
    const { forwards, entries } = this.chain;
    const other = (values[this.pointers[node]] - 1) | 0;
    const set = forwards ? other : node;
    const target = this.targets[set];
    if (target < 0) return;
    const triggers = this.triggers[node];
    let isDue = !forwards || state.moved(target);
    for (let k = 0; k < triggers.length && !isDue; k++) isDue = state.moved(triggers[k]);
    if (!isDue) return;
    if (!forwards) this.entry = this.read(entries[other]);
    let least = -Infinity;
    for (const { rest, from, waivers } of this.bounds[node]) {
      let sum = rest.constant + from;
      for (let k = 0; k < rest.variables.length; k++) sum += rest.coefficients[k] * this.read(rest.variables[k]);
      for (let k = 0; k < waivers.length; k++)
        if (this.read(waivers[k].literal!.variable) === waivers[k].literal!.value) sum = -Infinity;
      if (sum > least) least = sum;
      state.work += 4;
    }
    if (least === -Infinity) return;
    const value = nearest(state.domainOf(target), Math.ceil(least) - this.offsets[set]) + 0;
    if (value !== values[target]) state.assign(target, value);
  }

  private readonly read = (variable: number): number => {
    if (variable === ENTRY) return this.entry;
    const evaluate = this.evaluators[variable];
    return evaluate ? evaluate(this.read) || 0 : this.values[variable];
  };
}
