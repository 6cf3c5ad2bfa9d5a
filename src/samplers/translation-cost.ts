import { sizeOf } from "../model/domain.js";
import { scopeOf, type Model } from "../model/model.js";

/** Translating takes a few microseconds for each value of each variable of each constraint. */
const MAX_QUICK_VALUES = 200_000;
/** What a constraint takes in any case. */
const VALUES_PER_CONSTRAINT = 30;
/** A wider variable is written in binary, or not at all. */
const MAX_COUNTED_VALUES = 64;

/** Whether a presolved model becomes a QUBO in a fraction of a second. */
export function isQuickToTranslate({ variables, constraints }: Model): boolean {
  let values = VALUES_PER_CONSTRAINT * constraints.length;
  for (const constraint of constraints) {
    if (constraint.kind === "table") values += constraint.rows.length;
    for (const variable of scopeOf(constraint))
      values += Math.min(sizeOf(variables[variable].domain), MAX_COUNTED_VALUES);
  }
  return values <= MAX_QUICK_VALUES;
}
