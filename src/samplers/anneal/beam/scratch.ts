import { DirectStore } from "../network/direct-store.js";
import { Op, type Network } from "../network/network.js";

/** A copy of the annealer's state in which nodes are computed afresh, with no trail and no readers. */
export class Scratch extends DirectStore {
  /** By node: its sum without its terms. */
  private readonly constants: Float64Array;

  constructor(
    private readonly network: Network,
    /** A follower with no bound in force has its value from here. */
    private readonly start: Float64Array,
  ) {
    super(start.slice(), network.domains);
    this.constants = new Float64Array(network.nodes.length);
    for (const node of network.nodes.keys()) this.constants[node] = network.sumAt(node, start) - this.sumOf(node);
    this.work = 4 * network.nodes.length;
  }

  /** Computes some nodes in order, and counts the violated ones. Gives up once there are more than `limit`. */
  run(nodes: readonly number[], limit: number): number {
    const { network, values, start } = this;
    const { op, output, definitions, objective } = network;
    let violations = 0;
    for (let at = 0; at < nodes.length && violations <= limit; at++) {
      const node = nodes[at];
      this.work += 2 + network.work[node];
      if (op[node] === Op.Follow) {
        const follower = network.nodes[node].follower!;
        for (const variable of follower.variables) values[variable] = start[variable];
        follower.follow!(this);
        continue;
      }
      const result = (values[output[node]] = network.evaluate(node, this.sumOf(node), values));
      if (node >= definitions && result > 0 && node !== objective) violations++;
    }
    return violations;
  }

  /** The work since this was last called. */
  takeWork(): number {
    const { work } = this;
    this.work = 0;
    return work;
  }

  private sumOf(node: number): number {
    const { values } = this;
    const { start, items, factors } = this.network.wiring.terms;
    let sum = this.constants[node];
    for (let at = start[node]; at < start[node + 1]; at++) sum += factors[at] * values[items[at]];
    return sum;
  }
}
