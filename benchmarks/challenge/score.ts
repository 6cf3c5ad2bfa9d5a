import { beats } from "../suite/instances.js";
import type { Transcript } from "../suite/transcript.js";
import type { Cell } from "../support/markdown.js";
import { PEERS, type ChallengeInstance, type Peer, type Standing } from "./official.js";

export interface Outcome extends Pick<Transcript, "claim" | "error"> {
  readonly instance: ChallengeInstance;
  readonly standing: Standing;
}

export const SCORE_HEADER = ["Solved", "Records matched", ...Object.keys(PEERS)];

/** How an answer or a proof goes against the official results, if it does. */
export function contradiction({ instance, standing, claim }: Outcome): string | undefined {
  const { best, proved, satisfiable } = instance;
  if (claim === "unsatisfiable" && satisfiable) return "claims that there is no solution";
  if (claim === "complete" && beats(instance, best, standing)) return `claims that ${standing} is optimal`;
  return proved && beats(instance, standing, best) ? `${standing} beats the proved optimum` : undefined;
}

/** A row under SCORE_HEADER. Against a peer, a solution beats none, and then the objective decides. */
export function score(outcomes: readonly Outcome[]): Cell[] {
  const solved = outcomes.filter(({ standing }) => standing !== undefined);
  const matched = solved.filter(({ instance, standing }) => !beats(instance, instance.best, standing));
  const against = (peer: Peer): Cell => {
    const met = outcomes.filter(({ instance }) => peer in instance.peers);
    const won = met.filter(({ instance, standing }) => isAhead(instance, standing, instance.peers[peer]));
    const lost = met.filter(({ instance, standing }) => isAhead(instance, instance.peers[peer], standing));
    return met.length === 0 ? undefined : `${won.length}–${lost.length}`;
  };
  return [solved.length, matched.length, ...(Object.keys(PEERS) as Peer[]).map(against)];
}

function isAhead(instance: ChallengeInstance, a: Standing, b: Standing): boolean {
  return a !== undefined && (b === undefined || beats(instance, a, b));
}
