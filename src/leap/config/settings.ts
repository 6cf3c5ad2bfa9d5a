import { QuboError } from "../../support/errors.js";
import type { LeapOptions } from "../options.js";
import type { Environment } from "./folders.js";
import { loadProfile, type Lookup } from "./profile.js";

const DEFAULT_REGION = "na-west-1";
const DEFAULT_ENDPOINT = "https://cloud.dwavesys.com/sapi/";
const DEFAULT_METADATA_ENDPOINT = "https://cloud.dwavesys.com/metadata/v1/";

/** How to reach an account. Times are in seconds. */
export interface Settings {
  readonly token: string;
  /** Undefined if the metadata service has to be asked for the region's endpoint. */
  readonly endpoint?: string;
  readonly region: string;
  readonly metadataEndpoint: string;
  readonly solver?: string;
  readonly proxy?: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly permissiveSsl: boolean;
  readonly clientCert?: string;
  readonly clientCertKey?: string;
  readonly requestTimeout: number;
  readonly pollingTimeout: number;
  readonly retries: number;
  readonly backoffFactor: number;
  readonly backoffMax: number;
}

export function loadSettings(options: LeapOptions, env: Environment = process.env): Settings {
  const lookup = loadProfile(options, env);
  const region = lookup("region") ?? DEFAULT_REGION;
  const metadata = lookup("metadata_api_endpoint") ?? DEFAULT_METADATA_ENDPOINT;
  const usual = region === DEFAULT_REGION && metadata === DEFAULT_METADATA_ENDPOINT;
  const endpoint =
    lookup("endpoint") ?? besideLeapApi(lookup("leap_api_endpoint")) ?? (usual ? DEFAULT_ENDPOINT : undefined);
  if (lookup("client_cert_key") && !lookup("client_cert")) throw badSetting("client_cert_key", "needs client_cert");
  return {
    token: checkedToken(lookup("token")),
    endpoint: endpoint && checkedEndpoint(endpoint, "endpoint"),
    region,
    metadataEndpoint: checkedEndpoint(metadata, "metadata_api_endpoint"),
    solver: lookup("solver"),
    proxy: lookup("proxy"),
    headers: parseHeaders(lookup("headers")),
    permissiveSsl: booleanOf(lookup, "permissive_ssl"),
    clientCert: lookup("client_cert"),
    clientCertKey: lookup("client_cert_key"),
    requestTimeout: numberOf(lookup, "request_timeout") || 60,
    pollingTimeout: numberOf(lookup, "polling_timeout") ?? Infinity,
    retries: numberOf(lookup, "http_retry_total") ?? 10,
    backoffFactor: numberOf(lookup, "http_retry_backoff_factor") ?? 0.01,
    backoffMax: numberOf(lookup, "http_retry_backoff_max") ?? 60,
  };
}

/** The value is never shown: a misplaced line can put the token into any setting. */
function badSetting(key: string, cause: string): QuboError {
  return new QuboError(`the Leap setting "${key}" ${cause}`);
}

function checkedToken(token: string | undefined): string {
  if (token === undefined) {
    throw new QuboError('no Leap token: set DWAVE_API_TOKEN, or put "token = ..." in a profile of dwave.conf');
  }
  if (/[^\x21-\x7e]/.test(token)) {
    throw badSetting("token", "holds a space or a character outside ASCII; a comment needs a line of its own");
  }
  return token;
}

/** Returns the address with the final slash that relative routes need. */
export function checkedEndpoint(address: string, key: string): string {
  const url = URL.canParse(address) && !/\s/.test(address) ? new URL(address) : undefined;
  if (!url || url.username || url.password || url.search || url.hash) throw badSetting(key, "is not a plain URL");
  const loopback = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(url.hostname);
  if (url.protocol !== "https:" && !(url.protocol === "http:" && loopback)) {
    throw badSetting(key, "must start with https://, or the token could be read on its way");
  }
  return url.origin + url.pathname.replace(/\/?$/, "/");
}

/** Ocean takes the solver API to be on the same host as a configured Leap API. */
function besideLeapApi(address: string | undefined): string | undefined {
  return address && new URL("/sapi/", checkedEndpoint(address, "leap_api_endpoint")).href;
}

function parseHeaders(text: string = ""): Record<string, string> {
  const lines = text.split(/\r?\n/).filter((line) => line.trim() !== "");
  return Object.fromEntries(
    lines.map((line) => {
      const match = /^([\w!#$%&'*+.^`|~-]+)\s*:([\t\x20-\x7e]*)$/.exec(line.trim());
      if (!match) throw badSetting("headers", 'needs one "Name: value" a line, in ASCII');
      return [match[1].toLowerCase(), match[2].trim()];
    }),
  );
}

/** Of Ocean's pair of connect and read timeouts, such as `(60, 120)`, the longer counts. */
function numberOf(lookup: Lookup, key: string): number | undefined {
  const text = lookup(key);
  if (text === undefined || text === "None") return undefined;
  const parts = text.replace(/^\((.*)\)$/, "$1").split(",");
  const value = parts.reduce((most, part) => Math.max(most, /^\s*[\d.]/.test(part) ? Number(part) : NaN), 0);
  if (!Number.isFinite(value)) throw badSetting(key, "must be a number, 0 or more");
  return value;
}

function booleanOf(lookup: Lookup, key: string): boolean {
  const text = lookup(key) ?? "false";
  if (/^(true|on|yes|1)$/i.test(text)) return true;
  if (/^(false|off|no|0)$/i.test(text)) return false;
  throw badSetting(key, "must be true or false");
}
