import type { Agent } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import fetch, { type Response } from "node-fetch";
import type { Settings } from "../config/settings.js";
import { agentFor } from "./agent.js";
import { MalformedReply, malformedReply, networkFailure, RequestFailure, statusFailure } from "./failures.js";
import { parseReply, type Schema } from "./replies.js";

export interface Call<Reply> {
  /** Completes "while ..." in a message. */
  readonly doing: string;
  readonly method?: "GET" | "POST" | "PUT" | "DELETE";
  readonly route: string;
  /** The TYPE of `application/vnd.dwave.sapi.TYPE+json`, asked for and expected at version 3. */
  readonly mediaType?: string;
  readonly headers?: Readonly<Record<string, string>>;
  /** Sent as it is if it is a buffer, and otherwise as JSON. */
  readonly body?: unknown;
  readonly reply: Schema<Reply>;
  /** Seconds for which the service may hold the request open. */
  readonly wait?: number;
  /** A repeat could cost money, so it is sent again only if it never left. */
  readonly once?: boolean;
  /** The problem is paid for, so an outage is ridden out until this time of `performance.now()`, whatever the count of retries. */
  readonly giveUp?: number;
  readonly signal?: AbortSignal;
  /** If given, a request under way outlasts `signal`, and fails when this fires. */
  readonly cutOff?: AbortSignal;
}

/** In bytes a second. A large request gets the time that it needs at this rate, beyond the timeout. */
const SLOWEST_LINK = 50_000;
const LONGEST_TIMER = 2 ** 31 - 1;

/** One HTTP endpoint of Leap: authentication, timeouts, retries and checked replies. */
export class Service {
  private readonly agent: Agent;
  private readonly notices = new Set<string>();

  constructor(
    private readonly endpoint: string,
    readonly settings: Settings,
    private readonly credentials: Readonly<Record<string, string>>,
    private readonly report: (message: string) => void,
  ) {
    this.agent = agentFor(endpoint, settings);
  }

  /** Makes text from the service fit to show: no token, no control characters, and not too long. */
  quote(text: string): string {
    const clean = text
      .replaceAll(this.settings.token, "[token]")
      .replace(/[\p{C}\s]+/gu, " ")
      .trim();
    return clean.length > 300 ? `${clean.slice(0, 300)}...` : clean;
  }

  async call<Reply>(call: Call<Reply>): Promise<Reply> {
    const { retries, backoffFactor, backoffMax } = this.settings;
    for (let attempt = 0; ; attempt++) {
      try {
        return await this.attempt(call);
      } catch (error) {
        if (!(error instanceof RequestFailure)) throw error;
        // A reply that arrives whole and makes no sense is no outage.
        const end = (error instanceof MalformedReply ? undefined : call.giveUp) ?? (attempt < retries ? Infinity : 0);
        if (performance.now() >= end) throw error;
        if (call.once ? error.outcome !== "unsent" : error.outcome === "refused") throw error;
        const pause = Math.min(Math.max(error.retryAfter ?? 0, backoffFactor * 2 ** attempt), backoffMax);
        await sleep(Math.min(1000 * pause, end - performance.now() + 1), undefined, { signal: call.signal });
      }
    }
  }

  private async attempt<Reply>(call: Call<Reply>): Promise<Reply> {
    const { doing, mediaType } = call;
    const { response, text } = await this.exchange(call);
    this.warnOfWithdrawal(response);
    if (!response.ok) throw statusFailure(response.status, doing, this.quote(errorText(text)), retryAfter(response));
    if (mediaType && !isVersion3(response.headers.get("content-type") ?? "", mediaType)) {
      throw malformedReply(doing, `its media type is not ${mediaType} at version 3`);
    }
    const json = parseJson(text);
    if (json === undefined) throw malformedReply(doing, "it is not complete JSON");
    const refusal = errorMessage(json);
    if (refusal === undefined) return parseReply(call.reply, json, doing);
    throw new RequestFailure(`Leap reported an error while ${doing}: ${this.quote(refusal)}`, "refused");
  }

  private async exchange(call: Call<unknown>): Promise<{ response: Response; text: string }> {
    const { doing, method, route, mediaType, signal, cutOff } = call;
    signal?.throwIfAborted();
    const body = Buffer.isBuffer(call.body)
      ? call.body
      : call.body === undefined
        ? undefined
        : JSON.stringify(call.body);
    const headers = {
      "user-agent": "qubo-ts",
      ...this.settings.headers,
      ...(mediaType && { accept: `${fullType(mediaType)}; version=3.0.0` }),
      ...(body && { "content-type": typeof body === "string" ? "application/json" : "application/octet-stream" }),
      ...call.headers,
      ...this.credentials,
    };
    const seconds = this.settings.requestTimeout + (call.wait ?? 0) + (body?.length ?? 0) / SLOWEST_LINK;
    const stopper = new AbortController();
    const stop = (): void => stopper.abort();
    const timer = setTimeout(stop, Math.min(1000 * seconds, LONGEST_TIMER));
    (cutOff ?? signal)?.addEventListener("abort", stop);
    const url = new URL(route, this.endpoint);
    let response: Response | undefined;
    try {
      response = await fetch(url, {
        method,
        headers,
        body,
        agent: this.agent,
        redirect: "manual",
        signal: stopper.signal,
      });
      return { response, text: await response.text() };
    } catch (error) {
      if (!cutOff) signal?.throwIfAborted();
      if (!stopper.signal.aborted) throw networkFailure(error, url.host, doing, response ? "reading" : "asking");
      throw new RequestFailure(`Leap did not reply in time while ${doing}`, "unknown");
    } finally {
      clearTimeout(timer);
      (cutOff ?? signal)?.removeEventListener("abort", stop);
    }
  }

  private warnOfWithdrawal({ headers }: Response): void {
    // A structured list: commas part its members, except within quotes.
    for (const [member] of (headers.get("x-deprecation") ?? "").matchAll(/(?:"(?:[^"\\]|\\.)*"|[^,"])+/g)) {
      const notice = this.quote(member);
      if (notice && this.notices.size < this.notices.add(notice).size)
        this.report(`Leap announces a withdrawal: ${notice}`);
    }
  }
}

function fullType(mediaType: string): string {
  return `application/vnd.dwave.sapi.${mediaType}+json`;
}

function isVersion3(contentType: string, mediaType: string): boolean {
  const [type, ...parameters] = contentType.split(";").map((part) => part.trim().toLowerCase());
  const version = parameters.find((parameter) => parameter.startsWith("version="));
  return type === fullType(mediaType) && /^version="?3(\.|"|$)/.test(version ?? "");
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function errorMessage(json: unknown): string | undefined {
  const message = (json as { error_msg?: unknown } | null | undefined)?.error_msg;
  return typeof message === "string" ? message : undefined;
}

function errorText(text: string): string {
  const json = parseJson(text);
  return errorMessage(Array.isArray(json) ? json[0] : json) ?? text;
}

/** The header holds seconds or a date. */
function retryAfter({ headers }: Response): number | undefined {
  const value = headers.get("retry-after") ?? "";
  return (/^\d+$/.test(value) ? Number(value) : (Date.parse(value) - Date.now()) / 1000) || undefined;
}
