import type { Store } from "../neighbourhoods/neighbourhood.js";
import type { Network } from "./network.js";

const NEXT = 0;
const PREVIOUS = 1;

/**
 * For each variable, a doubly linked list of the nodes that have chosen it. The links are slots of the state, so a
 * rejected move restores them. A link holds the number of a slot, and 0 ends a list.
 */
export class Watches {
  /** By variable: the slot that links to its first watcher, or 0 if no node can choose it. */
  readonly heads: Int32Array;
  readonly endSlot: number;
  /** By node: the first of its two slots. */
  private readonly links: Int32Array;
  private readonly watchers: Int32Array;

  constructor(
    private readonly network: Network,
    private readonly firstSlot: number,
  ) {
    const watchers = [...network.choices.keys()].filter((node) => network.choices[node]);
    this.watchers = Int32Array.from(watchers);
    this.links = new Int32Array(network.nodes.length);
    this.heads = new Int32Array(network.variables.length);
    let slot = firstSlot + 2 * watchers.length;
    watchers.forEach((node, number) => {
      this.links[node] = firstSlot + 2 * number;
      for (const { index } of network.choices[node]!.among) this.heads[index] ||= slot++;
    });
    this.endSlot = slot;
  }

  nodeAt(link: number): number {
    return this.watchers[(link - this.firstSlot) >> 1];
  }

  rebuild(store: Store): void {
    store.values.fill(0, this.firstSlot, this.endSlot);
    for (const node of this.watchers) this.update(store, node);
  }

  /** Moves a node to the list of the variable that it now chooses. */
  update(store: Store, node: number): void {
    const { values } = store;
    const link = this.links[node];
    const next = values[link + NEXT] | 0;
    const previous = values[link + PREVIOUS] | 0;
    if (previous !== 0) store.write(previous, next);
    if (next !== 0) store.write(next + PREVIOUS, previous);
    const head = this.heads[this.network.choices[node]!.chosen(values)];
    const first = values[head] | 0;
    store.write(link + NEXT, first);
    store.write(link + PREVIOUS, head);
    if (first !== 0) store.write(first + PREVIOUS, link);
    store.write(head, link);
  }
}
