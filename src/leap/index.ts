import type { Sampler } from "../search/sampler.js";
import type { LeapOptions } from "./options.js";

export type { LeapOptions };

/** Samples on a D-Wave quantum processor. Each run is charged to the account. */
export function leapQpu(options: LeapOptions = {}): Sampler {
  return {
    name: "leap-qpu",
    forParts: async (bits, signal) => (await import("./sampling/parts.js")).qpuParts(bits, signal, options),
    async *sample(task) {
      const [{ runOnLeap }, { qpu }] = await Promise.all([import("./sampling/run.js"), import("./sampling/qpu.js")]);
      yield* runOnLeap(qpu, task, options);
    },
  };
}

/** Samples on Leap's hybrid solver. Each run is charged to the account. */
export function leapHybrid(options: LeapOptions = {}): Sampler {
  return {
    name: "leap-hybrid",
    async *sample(task) {
      const [{ runOnLeap }, { hybrid }] = await Promise.all([
        import("./sampling/run.js"),
        import("./sampling/hybrid.js"),
      ]);
      yield* runOnLeap(hybrid, task, options);
    },
  };
}

/** Sends the model with its constraints and integers to Leap's hybrid CQM solver. Each run is charged to the account. */
export function leapCqm(options: LeapOptions = {}): Sampler {
  return {
    name: "leap-cqm",
    needsNoQubo: true,
    async *sample(task) {
      const [{ runOnLeap }, { cqm }] = await Promise.all([import("./sampling/run.js"), import("./sampling/cqm.js")]);
      yield* runOnLeap(cqm, task, options);
    },
  };
}
