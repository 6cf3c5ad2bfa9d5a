import type { ConstraintOfKind } from "../../analysis/analysis.js";
import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import { ForbiddenBand } from "../../qubo/gadgets/forbidden-band.js";
import { isCategorical } from "../../qubo/encodings/encoding.js";
import type { QuboVariable } from "../../qubo/variable.js";
import { staircase } from "../logic/staircase.js";
import { ORDER } from "../plan/needs.js";
import { sourcesOfDifference } from "../plan/times.js";
import type { Translation } from "../translation.js";
import type { PenaltyForm } from "./penalty-form.js";

type Linear = ConstraintOfKind<"linear">;

/** A variable of the constraint, with its coefficient. */
type Term = readonly [coefficient: number, variable: QuboVariable];

/**
 * A constraint on the difference of two times, of which one is a domain wall. A bound on it is a staircase, and a range
 * that it must avoid is a band. Neither needs a table, and both have a few terms for each value of one time.
 */
export const differenceOfTimes: PenaltyForm<Linear> = {
  isOnPairs: true,

  appliesTo: (constraint, needs): constraint is Linear =>
    sourcesOfDifference(constraint, needs.supports)?.every((source) => needs.times.has(source)) ?? false,

  ask: ({ variables }, needs) => needs.ask(variables, ORDER, 1),

  draft({ coefficients, variables, allowed }, translation) {
    const placed = variables.flatMap((variable) => translation.placed(variable) ?? []);
    if (placed.length < 2 || !placed.every(({ encoding }) => isCategorical(encoding))) return undefined;
    const wall = placed.findLastIndex(({ categorical }) => categorical.signed);
    if (wall < 0) return undefined;
    const [onWall, other] = [wall, 1 - wall].map((term): Term => [coefficients[term], placed[term]]);
    return {
      write() {
        for (const range of domains.rangesOf(domains.complement(allowed))) forbid(range, onWall, other, translation);
      },
    };
  },
};

function forbid(range: Domain, onWall: Term, other: Term, { builder }: Translation): void {
  const [wall, partner] = [onWall[1].root, other[1].root];
  if (range.every(Number.isFinite))
    return builder.chargeGadget(new ForbiddenBand(partner, wall, conflictsIn(range, other, onWall)));
  const sets = domains.valuesOf(wall.domain).map(conflictsIn(range, onWall, other));
  builder.forbidPairs("staircase", staircase(wall, partner, sets)!);
}

/** For a value of the root of x: those of the root of y at which a·x + b·y is in the range. */
function conflictsIn(range: Domain, [a, x]: Term, [b, y]: Term): (rootValue: number) => Domain {
  return (rootValue) => y.preimage(domains.affinePreimage(range, b, a * x.at(rootValue)));
}
