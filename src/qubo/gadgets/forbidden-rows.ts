import { bitForm, ceilingOf, difference, floorOf, pairsAmong, type Form } from "../form.js";
import type { Terms } from "../terms.js";
import type { QuboVariable } from "../variable.js";
import type { Gadget } from "./gadget.js";

/** Forms that are 0 or 1 on every bit vector, by the partial row that they detect. Tables share them. */
export type ProductPool = Map<string, Form>;

/** An ancilla that equals the product of two forms, or copies one. */
interface Gate {
  readonly output: Form;
  readonly inputs: readonly Form[];
}

/** Two groups of columns that make up all of them. */
export type Cover = readonly [readonly number[], readonly number[]];

/**
 * Each forbidden row costs the product of two halves, and a half of several columns is an ancilla held by an AND
 * gate: a pairwise cover. No term is ever negative, so weight 1 is enough however many rows share a gate.
 */
export class ForbiddenRows implements Gadget {
  readonly form = "forbidden rows by pairwise cover";
  /** The products that it adds to the pool, if it is used. */
  readonly products: ProductPool = new Map();
  private readonly gates: Gate[] = [];
  private readonly halves: [Form, Form][] = [];

  constructor(
    private readonly firstBit: number,
    private readonly variables: readonly QuboVariable[],
    rows: Float64Array,
    cover: Cover,
    private readonly pool: ProductPool,
  ) {
    const [left, right] = cover.map((half) => half.toSorted((a, b) => variables[a].index - variables[b].index));
    for (let start = 0; start < rows.length; start += variables.length) {
      const row = rows.subarray(start, start + variables.length);
      this.halves.push([this.detector(left, row), this.detector(right, row)]);
    }
  }

  get ancillas(): number {
    return this.gates.length;
  }

  couplers(): number {
    const bitsOf = ({ inputs }: Gate): number => inputs.reduce((sum, { bits }) => sum + bits.length, 1);
    return this.gates.reduce((sum, gate) => sum + pairsAmong(bitsOf(gate)), this.halves.length);
  }

  expand(terms: Terms): void {
    for (const { output, inputs } of this.gates) {
      if (inputs.length === 2) terms.conjunction(inputs[0], inputs[1], output);
      else terms.square(difference(output, inputs[0]));
    }
    for (const [left, right] of this.halves) terms.product(left, right);
  }

  /** The form that is 1 exactly when the columns take the row's values. */
  private detector(columns: readonly number[], row: Float64Array): Form {
    let key = "";
    for (const column of columns) key += `${this.variables[column].index}=${row[column]} `;
    let form = this.products.get(key) ?? this.pool.get(key);
    if (form) return form;
    if (columns.length > 1) {
      const middle = columns.length >> 1;
      form = this.gate([this.detector(columns.slice(0, middle), row), this.detector(columns.slice(middle), row)]);
    } else {
      const indicator = this.variables[columns[0]].equals(row[columns[0]]);
      form = floorOf(indicator) >= 0 && ceilingOf(indicator) <= 1 ? indicator : this.gate([indicator]);
    }
    this.products.set(key, form);
    return form;
  }

  private gate(inputs: readonly Form[]): Form {
    const output = bitForm(this.firstBit + this.gates.length);
    this.gates.push({ output, inputs });
    return output;
  }
}
