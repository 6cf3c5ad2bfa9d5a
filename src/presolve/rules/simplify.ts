import type { Constraint, Relation } from "../../model/model.js";
import type { Workspace } from "../workspace.js";
import { simplifyArithmetic } from "./arithmetic.js";
import { simplifyGraph } from "./graph.js";
import { simplifyLinear, simplifyReifiedLinear } from "./linear.js";
import { simplifyAllDifferent, simplifyCircuit, simplifyInverse } from "./permutation.js";
import { simplifyElement, simplifyExtremum } from "./selection.js";
import { simplifyReifiedTable, simplifyTable } from "./table.js";

/** The rule for each kind of constraint. */
export function simplify(constraint: Constraint, work: Workspace): Relation | undefined {
  switch (constraint.kind) {
    case "linear":
      return simplifyLinear(constraint, work);
    case "reifiedLinear":
      return simplifyReifiedLinear(constraint, work);
    case "table":
      return simplifyTable(constraint, work);
    case "reifiedTable":
      return simplifyReifiedTable(constraint, work);
    case "allDifferent":
      return simplifyAllDifferent(constraint, work);
    case "element":
      return simplifyElement(constraint, work);
    case "arithmetic":
      return simplifyArithmetic(constraint, work);
    case "extremum":
      return simplifyExtremum(constraint, work);
    case "inverse":
      return simplifyInverse(constraint, work);
    case "circuit":
      return simplifyCircuit(constraint, work);
    case "graph":
      return simplifyGraph(constraint, work);
    default:
      // To return nothing would drop the constraint.
      return constraint satisfies never;
  }
}
