export const EMBEDDERS = ["auto", "clique", "heuristic"] as const;
export const CHAIN_BREAK_RULES = ["majority", "energy", "discard"] as const;

export const DEFAULTS = {
  reads: 1000,
  partReads: 100,
  embeddingTime: 60,
  maxQpuCharge: 5,
  maxHybridCharge: 60,
} as const;

/** What is left out of the account's settings comes from the environment, then from `dwave.conf`. */
export interface LeapOptions {
  /** Read in place of the usual `dwave.conf` files. */
  readonly configFile?: string;
  readonly profile?: string;
  readonly token?: string;
  readonly endpoint?: string;
  readonly region?: string;
  readonly proxy?: string;
  /** A name, `name;graph_id=ID`, or a filter in JSON. */
  readonly solver?: string;

  /** The most solver time that one run may be charged, in seconds. Default 5 on a processor and 60 on a hybrid solver. */
  readonly maxCharge?: number;
  /** Also try a short local search from the best samples that are no solutions. */
  readonly repair?: boolean;
  /** Submit nothing, and take the answers of these problems, which were submitted for the same model. */
  readonly collect?: readonly string[];
  /** Hears at once of what the user should not miss, such as the id of each problem submitted. */
  readonly report?: (message: string) => void;

  /** Further parameters for the solver, by the names that it lists. */
  readonly parameters?: Readonly<Record<string, unknown>>;

  /** Hybrid solvers: the running time in seconds. Default: the least that it accepts. */
  readonly hybridTime?: number;

  /** Processor: how many samples to take. Default 1000, or 100 of each part. */
  readonly reads?: number;
  /** Processor: microseconds for one anneal. Default: the solver's. */
  readonly annealingTime?: number;
  /** Processor: points of [microseconds, fraction] from [0, 0] to a fraction of 1, in place of a steady anneal. */
  readonly schedule?: readonly (readonly [number, number])[];
  /** Processor: each job after the first anneals from the best sample so far, back to this fraction and on again. */
  readonly reverse?: number;
  /** Processor: the reads are shared among this many spin-reversal transforms, a job each. */
  readonly gauges?: number;
  /** Processor: how many copies of the problem lie side by side on the chip. Each read samples them all. */
  readonly copies?: number;
  /** Processor: the coupling within a chain, in units of the QUBO's spin form. Default: uniform torque compensation. */
  readonly chainStrength?: number;
  /** Processor: how to read a chain whose qubits disagree. Default "majority". */
  readonly chainBreaks?: (typeof CHAIN_BREAK_RULES)[number];
  /** Processor: default "auto", which takes the better of the other two. */
  readonly embedder?: (typeof EMBEDDERS)[number];
  /** Processor: the most seconds to look for an embedding. Default 60. */
  readonly embeddingTime?: number;
  /** Processor: the folder that keeps embeddings, or false for none. Default: in the user's cache folder. */
  readonly cache?: string | false;
}
