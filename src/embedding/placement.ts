import type { Random } from "../support/random.js";
import type { Chip } from "./chips/chip.js";
import { degreeOf, neighboursOf, nodeCount, nodesOf, type Graph } from "./chips/graph.js";
import { isConnected, type Chains } from "./chains.js";
import { Router } from "./router.js";

/** About how many couplers the router looks at in the time that trimming spends on one qubit. */
const WORK_PER_CONTACT = 100;

/** Chains under construction. They may overlap, at a price; placed neighbours are always coupled. */
export class Placement {
  readonly chains: (readonly number[])[];
  readonly router: Router;
  /** The uses of qubits beyond the first of each. The chains are an embedding once all are placed and this is 0. */
  overlaps = 0;
  private readonly users: number[][];
  private readonly byCentrality: readonly number[];
  /** For how many passes each qubit has been fought over. */
  private readonly history: Float64Array;
  private readonly costs: Float64Array;
  /** What each other user adds to a qubit's price. At first, no qubit can be shared. */
  private pressure = Infinity;
  /** Scratch for `contactsOf`: 1 for the neighbours of the variable at hand. */
  private readonly wanted: Uint8Array;

  constructor(
    readonly source: Graph,
    private readonly chip: Chip,
    readonly random: Random,
    start: Chains = [],
  ) {
    this.chains = nodesOf(source).map(() => []);
    this.users = nodesOf(chip.graph).map(() => []);
    this.byCentrality = centralFirst(chip, random);
    this.history = new Float64Array(nodeCount(chip.graph));
    this.costs = new Float64Array(nodeCount(chip.graph)).fill(1);
    this.router = new Router(chip.graph, this.costs, random);
    this.wanted = new Uint8Array(nodeCount(source));
    start.forEach((chain, variable) => this.set(variable, chain));
  }

  set(variable: number, chain: readonly number[]): void {
    for (const qubit of this.chains[variable]) {
      const users = this.users[qubit];
      users.splice(users.indexOf(variable), 1);
      if (users.length > 0) this.overlaps--;
      this.price(qubit);
    }
    for (const qubit of chain) {
      if (this.users[qubit].push(variable) > 1) this.overlaps++;
      this.price(qubit);
    }
    this.chains[variable] = chain;
  }

  private price(qubit: number): void {
    const users = this.users[qubit].length;
    this.costs[qubit] = (1 + this.history[qubit]) * (users === 0 ? 1 : 1 + this.pressure * users);
  }

  /** Sets what sharing a qubit costs, and makes the qubits that are shared now dearer for good. */
  raisePrices(pressure: number): void {
    this.pressure = pressure;
    for (const qubit of this.chip.qubits) {
      if (this.users[qubit].length > 1) this.history[qubit]++;
      this.price(qubit);
    }
  }

  isShared(variable: number): boolean {
    return this.chains[variable].some((qubit) => this.users[qubit].length > 1);
  }

  /** Takes out a chain, and what its neighbours kept only to reach it, and routes it anew. False leaves it out. */
  reroute(variable: number): boolean {
    const placed = [...neighboursOf(this.source, variable)].filter((other) => this.chains[other].length > 0);
    this.set(variable, []);
    for (const other of placed) this.trim(other);
    const targets = placed.map((other) => this.chains[other]);
    const chain = placed.length > 0 ? this.router.route(targets) : [this.loneQubit()];
    if (!chain) return false;
    this.set(variable, chain);
    this.trim(variable);
    for (const other of placed) this.share(variable, other);
    return true;
  }

  /** The cheapest qubit, and of those the most central. */
  private loneQubit(): number {
    const { byCentrality, costs } = this;
    this.router.work += byCentrality.length;
    return byCentrality.reduce((best, qubit) => (costs[qubit] < costs[best] ? qubit : best));
  }

  /** For each qubit of a variable's chain, the neighbours whose chains it is coupled to. */
  private contactsOf(variable: number): number[][] {
    const { users, wanted } = this;
    const { start, neighbours } = this.chip.graph;
    for (const other of neighboursOf(this.source, variable)) wanted[other] = 1;
    const contacts = this.chains[variable].map((qubit) => {
      const found: number[] = [];
      for (let at = start[qubit]; at < start[qubit + 1]; at++) {
        for (const other of users[neighbours[at]]) if (wanted[other] && !found.includes(other)) found.push(other);
      }
      return found;
    });
    for (const other of neighboursOf(this.source, variable)) wanted[other] = 0;
    this.router.work += WORK_PER_CONTACT * contacts.length;
    return contacts;
  }

  /** Without its qubit at `at`, the chain stays connected and still reaches all its neighbours, but for `except`. */
  private canSpare(chain: readonly number[], contacts: number[][], at: number, except: number = -1): boolean {
    const isReachedElsewhere = (other: number): boolean =>
      other === except || contacts.some((list, rival) => rival !== at && list.includes(other));
    return contacts[at].every(isReachedElsewhere) && isConnected(chain.toSpliced(at, 1), this.chip.graph);
  }

  /** Drops every qubit that a chain can spare. */
  trim(variable: number): void {
    if (this.chains[variable].length < 2) return;
    const chain = [...this.chains[variable]];
    const contacts = this.contactsOf(variable);
    for (let before = Infinity; chain.length < before;) {
      before = chain.length;
      for (let at = chain.length - 1; at >= 0 && chain.length > 1; at--) {
        if (!this.canSpare(chain, contacts, at)) continue;
        chain.splice(at, 1);
        contacts.splice(at, 1);
      }
    }
    if (chain.length < this.chains[variable].length) this.set(variable, chain);
  }

  /** Evens out two chains: the longer hands over the qubits that serve only to reach the other. */
  private share(giver: number, taker: number): void {
    while (this.chains[giver].length > this.chains[taker].length + 1) {
      const [chain, other] = [this.chains[giver], this.chains[taker]];
      const contacts = this.contactsOf(giver);
      const given = chain.findIndex(
        (qubit, at) =>
          contacts[at].includes(taker) && !other.includes(qubit) && this.canSpare(chain, contacts, at, taker),
      );
      if (given < 0) return;
      this.set(giver, chain.toSpliced(given, 1));
      this.set(taker, [...other, chain[given]]);
    }
  }
}

/** Qubits near the middle have most room around them. A little noise makes fresh starts differ. */
function centralFirst({ qubits, graph, topology }: Chip, random: Random): number[] {
  const middle = (topology?.cells ?? 1) / 2;
  const ranked = qubits.map((qubit) => {
    const segment = topology?.segment(qubit);
    const offCentre = segment ? Math.hypot(segment.position - middle, segment.from - middle) / middle : 0;
    return { qubit, rank: offCentre + 1 / (1 + degreeOf(graph, qubit)) + 0.2 * random.fraction() };
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ qubit }) => qubit);
}
