import { setImmediate as nextTurn } from "node:timers/promises";
import { QuboError } from "../../support/errors.js";
import { Random } from "../../support/random.js";
import type { Chip } from "../../embedding/chips/chip.js";
import { degreeOf, nodeCount, nodesOf, type Graph } from "../../embedding/chips/graph.js";
import { DEFAULTS, type LeapOptions } from "../options.js";
import { isBetter, type Chains } from "../../embedding/chains.js";
import { findClique } from "../../embedding/clique.js";
import { negotiate, shorten } from "../../embedding/heuristic.js";
import { Placement } from "../../embedding/placement.js";

export interface Embedding {
  readonly chains: Chains;
  readonly method: "clique" | "heuristic";
}

export interface EmbeddingOptions extends LeapOptions {
  /** The run's time limit, on the clock of `performance.now()`. Half of what is left may go on better chains. */
  readonly deadline?: number;
}

// Effort is counted in couplers looked at, and the seeds are fixed, so one problem and chip give one embedding.
const SHORTENING_BUDGET = 1.5e8;
/** Fresh starts of the heuristic while there is no embedding. */
const ATTEMPTS = 10;
/** The same once there is one, and the effort that they may spend together on a better. */
const RIVALS = 3;
const RIVAL_BUDGET = 1.5e8;
/** Milliseconds of work between looks at the event loop. */
const SLICE = 20;

export function tooLarge(chip: Chip, need: string, have: number): QuboError {
  const advice = "try --decompose auto, or --sampler leap-hybrid";
  return new QuboError(`the problem is too large for ${chip.name}: it needs ${need}, and there are ${have}; ${advice}`);
}

/** Finds chains for the source graph on the chip. If time runs out, the best so far serves. */
export async function embed(
  source: Graph,
  chip: Chip,
  options: EmbeddingOptions = {},
  signal?: AbortSignal,
): Promise<Embedding> {
  const { embedder = "auto", embeddingTime = DEFAULTS.embeddingTime, deadline = Infinity } = options;
  checkSize(source, chip);
  const giveUp = performance.now() + 1000 * embeddingTime;
  const settle = (performance.now() + deadline) / 2;
  let pause = 0;
  let best: Embedding | undefined;
  let late = false;
  for (const found of candidates(source, chip, embedder)) {
    if (found && isBetter(found.chains, best?.chains)) best = found;
    if (best && performance.now() > settle) break;
    if (performance.now() < pause) continue;
    await nextTurn(undefined, { signal });
    late = performance.now() > giveUp;
    if (late) break;
    pause = performance.now() + SLICE;
  }
  if (best) return best;
  const size = `${nodeCount(source)} bits and ${source.neighbours.length / 2} couplers`;
  const effort = late ? ` within ${embeddingTime} s` : embedder === "auto" ? "" : ` by the ${embedder} embedder`;
  throw new QuboError(
    `no embedding found${effort} for ${size} on ${chip.name}, though one may exist; ` +
      `try ${late ? "a longer --leap-embedding-time, " : ""}another --encoding, --decompose auto, or --sampler leap-hybrid`,
  );
}

/** A chain of n qubits of degree d has at most n(d − 2) + 2 couplers that lead out of it. */
function checkSize(source: Graph, chip: Chip): void {
  const gain = chip.qubits.reduce((most, qubit) => Math.max(most, degreeOf(chip.graph, qubit) - 2), 1);
  const qubits = nodesOf(source).reduce(
    (sum, node) => sum + Math.max(1, Math.ceil((degreeOf(source, node) - 2) / gain)),
    0,
  );
  if (qubits > chip.qubits.length) throw tooLarge(chip, `at least ${qubits} qubits`, chip.qubits.length);
  const couplers = source.neighbours.length / 2 + qubits - nodeCount(source);
  if (couplers > chip.couplers.length) throw tooLarge(chip, `at least ${couplers} couplers`, chip.couplers.length);
}

/** Yields each embedding that it finds, and nothing at the pauses in between. */
function* candidates(source: Graph, chip: Chip, embedder: LeapOptions["embedder"]): Generator<Embedding | void> {
  const size = nodeCount(source);
  const clique = embedder === "heuristic" ? [] : yield* findClique(chip, size);
  const byDegree = nodesOf(source).sort((a, b) => degreeOf(source, b) - degreeOf(source, a));
  const fromClique: (readonly number[])[] = byDegree.map(() => []);
  clique.forEach((chain, rank) => (fromClique[byDegree[rank]] = chain));

  let found = clique.length === size;
  if (found) yield* polished({ chains: fromClique, method: "clique" }, source, chip);
  // In a dense problem each path is sought over most of the chip, and a rival would not get through its first passes.
  const passEffort = source.neighbours.length * chip.couplers.length;
  if (embedder === "clique" || (found && passEffort > RIVAL_BUDGET)) return;

  // A dense problem a little beyond the largest clique starts from that, every other time.
  const nearlyFits = !found && clique.length > 0.7 * size && source.neighbours.length > 12 * size;
  for (let attempt = 0, spent = 0; found ? attempt < RIVALS && spent < RIVAL_BUDGET : attempt < ATTEMPTS; attempt++) {
    const start = nearlyFits && attempt % 2 === 0 ? fromClique : [];
    const placement = new Placement(source, chip, new Random(attempt), start);
    const chains: Chains | undefined = yield* negotiate(placement, found ? RIVAL_BUDGET - spent : Infinity);
    spent += placement.router.work;
    if (!chains) continue;
    found = true;
    spent += yield* polished({ chains, method: "heuristic" }, source, chip);
  }
}

/** Yields an embedding and then shorter versions of it. Returns the effort spent. */
function* polished(embedding: Embedding, source: Graph, chip: Chip): Generator<Embedding | void, number> {
  yield embedding;
  const placement = new Placement(source, chip, new Random(0), embedding.chains);
  for (const chains of shorten(placement, SHORTENING_BUDGET)) yield chains && { ...embedding, chains };
  return placement.router.work;
}
