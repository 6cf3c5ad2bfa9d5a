import { sizeOf } from "../../model/domain.js";
import { describeOrigin, scopeOf } from "../../model/model.js";
import { QuboError } from "../../support/errors.js";
import { exactly } from "../affine.js";
import { magnitude } from "../intervals.js";
import { POWER_ROWS } from "../rules/arithmetic.js";
import { sumMagnitude } from "../sums.js";
import type { Workspace } from "../workspace.js";

/** Refuses what has no finite, exact QUBO. */
export function checkLimits(work: Workspace): void {
  const store = work.variables;
  const all = [...store.entries.keys()];
  const unbounded = all.filter((variable) => sizeOf(store.domainOf(store.rootOf(variable))) === Infinity);
  const declared = unbounded.find((variable) => !store.entries[variable].introduced);
  if (declared !== undefined) refuseUnbounded(declared, work);
  for (const constraint of work.constraints) {
    if (constraint?.kind === "arithmetic" && constraint.operator === "pow") {
      const cause = `${describeOrigin(constraint.origin)} has more than ${POWER_ROWS} pairs of base and exponent`;
      throw new QuboError(`${cause}. Give them tighter domains.`, constraint.origin);
    }
  }
  if (unbounded.length > 0) refuseUnbounded(unbounded[0], work);

  for (const constraint of work.constraints) {
    if (constraint && "allowed" in constraint) exactly(sumMagnitude(constraint, store), constraint.origin);
  }
  for (const variable of all) {
    if (store.isRoot(variable)) continue;
    const { source, scale, offset } = store.viewOf(variable);
    exactly(Math.abs(scale) * magnitude(store.boundsOf(source)) + Math.abs(offset), store.originOf(variable));
  }
}

function refuseUnbounded(variable: number, { variables: store, constraints }: Workspace): never {
  const { name, introduced } = store.entries[variable];
  const [low, high] = store.boundsOf(variable);
  const missing = Number.isFinite(low) ? "upper bound" : Number.isFinite(high) ? "lower bound" : "bounds";
  const root = store.rootOf(variable);
  const user = constraints.find((each) => each && scopeOf(each).some((other) => store.rootOf(other) === root));
  const advice = introduced
    ? "It stands for an expression: give the variables in that expression tighter domains."
    : "Declare it with a range, such as `var 0..1000` in place of `var int`.";
  throw new QuboError(
    `variable ${name} has no ${missing}, and the constraints imply none below 2^53. ${advice}`,
    user?.origin,
  );
}
