import { constraintsIn } from "../../../analysis/dataflow.js";
import { plainSum } from "../../../model/affine.js";
import * as domains from "../../../model/domain.js";
import type { Domain } from "../../../model/domain.js";
import { renumbered } from "../../../model/renumber.js";
import type { Rewrite } from "../../rewrite.js";
import type { Labelling } from "./interchangeable-groups.js";

/**
 * Puts the uses on copies of the labels, in which the groups have any names. Decoding names the groups in falling order of
 * their keys, and keeps the order of those with equal keys. `keyOf` derives one from the labels' copies.
 */
export function relabel(
  { labels, movable, uses }: Labelling,
  keyOf: (group: number, copies: readonly number[]) => number,
  rewrite: Rewrite,
): void {
  const copies = new Map<number, number>();
  for (const variable of [...labels, ...uses.definitions.map(({ target }) => target)]) {
    const copy = rewrite.addVariable(`unnumbered ${rewrite.variables[variable].name}`, rewrite.domainOf(variable));
    copies.set(variable, copy);
    rewrite.setPrice(copy, rewrite.priceOf(variable));
    rewrite.setPrice(variable, 0);
  }
  const copyOf = (variable: number): number => copies.get(variable) ?? variable;
  const targets = new Map(uses.definitions.map(({ constraint, target }) => [constraint, copyOf(target)]));
  for (const use of constraintsIn(uses)) rewrite.add(renumbered(use, copyOf), targets.get(use), use.origin);

  const groups = domains.valuesOf(movable);
  const names = deriveNames(
    groups.map((group) => keyOf(group, labels.map(copyOf))),
    movable,
    rewrite,
  );
  for (const label of labels) {
    const index = rewrite.addVariable("renumbering", [1, groups.length + 1]);
    const rows = domains.valuesOf(rewrite.domainOf(label)).flatMap((value) => [value, groups.indexOf(value) + 2]);
    rewrite.derive(index, {
      kind: "table",
      variables: [copyOf(label), index],
      rows: Float64Array.from(rows),
      forbidden: false,
    });
    rewrite.derive(label, { kind: "element", index, variables: [copyOf(label), ...names], result: label });
  }
  for (const { target, constraint } of uses.definitions) rewrite.derive(target, constraint);
}

/** A group's name counts the groups that come before it. */
function deriveNames(keys: readonly number[], movable: Domain, rewrite: Rewrite): number[] {
  return keys.map((own, place) => {
    const before = keys.flatMap((other, otherPlace) => {
      if (otherPlace === place) return [];
      const control = rewrite.addVariable("renumbering", domains.BOOLEAN);
      const allowed = [otherPlace < place ? 0 : 1, Number.MAX_SAFE_INTEGER];
      rewrite.derive(control, {
        kind: "reifiedLinear",
        coefficients: [1, -1],
        variables: [other, own],
        allowed,
        control,
        half: false,
      });
      return control;
    });
    const name = rewrite.addVariable("renumbering", movable);
    rewrite.deriveAffine(name, { ...plainSum(before), constant: movable[0] });
    return name;
  });
}
