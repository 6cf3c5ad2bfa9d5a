import type { Constraint } from "../../model/model.js";
import type { Workspace } from "../workspace.js";

/** The positions of constraints that share a key, for each key that two or more have. */
export function groupsBy(work: Workspace, keyOf: (constraint: Constraint) => string | number | undefined): number[][] {
  const groups = new Map<string | number, number[]>();
  work.constraints.forEach((constraint, id) => {
    const key = constraint && keyOf(constraint);
    if (key === undefined) return;
    const group = groups.get(key);
    if (group) group.push(id);
    else groups.set(key, [id]);
  });
  return [...groups.values()].filter((group) => group.length > 1);
}
