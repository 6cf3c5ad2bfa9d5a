import * as domains from "../../../model/domain.js";
import type { Random } from "../../../support/random.js";
import { randomValue } from "../neighbourhoods/matching.js";
import type { Network } from "../network/network.js";
import type { State } from "../network/state.js";
import { Candidates } from "./candidates.js";
import type { Layer } from "./layers.js";
import { Scratch } from "./scratch.js";

/** A decision with more values tries this many. */
const MAX_OPTIONS = 32;
/** The most numbers that one layer's candidates, or all paths, may take. A layer is sorted in one go. */
const MAX_CELLS = 2 ** 21;
/** One path in so many of the width is completed and judged on the whole network. */
const WIDTH_PER_FINALIST = 8;

export interface Outcome {
  /** The best state found. */
  readonly values: Float64Array;
  /** No path was dropped, so a wider beam would do no better. */
  readonly isExhaustive: boolean;
}

/** The paths that go on from a layer: which of the layer before each extends, and by which value. */
interface Step {
  readonly parents: Int32Array;
  readonly choices: Float64Array;
}

/**
 * Chooses all decisions anew by a beam search through the layers, in which paths with the same frontier merge. If the
 * beam is wide enough, that is dynamic programming. It yields the work done, a little at a time.
 */
export function* searchBeam(
  state: State,
  layers: readonly Layer[],
  width: number,
  random: Random,
): Generator<number, Outcome> {
  const { network } = state;
  const scratch = new Scratch(network, state.values.slice());
  const { values } = scratch;
  let isExhaustive = true;
  const steps: Step[] = [];
  let ends = new Candidates([], 1);
  let kept: Int32Array = Int32Array.of(0);
  for (const [stage, layer] of layers.entries()) {
    const domain = network.domains[layer.decision];
    const options =
      domains.sizeOf(domain) <= MAX_OPTIONS
        ? domains.valuesOf(domain)
        : Array.from({ length: MAX_OPTIONS }, (_, k) => (k ? randomValue(domain, random) : values[layer.decision]));
    // In the last layer nothing is read any more, but the paths must stay apart.
    const frontier = stage + 1 < layers.length ? layer.frontier : [...ends.frontier, layer.decision];
    const next = new Candidates(frontier, kept.length * options.length);
    for (let path = 0; path < kept.length; path++) {
      ends.restore(kept[path], values);
      extend(scratch, layer, options, ends.costs[kept[path]], path, next);
      if (path % 64 === 63) yield scratch.takeWork();
    }
    kept = next.select(width, random);
    steps.push({
      parents: kept.map((at) => next.parents[at]),
      choices: Float64Array.from(kept, (at) => next.choices[at]),
    });
    isExhaustive &&= kept.length === next.count;
    ends = next;
    scratch.work += 100 + next.rows.length;
    yield scratch.takeWork();
  }

  const everything = [...network.nodes.keys()].filter((node) => network.nodes[node].live);
  let best = { violations: Infinity, cost: Infinity, values };
  for (let finalist = 0; finalist < Math.min(kept.length, width / WIDTH_PER_FINALIST); finalist++) {
    for (let stage = layers.length - 1, path = finalist; stage >= 0; path = steps[stage--].parents[path])
      values[layers[stage].decision] = steps[stage].choices[path];
    const violations = scratch.run(everything, best.violations);
    const cost = network.objective < 0 ? 0 : values[network.output[network.objective]];
    if (violations < best.violations || (violations === best.violations && cost < best.cost))
      best = { violations, cost, values: values.slice() };
    yield scratch.takeWork();
  }
  return { values: best.values, isExhaustive };
}

export function widestBeam(network: Network, layers: readonly Layer[]): number {
  const cells = layers.reduce((most, { decision, frontier }) => {
    const options = Math.min(domains.sizeOf(network.domains[decision]), MAX_OPTIONS);
    return Math.max(most, options * (frontier.length + 4));
  }, layers.length);
  return Math.ceil(MAX_CELLS / cells);
}

/** Offers each way to go on from the frontier that is in place. */
function extend(
  scratch: Scratch,
  { decision, nodes, costs }: Layer,
  options: readonly number[],
  costSoFar: number,
  path: number,
  next: Candidates,
): void {
  const { values } = scratch;
  for (const option of options) {
    values[decision] = option;
    const violations = scratch.run(nodes, next.violations);
    let cost = costSoFar;
    for (const { variable, coefficient } of costs) cost += coefficient * values[variable];
    next.offer(values, violations, cost, path, option);
  }
}
