import { QuboError } from "../../support/errors.js";

/**
 * What is known of a failed request.
 * - unsent: it never left, so anything may be sent again.
 * - refused: the service turned it down for good.
 * - throttled: the service turned it down for now.
 * - unknown: it may have taken effect.
 */
export type Outcome = "unsent" | "refused" | "throttled" | "unknown";

export class RequestFailure extends QuboError {
  constructor(
    cause: string,
    readonly outcome: Outcome,
    readonly status?: number,
    /** In seconds. */
    readonly retryAfter?: number,
  ) {
    super(cause);
  }
}

const MEANINGS: Readonly<Record<number, string>> = {
  401: "Leap refused the token; check it, and that it belongs to this region",
  403: "Leap denied access; check the account's solver access and remaining time",
  404: "Leap does not know what was asked for, or this account may not see it",
  407: "the proxy refused the user name or password",
  410: "Leap no longer keeps this problem",
  413: "the problem is too large for Leap",
  415: "Leap no longer speaks version 3 of its protocol; look for a newer qubo-ts",
  429: "Leap is limiting the rate of requests; try again later",
};

export function statusFailure(status: number, doing: string, detail: string, retryAfter?: number): RequestFailure {
  const meaning =
    status >= 500
      ? "Leap had a server error"
      : status < 400
        ? "Leap's endpoint redirects elsewhere, and the token is never sent on; set the endpoint to the new address"
        : (MEANINGS[status] ?? "Leap rejected the request");
  const outcome = status === 429 ? "throttled" : status >= 500 || status === 408 ? "unknown" : "refused";
  return new RequestFailure(
    `${meaning} (HTTP ${status} while ${doing}${detail && `: ${detail}`})`,
    outcome,
    status,
    retryAfter,
  );
}

/** `stage` tells how far the exchange had come. The error's own text is left out, as it may quote a secret. */
export function networkFailure(
  error: unknown,
  host: string,
  doing: string,
  stage: "asking" | "reading",
): RequestFailure {
  const { code = "no error code", erroredSysCall } = error as { code?: string; erroredSysCall?: string };
  const where = `(${code} while ${doing})`;
  if (stage === "reading") return new RequestFailure(`Leap's reply was cut short ${where}`, "unknown");
  if (/CERT|SIGNATURE|OSSL/.test(code))
    return new RequestFailure(`no trusted connection to ${host} ${where}`, "refused");
  if (erroredSysCall === "connect" || ["ECONNREFUSED", "ENOTFOUND", "EAI_AGAIN"].includes(code)) {
    return new RequestFailure(`cannot reach Leap at ${host} ${where}`, "unsent");
  }
  return new RequestFailure(`the connection to Leap was lost ${where}`, "unknown");
}

export class MalformedReply extends RequestFailure {}

export function malformedReply(doing: string, fault: string): RequestFailure {
  return new MalformedReply(`Leap's reply is malformed (${fault}, while ${doing})`, "unknown");
}
