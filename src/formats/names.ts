/** Apart from the writers, so that the command line can list them without loading any. */
export const FORMATS = ["json", "bqm", "bqm-json", "coo", "qbsolv", "ising", "lp", "lp-quadratic", "cqm"] as const;

export type Format = (typeof FORMATS)[number];
