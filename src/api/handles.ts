import type { StoredQubo } from "../formats/compiled-file.js";
import type { Flattened } from "../minizinc/flatten.js";
import type { Model as InnerModel } from "../model/model.js";
import type { Sampler } from "../search/sampler.js";
import type { Compiled } from "../solve/compile.js";
import { QuboError } from "../support/errors.js";

declare const kind: unique symbol;

/** A parsed model. It is opaque: pass it to `compile`. */
export interface Model {
  readonly [kind]: "Model";
  readonly hasObjective: boolean;
}

/** A compiled model. It is opaque, and holds no matrix: see `expand` and `exportQubo`. */
export interface Qubo {
  readonly [kind]: "Qubo";
  readonly bits: number;
  /** How many of the bits encode no variable of the model. */
  readonly ancillas: number;
  /** What was rounded or assumed to make it, a sentence each. Given any, no run on it ends with a proof of its own. */
  readonly approximations: readonly string[];
}

/** A compiled file, for `decode`. It is opaque. */
export interface LoadedQubo extends Pick<Qubo, "bits" | "approximations"> {
  readonly [kind]: "LoadedQubo";
}

/** One of D-Wave's solvers, for the `sampler` option. It is opaque. */
export interface LeapSampler {
  readonly [kind]: "LeapSampler";
  readonly name: string;
}

/** Keeps what lies behind the handles of one type out of their holders' reach, so that it can change. */
class Handles<Handle extends object, Inner> {
  private readonly inner = new WeakMap<object, Inner>();

  constructor(private readonly description: string) {}

  wrap(visible: Omit<Handle, typeof kind>, inner: Inner): Handle {
    this.inner.set(Object.freeze(visible), inner);
    return visible as Handle;
  }

  has(value: unknown): value is Handle {
    return this.inner.has(value as object);
  }

  open(handle: Handle): Inner {
    const inner = this.inner.get(handle);
    if (inner === undefined) throw new QuboError(`expected ${this.description}`);
    return inner;
  }
}

export const models = new Handles<Model, { model: InnerModel; openPrinter?: Flattened["openPrinter"] }>(
  "a model from parseFlatZinc or flattenMiniZinc",
);
export const qubos = new Handles<Qubo, Compiled>("a QUBO from compile");
export const loadedQubos = new Handles<LoadedQubo, StoredQubo>("a QUBO from loadQubo");
export const leapSamplers = new Handles<LeapSampler, Sampler>("a sampler from leapQpu, leapHybrid or leapCqm");

/** Its sizes are those of the QUBO, which is translated when they are first read. */
export function quboHandle(compiled: Compiled): Qubo {
  const sizes = {
    approximations: Object.freeze(compiled.approximations),
    get bits(): number {
      return compiled.qubo.bits;
    },
    get ancillas(): number {
      return compiled.qubo.ancillas;
    },
  };
  return qubos.wrap(sizes, compiled);
}
