import { indicesOf, type Formula } from "../../../qubo/formula.js";
import { traceToRoot } from "../../../qubo/primitives/reachability.js";
import { division, product, productError } from "./arithmetic.js";
import { Element } from "./element.js";
import { extremum, extremumError } from "./extremum.js";
import type { Invariant } from "./invariant.js";
import { pair } from "./lookups.js";
import { RowIndex } from "./row-index.js";

/** How the annealer keeps a formula up to date. Collisions have counters instead. */
export function invariantOf(formula: Formula): Invariant {
  switch (formula.kind) {
    case "sum":
    case "member":
    case "excess":
      return formula;
    case "element":
      return new Element(formula).value();
    case "elementError":
      return new Element(formula).error(formula.result);
    case "elementDiffers":
      return new Element(formula).differs(formula.value);
    case "extremum":
      return extremum(formula);
    case "extremumError":
      return extremumError(formula, formula.result);
    case "times":
      return product(formula.x, formula.y);
    case "div":
    case "mod":
      return division(formula.kind, formula.x, formula.y);
    case "productError":
      return productError(formula.x, formula.y, formula.result);
    case "absence":
    case "presence":
    case "distance":
      return new RowIndex(formula.columns, formula.rows)[formula.kind]();
    case "column":
      return new RowIndex(formula.columns, formula.rows).column(formula.results, formula.otherwise);
    case "pair":
      return pair(formula.x, formula.y, formula.results);
    case "stranded": {
      const [successors, distances] = [indicesOf(formula.successors), new Int32Array(formula.successors.length)];
      const evaluate = (values: Float64Array): number => traceToRoot(successors, formula.base, values, distances);
      return { kind: "custom", inputs: formula.successors, evaluate, work: 2 * successors.length };
    }
    case "collisions":
      throw new Error("collisions have no invariant");
  }
}
