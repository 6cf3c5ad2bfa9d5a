import type { Random } from "../support/random.js";
import { nodeCount, type Graph } from "./chips/graph.js";
import type { Chains } from "./chains.js";
import { Heap } from "./heap.js";

/** Finds a cheap tree of qubits that is coupled to each of several chains. After Cai, Macready and Roy, arXiv 1406.2741. */
export class Router {
  /** The couplers looked at so far: a measure of effort that no clock affects. */
  work = 0;
  private readonly size: number;
  private readonly heap = new Heap();
  /** At search·size + qubit: the cost of the qubits between that search's chain and the qubit, and the next of them. */
  private distance = new Float64Array(0);
  private previous = new Int32Array(0);
  /** Likewise: the last route on which the search reached the qubit. */
  private reachedOn = new Int32Array(0);
  private routes = 0;
  /** By qubit: how many searches have reached it, and the sum of their distances. */
  private readonly arrivals: Int32Array;
  private readonly totals: Float64Array;

  /** `costs` is the price of each qubit, which the caller keeps up to date. Infinity bars a qubit. */
  constructor(
    private readonly graph: Graph,
    private readonly costs: Float64Array,
    private readonly random: Random,
  ) {
    this.size = nodeCount(graph);
    this.arrivals = new Int32Array(this.size);
    this.totals = new Float64Array(this.size);
  }

  /** Undefined if barred qubits leave no way. */
  route(targets: Chains): number[] | undefined {
    this.reset(targets.length);
    const root = this.findRoot(targets);
    return root < 0 ? undefined : this.growTree(root, targets.length);
  }

  private reset(searches: number): void {
    if (this.distance.length < searches * this.size) {
      this.distance = new Float64Array(searches * this.size);
      this.previous = new Int32Array(searches * this.size);
      this.reachedOn = new Int32Array(searches * this.size);
    }
    this.routes++;
    this.heap.size = 0;
    this.arrivals.fill(0);
    this.totals.fill(0);
  }

  /** Runs Dijkstra's search from all chains at once. Costs lie on qubits, so the first path to reach one is the best. */
  private findRoot(targets: Chains): number {
    const { size, heap, costs, distance, previous, reachedOn, routes, arrivals, totals, random } = this;
    const { start, neighbours } = this.graph;
    // A source is queued as its complement, to tell it from the same qubit as a step of a path.
    targets.forEach((chain, search) => chain.forEach((qubit) => heap.push(~(search * size + qubit), 0)));
    let root = -1;
    let best = Infinity;
    let limit = Infinity;
    while (heap.size > 0 && heap.leastKey <= limit) {
      const paid = heap.leastKey;
      const item = heap.pop();
      const qubit = (item < 0 ? ~item : item) % size;
      const base = (item < 0 ? ~item : item) - qubit;
      this.work += start[qubit + 1] - start[qubit];
      for (let at = start[qubit], end = start[qubit + 1]; at < end; at++) {
        const next = neighbours[at];
        if (reachedOn[base + next] === routes || costs[next] === Infinity) continue;
        reachedOn[base + next] = routes;
        distance[base + next] = paid;
        previous[base + next] = item < 0 ? -1 : qubit;
        heap.push(base + next, paid + costs[next]);
        totals[next] += paid;
        if (++arrivals[next] < targets.length) continue;
        // The random part breaks ties.
        const total = totals[next] + costs[next] + 1e-3 * random.fraction();
        if (total >= best) continue;
        best = total;
        root = next;
        // Roots much beyond the first meeting are seldom better, so the searches end one step after it.
        limit = Math.min(limit, total - 1, paid + costs[next]);
      }
    }
    return root;
  }

  /** Joins the chain that is nearest to the tree so far, by its shortest path, until all are joined. */
  private growTree(root: number, searches: number): number[] {
    const { size, distance, previous, reachedOn, routes } = this;
    const tree = [root];
    const open = Array.from({ length: searches }, (_, search) => ({ base: search * size, nearest: root }));
    while (open.length > 0) {
      const gaps = open.map(({ base, nearest }) => distance[base + nearest]);
      const [{ base, nearest }] = open.splice(gaps.indexOf(Math.min(...gaps)), 1);
      for (let qubit = previous[base + nearest]; qubit >= 0; qubit = previous[base + qubit]) {
        tree.push(qubit);
        for (const other of open) {
          const at = other.base + qubit;
          if (reachedOn[at] === routes && distance[at] < distance[other.base + other.nearest]) other.nearest = qubit;
        }
      }
    }
    return tree;
  }
}
