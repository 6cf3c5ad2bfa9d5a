import { valuesOf } from "../../model/domain.js";
import { indicesOf, type Formula, type Steering } from "../formula.js";
import type { QuboVariable } from "../variable.js";

/** entries[index − base] */
export class Selection {
  private readonly index: number;
  private readonly entries: Int32Array;
  private readonly positions: Int32Array;
  private readonly inputs: readonly QuboVariable[];

  constructor(
    index: QuboVariable,
    entries: readonly QuboVariable[],
    private readonly base: number,
  ) {
    this.index = index.index;
    this.entries = indicesOf(entries);
    this.positions = Int32Array.from(valuesOf(index.domain), (value) => value - base);
    this.inputs = [index, ...Array.from(this.positions, (position) => entries[position])];
  }

  at(values: Float64Array): number {
    return values[this.selected(values)];
  }

  /** Either changes the selected entry, or points the index at the entry nearest to what is wanted. */
  steer(values: Float64Array, wanted: number, steering: Steering): boolean {
    const selected = this.selected(values);
    if ((steering.moved(this.index) || steering.below(2) === 0) && steering.push(selected, wanted)) return true;
    const { positions, entries } = this;
    let best = -1;
    let least = Infinity;
    for (let step = 0, k = steering.below(positions.length); step < positions.length && least > 0; step++, k++) {
      if (k === positions.length) k = 0;
      const distance = Math.abs(values[entries[positions[k]]] - wanted);
      if (distance >= least || entries[positions[k]] === selected) continue;
      least = distance;
      best = positions[k];
    }
    return (best >= 0 && steering.push(this.index, best + this.base)) || steering.push(selected, wanted);
  }

  formula(): Formula {
    return {
      kind: "custom",
      inputs: this.inputs,
      evaluate: (values) => this.at(values),
      steer: (values, wanted, steering) => this.steer(values, wanted, steering),
    };
  }

  private selected(values: Float64Array): number {
    return this.entries[(values[this.index] - this.base) | 0];
  }
}
