import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { Account } from "./account.js";
import { demand, Refusal } from "./checks.js";

export const TOKEN = "DEV-0123456789abcdef0123456789abcdef01234567";

/** Each step's request, and the TYPE in its media type. */
const ROUTES = {
  regions: [/^GET \/metadata\/v1\/regions\/$/],
  solvers: [/^GET \/sapi\/solvers\/remote\/$/, "solver-definition-list"],
  submit: [/^POST \/sapi\/problems\/$/, "problems"],
  poll: [/^GET \/sapi\/problems\/\?(id=.*)$/, "problems"],
  find: [/^GET \/sapi\/problems\/\?label=([^&]+)$/, "problems"],
  load: [/^GET \/sapi\/problems\/([\w-]+)\/$/, "problem"],
  cancel: [/^DELETE \/sapi\/problems\/$/, "problems"],
  open: [/^POST \/sapi\/bqm\/multipart$/],
  part: [/^PUT \/sapi\/bqm\/multipart\/([\w-]+)\/part\/(\d+)$/],
  status: [/^GET \/sapi\/bqm\/multipart\/([\w-]+)\/status$/],
  combine: [/^POST \/sapi\/bqm\/multipart\/([\w-]+)\/combine$/],
} satisfies Record<string, [RegExp, string?]>;

export type Step = keyof typeof ROUTES;

export interface Fault {
  /** The request takes effect first. */
  late?: boolean;
  /** Runs first, and may delay the reply. */
  before?: () => unknown;
  connection?: "drop" | "cut" | "hang";
  status?: number;
  headers?: Record<string, string>;
  body?: string;
}

/** A Leap service on loopback. It checks each request, and samples the problems that it is sent. */
export class StandIn extends Account {
  readonly requests: { step: Step; headers: IncomingMessage["headers"] }[] = [];
  /** The client's breaches of the protocol. */
  readonly violations: string[] = [];
  readonly home = mkdtempSync(join(tmpdir(), "qubo-ts-leap-"));
  private readonly faults = new Map<Step, Fault[]>();
  readonly server = createServer((request, response) => void this.serve(request, response));

  get origin() {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  /** Sends a client here, and keeps it from the user's own settings, proxies and cache. */
  get env() {
    const inherited = Object.keys(process.env).filter((name) => name.startsWith("DWAVE_"));
    const folders = ["HOME", "USERPROFILE", "LOCALAPPDATA", "XDG_CONFIG_HOME", "XDG_CONFIG_DIRS", "XDG_CACHE_HOME"];
    return {
      ...Object.fromEntries(inherited.map((name) => [name, ""])),
      ...Object.fromEntries(folders.map((name) => [name, this.home])),
      DWAVE_CONFIG_FILE: join(this.home, "dwave.conf"),
      DWAVE_API_ENDPOINT: `${this.origin}/sapi`,
      DWAVE_METADATA_API_ENDPOINT: `${this.origin}/metadata/v1/`,
      DWAVE_API_TOKEN: TOKEN,
      no_proxy: "*",
    };
  }

  /** Writes the client's dwave.conf. Its retries are few and quick. */
  configure(lines = "") {
    const shared = "[defaults]\nhttp_retry_total = 3\nhttp_retry_backoff_factor = 0.001\n";
    writeFileSync(join(this.home, "dwave.conf"), `${shared}[test]\n${lines}\n`);
  }

  /** Spoils the next requests of a step. */
  inject(step: Step, fault: Fault, times = 1) {
    this.faults.set(step, [...(this.faults.get(step) ?? []), ...Array(times).fill(fault)]);
  }

  count(step: Step) {
    return this.requests.filter((request) => request.step === step).length;
  }

  async until(step: Step) {
    while (this.count(step) === 0) await sleep(2);
  }

  async close() {
    this.server.close().closeAllConnections();
    await once(this.server, "close");
    rmSync(this.home, { recursive: true, force: true });
  }

  private async serve(request: IncomingMessage, response: ServerResponse) {
    try {
      const body = await buffer(request);
      const line = `${request.method} ${request.url}`;
      const step = (Object.keys(ROUTES) as Step[]).find((name) => ROUTES[name][0].test(line));
      demand(step, `no route for ${line}`, 404);
      const [pattern, type] = ROUTES[step];
      const mediaType = type && `application/vnd.dwave.sapi.${type}+json; version=3.0.0`;
      this.requests.push({ step, headers: request.headers });
      checkHeaders(step, request.headers, mediaType);

      const fault = this.faults.get(step)?.shift();
      const json = body.length > 0 && step !== "part";
      demand(!json || request.headers["content-type"] === "application/json", "the body is not declared as JSON");
      const act = () => this.act(step, pattern.exec(line)!.slice(1), json ? JSON.parse(`${body}`) : body, request);
      const result = !fault || fault.late ? await act() : undefined;
      await fault?.before?.();
      if (fault?.connection === "drop") request.socket.destroy();
      else if (fault?.connection !== "hang") reply(response, JSON.stringify(result ?? {}), mediaType, fault);
    } catch (error) {
      const { code, message, expected } = error instanceof Refusal ? error : new Refusal(400, String(error));
      if (!expected) this.violations.push(message);
      reply(response, JSON.stringify({ error_code: code, error_msg: message }), undefined, { status: code });
    }
  }

  private act(step: Step, [first, second]: string[], body, request: IncomingMessage) {
    const actions = {
      regions: () =>
        ["na-west-1", "eu-central-1"].map((code) => ({ code, name: code, endpoint: `${this.origin}/sapi/` })),
      solvers: () => this.solvers,
      submit: () => this.submit(body),
      poll: () => this.poll(new URLSearchParams(first), () => request.socket.destroyed),
      find: () => this.find(decodeURIComponent(first)),
      load: () => this.load(first),
      cancel: () => this.cancel(body),
      open: () => this.open(body),
      part: () => this.upload(first).put(Number(second), body, request.headers),
      status: () => this.upload(first).status(),
      combine: () => this.combine(first, body),
    };
    return actions[step]();
  }
}

function checkHeaders(step: Step, headers: IncomingMessage["headers"], mediaType?: string) {
  const token = headers["x-auth-token"];
  if (step === "regions") {
    demand(token === undefined, "the metadata service was sent the token");
    return demand(headers.accept === "application/vnd.dwave.metadata.regions+json", "Accept is wrong", 415);
  }
  // The token is echoed, to catch a client that passes on what it is told.
  if (token !== TOKEN) throw new Refusal(401, `Invalid token ${token}`, true);
  demand(!mediaType || headers.accept === mediaType, "Accept is wrong", 415);
}

function reply(response: ServerResponse, text: string, mediaType = "application/json", fault: Fault = {}) {
  const body = Buffer.from(fault.body ?? text);
  const headers = { "content-type": `${mediaType}; charset=utf-8`, "content-length": body.length, ...fault.headers };
  response.writeHead(fault.status ?? 200, headers);
  if (fault.connection === "cut") response.write(body.subarray(0, body.length >> 1), () => response.destroy());
  else response.end(body);
}

/** `full` gives a P16 and a Z12 and long anneals, in place of a P3 and a Z1 and short ones. */
export async function startStandIn({ full = false } = {}) {
  const standIn = new StandIn(full);
  standIn.configure();
  await once(standIn.server.listen(0, "127.0.0.1"), "listening");
  return standIn;
}
