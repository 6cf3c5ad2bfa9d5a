import type { Constraint } from "../../model/model.js";
import type { Workspace } from "../workspace.js";

/** The positions of constraints that share a key, for each key that two or more have. */
export function groupsBy(
  work: Workspace,
  keyOf: (constraint: Constraint) => string | number | undefined,
  ids: Iterable<number> = work.constraints.keys(),
): number[][] {
  const firsts = new Map<string | number, number>();
  const groups = new Map<number, number[]>();
  for (const id of ids) {
    const constraint = work.constraints[id];
    const key = constraint && keyOf(constraint);
    if (key === undefined) continue;
    const first = firsts.get(key);
    if (first === undefined) firsts.set(key, id);
    else if (groups.has(first)) groups.get(first)!.push(id);
    else groups.set(first, [first, id]);
  }
  return [...groups.values()];
}
