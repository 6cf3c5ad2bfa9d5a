import * as v from "valibot";
import { QuboError } from "../../support/errors.js";
import { id } from "../client/replies.js";
import { CHAIN_BREAK_RULES, EMBEDDERS, type LeapOptions } from "../options.js";

type Rule = readonly [schema: v.GenericSchema, expected: string];

const POSITIVE: Rule = [v.pipe(v.number(), v.finite(), v.gtValue(0)), "a positive number"];

const COUNT: Rule = [v.pipe(v.number(), v.safeInteger(), v.minValue(1)), "a positive integer"];

function isForward(points: [number, number][]): boolean {
  const rises = ([time, fraction]: number[], at: number): boolean =>
    at === 0 ? time === 0 && fraction === 0 : time > points[at - 1][0] && fraction >= points[at - 1][1];
  return points.at(-1)?.[1] === 1 && points.every(rises);
}

const RULES: Partial<Record<keyof LeapOptions, Rule>> = {
  reads: COUNT,
  gauges: COUNT,
  copies: COUNT,
  reverse: [v.pipe(v.number(), v.gtValue(0), v.ltValue(1)), "a number between 0 and 1"],
  parameters: [v.custom((value) => typeof value === "object" && value !== null && !Array.isArray(value)), "an object"],
  schedule: [
    v.pipe(v.array(v.strictTuple([v.number(), v.number()])), v.check(isForward)),
    "points [microseconds, fraction] that rise from [0, 0] to a fraction of 1",
  ],
  maxCharge: POSITIVE,
  hybridTime: POSITIVE,
  annealingTime: POSITIVE,
  chainStrength: POSITIVE,
  embeddingTime: POSITIVE,
  chainBreaks: [v.picklist(CHAIN_BREAK_RULES), `one of ${CHAIN_BREAK_RULES.join(", ")}`],
  embedder: [v.picklist(EMBEDDERS), `one of ${EMBEDDERS.join(", ")}`],
  // An empty list must not turn a collection into a paid submission.
  collect: [v.pipe(v.array(id), v.nonEmpty()), "one or more problem ids"],
};

export function checkOptions(options: LeapOptions): void {
  for (const [name, [schema, expected]] of Object.entries(RULES)) {
    const value = options[name as keyof LeapOptions];
    if (value !== undefined && !v.is(schema, value))
      throw new QuboError(`the Leap option "${name}" must be ${expected}`);
  }
  if (options.schedule && options.annealingTime !== undefined)
    throw new QuboError("a schedule sets the annealing time, so give only one of the two");
}
