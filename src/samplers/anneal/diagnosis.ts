import { describeOrigin, scopeOf, type Origin } from "../../model/model.js";
import type { LocalModel } from "./local-model/local-model.js";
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
    private readonly local: LocalModel,
    private readonly walker: Walker,
  ) {}

  observe(): void {
    const { violations, state } = this.walker;
    const { nodes, counters } = state.network;
    const violated = new Set<number | undefined>();
    for (let k = violations.sweep() - 1; k >= 0; k--) {
      const violation = violations.at(k);
      violated.add(
        violation >= 0 ? nodes[violation].penalty : counters.list[counters.placeCounter[~violation]].penalty,
      );
    }
    for (const penalty of violated)
      if (penalty !== undefined) this.counts.set(penalty, (this.counts.get(penalty) ?? 0) + 1);
    this.looks++;
  }

  remarks(): string[] {
    const remarks = new Map<Origin, string>();
    for (const [penalty, count] of [...this.counts].sort(([, a], [, b]) => b - a)) {
      const { origin } = this.local.penalties[penalty].constraint;
      if (remarks.size === CONSTRAINTS_NAMED) break;
      if (remarks.has(origin)) continue;
      const share = Math.ceil((100 * count) / this.looks);
      remarks.set(origin, `violated ${share}% of the time: ${describeOrigin(origin)}, on ${this.sourcesOf(penalty)}`);
    }
    return [...remarks.values()];
  }

  /** The independent variables beneath a penalty. They tell a modeller more than a line of FlatZinc does. */
  private sourcesOf(penalty: number): string {
    const { nodes, definer } = this.walker.state.network;
    const { penalties, variables } = this.local;
    const reached = new Set(scopeOf(penalties[penalty].constraint).map((index) => variables[index]));
    const names: string[] = [];
    for (const { index, name, low, high } of reached) {
      if (names.length === VARIABLES_NAMED) return `${names.join(", ")} and more`;
      if (!nodes[definer[index]]?.target && low < high) names.push(name);
      else if (reached.size < VARIABLES_SEARCHED) nodes[definer[index]]?.reads.forEach((input) => reached.add(input));
    }
    return names.join(", ") || "variables that the compiler made";
  }
}
