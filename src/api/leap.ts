import * as leap from "../leap/index.js";
import { CHAIN_BREAK_RULES, EMBEDDERS, type LeapOptions } from "../leap/options.js";
import type { Sampler } from "../search/sampler.js";
import { CALLBACK, checkOptions, COUNT, either, oneOf, POSITIVE, TEXT, TEXTS, TRUTH, type Rule } from "./checks.js";
import { leapSamplers, type LeapSampler } from "./handles.js";

/** Samples on a D-Wave quantum processor. Each run is charged to the account. */
export function leapQpu(options: LeapOptions = {}): LeapSampler {
  return checked(leap.leapQpu, options);
}

/** Samples on Leap's hybrid solver. Each run is charged to the account. */
export function leapHybrid(options: LeapOptions = {}): LeapSampler {
  return checked(leap.leapHybrid, options);
}

/** Sends the model with its constraints and integers to Leap's hybrid CQM solver. Each run is charged to the account. */
export function leapCqm(options: LeapOptions = {}): LeapSampler {
  return checked(leap.leapCqm, options);
}

const OBJECT: Rule = {
  wanted: "an object or an array",
  accepts: (value) => typeof value === "object" && value !== null,
};

function checked(create: (options: LeapOptions) => Sampler, options: LeapOptions): LeapSampler {
  checkOptions(options, {
    configFile: TEXT,
    profile: TEXT,
    token: TEXT,
    endpoint: TEXT,
    region: TEXT,
    proxy: TEXT,
    solver: TEXT,
    maxCharge: POSITIVE,
    repair: TRUTH,
    collect: TEXTS,
    report: CALLBACK,
    hybridTime: POSITIVE,
    reads: COUNT,
    annealingTime: POSITIVE,
    schedule: OBJECT,
    reverse: POSITIVE,
    gauges: COUNT,
    copies: COUNT,
    parameters: OBJECT,
    chainStrength: POSITIVE,
    chainBreaks: oneOf(CHAIN_BREAK_RULES),
    embedder: oneOf(EMBEDDERS),
    embeddingTime: POSITIVE,
    cache: either(TEXT, oneOf([false])),
  });
  const sampler = create({ ...options });
  return leapSamplers.wrap({ name: sampler.name }, sampler);
}
