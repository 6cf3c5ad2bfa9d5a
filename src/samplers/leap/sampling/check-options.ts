import * as v from "valibot";
import { QuboError } from "../../../support/errors.js";
import { id } from "../client/replies.js";
import { CHAIN_BREAK_RULES, EMBEDDERS, type LeapOptions } from "../options.js";

type Rule = readonly [schema: v.GenericSchema, expected: string];

const POSITIVE: Rule = [v.pipe(v.number(), v.finite(), v.gtValue(0)), "a positive number"];

const RULES: Partial<Record<keyof LeapOptions, Rule>> = {
  reads: [v.pipe(v.number(), v.safeInteger(), v.minValue(1)), "a positive integer"],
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
}
