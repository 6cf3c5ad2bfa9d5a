import type { Chip } from "./chips/chip.js";
import { neighboursOf } from "./chips/graph.js";
import type { Topology } from "./chips/topology.js";

/** The chip as straight lines of qubits, with the stretches of each that no dead qubit or coupler interrupts. */
export class Lines {
  readonly cells: number;
  private readonly perCell: number;
  /** By line and cell: the working qubit there or −1, and the last cell that an unbroken run from there reaches. */
  private readonly qubitAt: Int32Array;
  private readonly reach: Int32Array;
  /** By direction, position, first cell and last cell: the number of unbroken runs. */
  private readonly counts: Uint8Array;

  constructor(chip: Chip, topology: Topology) {
    const cells = (this.cells = topology.cells);
    const perCell = (this.perCell = topology.linesPerCell);
    this.qubitAt = new Int32Array(2 * cells * perCell * cells).fill(-1);
    this.reach = this.qubitAt.slice();
    this.counts = new Uint8Array(2 * cells ** 3);
    for (const qubit of chip.qubits) {
      const segment = topology.segment(qubit);
      if (!segment) continue;
      const base = this.baseOf(segment.vertical, segment.position, segment.line);
      this.qubitAt.fill(qubit, base + segment.from, base + segment.to + 1);
    }
    for (let line = 0; line < 2 * cells * perCell; line++) {
      for (let cell = cells - 1; cell >= 0; cell--) {
        const at = line * cells + cell;
        const [qubit, next] = [this.qubitAt[at], cell + 1 < cells ? this.qubitAt[at + 1] : -1];
        if (qubit < 0) continue;
        const joined = next === qubit || neighboursOf(chip.graph, qubit).includes(next);
        this.reach[at] = joined ? this.reach[at + 1] : cell;
        const row = (Math.floor(line / perCell) * cells + cell) * cells;
        for (let to = cell; to <= this.reach[at]; to++) this.counts[row + to]++;
      }
    }
  }

  private baseOf(vertical: boolean, position: number, line: number): number {
    return (((vertical ? 0 : this.cells) + position) * this.perCell + line) * this.cells;
  }

  count(vertical: boolean, position: number, from: number, to: number): number {
    return this.counts[(((vertical ? 0 : this.cells) + position) * this.cells + from) * this.cells + to];
  }

  /** The qubits of each unbroken run over the cells from..to. */
  runs(vertical: boolean, position: number, from: number, to: number): number[][] {
    return Array.from({ length: this.perCell }, (_, line) => this.baseOf(vertical, position, line))
      .filter((base) => this.reach[base + from] >= to)
      .map((base) => [...new Set(this.qubitAt.subarray(base + from, base + to + 1))]);
  }
}
