import { describeOrigin, type Origin } from "../../model/model.js";
import type { Factors } from "../../qubo/factored.js";
import type { Walker } from "./walker.js";

const CONSTRAINTS_NAMED = 10;
const VARIABLES_NAMED = 4;
/** How many variables are looked through for those names. */
const VARIABLES_SEARCHED = 200;

/** Keeps count of the constraints that stay violated. */
export class Diagnosis {
  /** By penalty: at how many looks it was violated. */
  private readonly counts = new Map<number, number>();
  private looks = 0;

  constructor(
    private readonly factors: Factors,
    private readonly walker: Walker,
  ) {}

  observe(): void {
    const { faults, state } = this.walker;
    const { cells, counters, placeCounter } = state.network;
    const violated = new Set<number | undefined>();
    for (let k = faults.sweep() - 1; k >= 0; k--) {
      const fault = faults.at(k);
      violated.add(fault >= 0 ? cells[fault].penalty : counters[placeCounter[~fault]].penalty);
    }
    for (const penalty of violated)
      if (penalty !== undefined) this.counts.set(penalty, (this.counts.get(penalty) ?? 0) + 1);
    this.looks++;
  }

  remarks(): string[] {
    const remarks = new Map<Origin, string>();
    for (const [penalty, count] of [...this.counts].sort(([, a], [, b]) => b - a)) {
      const { origin } = this.factors.penalties[penalty];
      if (remarks.size === CONSTRAINTS_NAMED) break;
      if (remarks.has(origin)) continue;
      const share = Math.ceil((100 * count) / this.looks);
      remarks.set(origin, `violated ${share}% of the time: ${describeOrigin(origin)}, on ${this.sourcesOf(penalty)}`);
    }
    return [...remarks.values()];
  }

  /** The independent variables beneath a penalty. They tell a modeller more than a line of FlatZinc does. */
  private sourcesOf(penalty: number): string {
    const { cells, definer } = this.walker.state.network;
    const reached = new Set(this.factors.penalties[penalty].primitive.variables);
    const names: string[] = [];
    for (const { index, name, low, high } of reached) {
      if (names.length === VARIABLES_NAMED) return `${names.join(", ")} and more`;
      if (definer[index] < 0 && low < high) names.push(name);
      else if (reached.size < VARIABLES_SEARCHED) cells[definer[index]]?.reads.forEach((input) => reached.add(input));
    }
    return names.join(", ") || "variables that the compiler made";
  }
}
