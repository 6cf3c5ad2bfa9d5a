import { intersect, shift, sizeOf, type Domain } from "../../model/domain.js";
import type { Model } from "../../model/model.js";
import { QuboError } from "../../support/errors.js";
import { simplify } from "../rules/simplify.js";
import { Refutation } from "../variables.js";
import { Workspace } from "../workspace.js";

/** Constraints and variables that all probes together may go over. */
const WORK = 400_000;
/** If nothing refutes values beyond this, the variable has no bound that a probe can find. */
const FARTHEST = 2 ** 40;

/**
 * Bounds a variable where propagation refutes every value beyond some point, which is then found by bisection. That
 * sees through conditionals and disjunctions: far enough out, every branch is false.
 */
export function boundByProbing(work: Workspace, model: Model): void {
  const store = work.variables;
  let left = WORK;
  const refutes = (variable: number, values: Domain): boolean => {
    if ((left -= model.variables.length + model.constraints.length) < 0) return false;
    const variables = model.variables.map((each, at) => {
      const domain = work.eliminated.has(at) ? each.domain : store.domainOf(at);
      return { ...each, domain: at === variable ? intersect(domain, values) : domain };
    });
    try {
      new Workspace({ ...model, variables }, true).settle(simplify);
      return false;
    } catch (error) {
      if (error instanceof Refutation || error instanceof QuboError) return error instanceof Refutation;
      throw error;
    }
  };
  const open = [...model.variables.keys()].filter((variable) => sizeOf(store.domainOf(variable)) === Infinity);
  for (const variable of open.toSorted(
    (a, b) => Number(model.variables[a].introduced) - Number(model.variables[b].introduced),
  )) {
    for (const side of [1, -1] as const) {
      const [near, far] = shift(store.boundsOf(variable), 0, side);
      const isBeyond = (bound: number): boolean => refutes(variable, shift([bound + 1, Infinity], 0, side));
      if (far < Infinity || !isBeyond(FARTHEST)) continue;
      let [low, high] = [Math.max(near, -FARTHEST), FARTHEST];
      // Squaring gets near a small bound in a few probes.
      for (let tried = Math.max(low, 16); tried < high; tried = tried * tried) {
        if (isBeyond(tried)) high = tried;
        else low = tried + 1;
      }
      while (low < high && left > 0) {
        const middle = Math.floor((low + high) / 2);
        if (isBeyond(middle)) high = middle;
        else low = middle + 1;
      }
      store.narrow(variable, shift([-Infinity, high], 0, side));
      work.settle(simplify);
    }
  }
}
