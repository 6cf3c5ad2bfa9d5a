import { intersect, isSubset, sameDomain, subtract, type Domain } from "../../model/domain.js";
import type { Linear, ReifiedLinear, ReifiedTable, Sum } from "../../model/model.js";
import { equation, linear, reachable } from "../sums.js";
import type { Workspace } from "../workspace.js";
import { groupsBy } from "./groups.js";

/** Merges constraints on one sum, and reifications of one relation. */
export function mergeDuplicates(work: Workspace): void {
  const sums = groupsBy(work, (each) => ("allowed" in each ? hashOf(each) : undefined)).flatMap((alike) =>
    groupsBy(work, (each) => `${each.variables};${(each as Linear).coefficients}`, alike),
  );
  // What a sum can reach is read before any merge narrows a domain.
  const reaches = sums.map(([id]) => reachable(work.constraints[id] as Linear, work.variables));
  sums.forEach((group, at) => {
    const plain = group.filter((id) => work.constraints[id]!.kind === "linear");
    const reified = group.filter((id) => work.constraints[id]!.kind === "reifiedLinear");
    mergeReifiedSums(reified, intersect(reaches[at], mergePlainSums(plain, work) ?? reaches[at]), work);
  });
  mergeReifiedTables(work);
}

function hashOf({ coefficients, variables }: Sum): number {
  let hash = 0;
  for (let term = 0; term < variables.length; term++) {
    hash = Math.imul(Math.imul(hash ^ variables[term], 0x9e3779b1) + coefficients[term], 0x85ebca6b) >> 2;
  }
  return hash;
}

/** Returns the values that all of them allow. */
function mergePlainSums(ids: readonly number[], work: Workspace): Domain | undefined {
  const members = ids.map((id) => work.constraints[id] as Linear);
  if (members.length < 2) return members[0]?.allowed;
  const allowed = members.map((member) => member.allowed).reduce(intersect);
  const defines = ids.map((id) => work.constraints[id]!.defines).find((variable) => variable !== undefined);
  work.replace(ids[0], linear(members[0].coefficients, members[0].variables, allowed), defines);
  for (const id of ids.slice(1)) work.drop(id);
  return allowed;
}

/** Controls are equal if they accept the same of the sum's `values`, and opposite if they accept opposite ones. */
function mergeReifiedSums(ids: readonly number[], values: Domain, work: Workspace): void {
  const controls = new Map<string, number>();
  for (const id of ids) {
    const { allowed, control, half } = work.constraints[id] as ReifiedLinear;
    const accepted = intersect(values, allowed);
    if (accepted.length === 0) work.replace(id, linear([1], [control], [0, 0]));
    else if (half) {
      if (isSubset(values, allowed)) work.drop(id);
    } else if (sameDomain(accepted, values)) work.replace(id, linear([1], [control], [1, 1]));
    else {
      const [same, opposite] = [controls.get(`${accepted}`), controls.get(`${subtract(values, allowed)}`)];
      if (same !== undefined) work.replace(id, equation(control, same));
      else if (opposite !== undefined) work.replace(id, equation(control, opposite, -1, 1));
      else controls.set(`${accepted}`, control);
    }
  }
}

function mergeReifiedTables(work: Workspace): void {
  const groups = groupsBy(work, (each) =>
    each.kind === "reifiedTable" && !each.half ? `${each.variables}` : undefined,
  );
  for (const group of groups) {
    const controls = new Map<Float64Array, number>();
    for (const id of group) {
      const { rows, control } = work.constraints[id] as ReifiedTable;
      const shared = work.rowFilter.intern(rows);
      const same = controls.get(shared);
      if (same === undefined) controls.set(shared, control);
      else work.replace(id, equation(control, same));
    }
  }
}
