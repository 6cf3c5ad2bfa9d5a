import { defineByRows, type Row } from "../../define-by-rows.js";
import type { Rewrite } from "../../rewrite.js";
import type { Match } from "../../rule.js";

/** Some sources, and the tuples that they can take. */
export interface Merger extends Match {
  readonly members: readonly number[];
  readonly tuples: readonly Row[];
}

/** One new variable numbers the tuples, and each member becomes a function of it. */
export function merge({ members, tuples }: Merger, rewrite: Rewrite): void {
  const name = `(${members.map((member) => rewrite.variables[member].name).join(", ")})`;
  const merged = rewrite.addVariable(name, [1, tuples.length]);
  members.forEach((member, column) => {
    const rows = tuples.map((tuple, position) => [position + 1, tuple[column]]);
    defineByRows(member, [merged], rows, rewrite);
  });
}
