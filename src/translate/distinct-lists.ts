import type { Constraint } from "../model/model.js";

/** The lists of variables that the constraint keeps pairwise different. */
export function distinctLists(constraint: Constraint): (readonly number[])[] {
  if (constraint.kind === "inverse") return [constraint.variables, constraint.inverse];
  if (constraint.kind === "circuit") return [constraint.variables];
  return constraint.kind === "allDifferent" && constraint.except.length === 0 ? [constraint.variables] : [];
}
