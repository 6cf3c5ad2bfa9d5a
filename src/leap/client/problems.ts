import { setTimeout as sleep } from "node:timers/promises";
import { QuboError } from "../../support/errors.js";
import { malformedReply, RequestFailure } from "./failures.js";
import { problem, problemList, type Identity, type Problem } from "./replies.js";
import type { Service } from "./service.js";

export interface Submission {
  readonly solver: Identity;
  readonly type: "ising" | "bqm" | "cqm";
  readonly data: object;
  readonly params: object;
  /** Unique, so that the problem can be found if the reply to its submission is lost. */
  readonly label: string;
}

/** The longest that the service holds a poll open, in seconds. */
const LONG_POLL = 30;
/** Milliseconds to pause before each search for a problem whose submission is in doubt. */
const SEARCH_PAUSES = [0, 250, 1000];

/** Sends a problem at most once. A failure whose outcome is "unknown" calls for `findByLabel`. */
export async function submit(
  service: Service,
  submission: Submission,
  signal: AbortSignal,
  cutOff: AbortSignal,
): Promise<Problem> {
  const doing = "submitting the problem";
  const replies = await service.call({
    doing,
    method: "POST",
    route: "problems/",
    mediaType: "problems",
    body: [submission],
    reply: problemList,
    once: true,
    cutOff,
    signal,
  });
  if (replies.length !== 1) throw malformedReply(doing, `it lists ${replies.length} problems`);
  const [reply] = replies;
  if ("id" in reply) return reply;
  const cause = `${service.quote(reply.error_msg)} (code ${reply.error_code})`;
  throw new RequestFailure(offlineOr("Leap did not accept the problem", cause), "refused");
}

export async function findByLabel(service: Service, label: string, signal: AbortSignal): Promise<Problem | undefined> {
  for (const pause of SEARCH_PAUSES) {
    await sleep(pause, undefined, { signal });
    const listed = await service.call({
      doing: "looking for the submitted problem",
      route: `problems/?label=${encodeURIComponent(label)}`,
      mediaType: "problems",
      reply: problemList,
      signal,
    });
    const found = listed.find((entry): entry is Problem => "id" in entry && entry.label === label);
    if (found) return found;
  }
  return undefined;
}

/** The problem's state, with its answer if it is complete. */
export async function load(service: Service, id: string, signal: AbortSignal): Promise<Problem> {
  const doing = `loading problem ${id}`;
  const loaded = await service.call({ doing, route: `problems/${id}/`, mediaType: "problem", reply: problem, signal });
  if (loaded.id !== id) throw malformedReply(doing, "it describes another problem");
  return loaded;
}

export function isFinal({ status }: Problem): boolean {
  return status !== "PENDING" && status !== "IN_PROGRESS";
}

/** Waits by long polling until the problem is complete, has failed or was cancelled. */
export async function awaitEnd(service: Service, start: Problem, signal: AbortSignal): Promise<Problem> {
  const { pollingTimeout } = service.settings;
  const giveUp = performance.now() + 1000 * pollingTimeout;
  const doing = `waiting for problem ${start.id}`;
  const late = `no answer from Leap within the polling_timeout of ${pollingTimeout} s`;
  let state = start;
  for (let round = 0; !isFinal(state); round++) {
    const asked = performance.now();
    if (asked >= giveUp) throw new QuboError(late);
    const wait = Math.min(LONG_POLL, Math.ceil((giveUp - asked) / 1000));
    const route = `problems/?id=${start.id}&timeout=${wait}`;
    const listed = await service
      .call({ doing, route, mediaType: "problems", reply: problemList, wait, giveUp, signal })
      .catch((error: unknown) => {
        throw error instanceof RequestFailure && performance.now() >= giveUp
          ? new QuboError(`${late}: ${error.message}`)
          : error;
      });
    const entry = listed.find((candidate) => !("id" in candidate) || candidate.id === start.id);
    if (!entry) throw malformedReply(doing, "the problem is not in it");
    if (!("id" in entry))
      throw new QuboError(`Leap reported an error while ${doing}: ${service.quote(entry.error_msg)}`);
    state = entry;
    // A service that answers at once, instead of holding the poll, is asked less and less often.
    const pause = asked + Math.min(50 * 1.3 ** round, 1000 * wait) - performance.now();
    if (!isFinal(state) && pause > 0) await sleep(pause, undefined, { signal });
  }
  return state;
}

/** The answer of a problem that has ended, or the reason that it has none. */
export async function answerOf(service: Service, ended: Problem, signal: AbortSignal): Promise<unknown> {
  if (ended.status === "CANCELLED") throw new QuboError("the problem was cancelled on Leap");
  if (ended.status === "FAILED") {
    throw new QuboError(
      offlineOr("the problem failed on Leap", service.quote(ended.error_message ?? "no reason given")),
    );
  }
  return ended.answer ?? (await load(service, ended.id, signal)).answer;
}

/** True if the problem was withdrawn. One that has begun to run may still complete, and be charged. */
export async function cancel(service: Service, id: string, signal: AbortSignal): Promise<boolean> {
  const [reply] = await service.call({
    doing: `cancelling problem ${id}`,
    method: "DELETE",
    route: "problems/",
    mediaType: "problems",
    body: [id],
    reply: problemList,
    signal,
  });
  return reply !== undefined && "id" in reply && reply.status === "CANCELLED";
}

function offlineOr(heading: string, cause: string): string {
  return `${/solver is offline/i.test(cause) ? "the Leap solver went offline" : heading}: ${cause}`;
}
