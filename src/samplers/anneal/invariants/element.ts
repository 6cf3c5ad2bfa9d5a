import { valuesOf } from "../../../model/domain.js";
import { indicesOf, type Variable } from "./variable.js";
import type { Choice, CustomInvariant, Pusher } from "./invariant.js";

/** entries[index − base] */
export interface Selection {
  readonly index: Variable;
  readonly entries: readonly Variable[];
  readonly base: number;
}

/** Invariants of entries[index − base]. */
export class Element implements Choice {
  readonly among: readonly Variable[];
  private readonly index: number;
  private readonly base: number;
  private readonly entries: Int32Array;
  private readonly positions: Int32Array;

  constructor(private readonly selection: Selection) {
    const { index, entries, base } = selection;
    this.index = index.index;
    this.base = base;
    this.entries = indicesOf(entries);
    this.positions = Int32Array.from(valuesOf(index.domain), (value) => value - base);
    this.among = Array.from(this.positions, (position) => entries[position]);
  }

  chosen(values: Float64Array): number {
    return this.entries[(values[this.index] - this.base) | 0];
  }

  value(): CustomInvariant {
    return this.invariant([], {
      evaluate: (values) => values[this.chosen(values)],
      invert: (values, wanted, pusher) => this.invert(values, wanted, pusher),
    });
  }

  /** (result − entry)² */
  error(variable: Variable): CustomInvariant {
    const result = variable.index;
    return this.invariant([variable], {
      evaluate: (values) => {
        const error = values[result] - values[this.chosen(values)];
        return error * error;
      },
      invert: (values, _, pusher) =>
        (pusher.below(3) === 0 && pusher.push(result, values[this.chosen(values)])) ||
        this.invert(values, values[result], pusher) ||
        pusher.push(result, values[this.chosen(values)]),
    });
  }

  /** [entry ≠ wanted] */
  differs(wanted: number): CustomInvariant {
    return this.invariant([], {
      evaluate: (values) => (values[this.chosen(values)] === wanted ? 0 : 1),
      invert: (values, _, pusher) => this.invert(values, wanted, pusher),
    });
  }

  private invariant(
    others: Variable[],
    { evaluate, invert }: Pick<CustomInvariant, "evaluate" | "invert">,
  ): CustomInvariant {
    return { kind: "custom", inputs: [this.selection.index, ...others], choice: this, evaluate, invert };
  }

  /** Either changes the chosen entry, or points the index at the entry nearest to what is wanted. */
  private invert(values: Float64Array, wanted: number, pusher: Pusher): boolean {
    const chosen = this.chosen(values);
    if ((pusher.moved(this.index) || pusher.below(2) === 0) && pusher.push(chosen, wanted)) return true;
    const { positions, entries } = this;
    let best = -1;
    let least = Infinity;
    for (let step = 0, k = pusher.below(positions.length); step < positions.length && least > 0; step++, k++) {
      if (k === positions.length) k = 0;
      const distance = Math.abs(values[entries[positions[k]]] - wanted);
      if (distance >= least || entries[positions[k]] === chosen) continue;
      least = distance;
      best = positions[k];
    }
    return (best >= 0 && pusher.push(this.index, best + this.base)) || pusher.push(chosen, wanted);
  }
}
