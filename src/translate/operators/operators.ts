import type { Constraint, Dependency } from "../../model/model.js";
import type { Quantity } from "../logic/conditions.js";
import type { Translation } from "../translation.js";
import { absolute } from "./absolute.js";
import { comparison } from "./comparison.js";
import { division } from "./division.js";
import { element } from "./element.js";
import { extremum } from "./extremum.js";
import type { Operator } from "./operator.js";
import { product } from "./product.js";
import { sum } from "./sum.js";
import { tableColumn } from "./table-column.js";

const OPERATORS: readonly Operator[] = [sum, comparison, element, extremum, absolute, product, division, tableColumn];

export function operatorOf(constraint: Constraint): Operator {
  const operator = OPERATORS.find((each) => each.appliesTo(constraint));
  if (!operator) throw new Error(`no operator gives the result of a constraint of kind ${constraint.kind}`);
  return operator;
}

/** What a definition gives: its table over two sources if it has one, and otherwise what its operator means. */
export function meaningOf(translation: Translation, { constraint, target }: Dependency): Quantity {
  const meaning = (): Quantity => operatorOf(constraint).meaning(constraint, target, translation);
  const table = translation.tableOf(target);
  if (!table) return meaning();
  const tabulated = translation.quantities.ofPair(table, translation.domainOf(target));
  // The table serves to test a sum, whose value needs no gates.
  return constraint.kind === "linear" ? { ...tabulated, estimate: meaning().estimate } : tabulated;
}
