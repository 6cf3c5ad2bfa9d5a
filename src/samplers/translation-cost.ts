import { sizeOf } from "../model/domain.js";
import { scopeOf, type Model } from "../model/model.js";

/** What translating takes for each value of each variable of each constraint. */
const MILLISECONDS_PER_VALUE = 0.001;
/** What a constraint takes in any case. */
const VALUES_PER_CONSTRAINT = 30;
/** A wider variable is written in binary, or not at all. */
const MAX_COUNTED_VALUES = 64;

/** A rough estimate, by counting, of how long a presolved model takes to become a QUBO. */
export function translationMilliseconds({ variables, constraints }: Model): number {
  let values = VALUES_PER_CONSTRAINT * constraints.length;
  for (const constraint of constraints) {
    if (constraint.kind === "table") values += constraint.rows.length;
    for (const variable of scopeOf(constraint))
      values += Math.min(sizeOf(variables[variable].domain), MAX_COUNTED_VALUES);
  }
  return values * MILLISECONDS_PER_VALUE;
}
