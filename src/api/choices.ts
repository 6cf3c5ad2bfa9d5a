// What the command line and the library accept. The first choice of each list is the default.

export const TABLE_ENCODINGS = ["auto", "paper"] as const;
export const ENCODINGS = ["auto", "one-hot", "domain-wall", "binary"] as const;
export const WEIGHTS = ["proved", "tuned"] as const;
export const LOCAL_SAMPLERS = ["auto", "anneal", "qubo", "flip", "exact"] as const;
export const MAX_THREADS = 256;
