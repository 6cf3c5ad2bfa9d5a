import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { QuboError } from "../../support/errors.js";
import { readText } from "../../support/text.js";
import type { LeapOptions } from "../options.js";
import { configPaths, expandPath, type Environment } from "./folders.js";
import { interpolate, parseIni, SHARED_SECTION, type Sections } from "./ini.js";

/** The value of a key of `dwave.conf`, or undefined if it is unset or empty. */
export type Lookup = (key: string) => string | undefined;

/** Looks a key up in the options, then in the environment, then in the chosen profile of the files. */
export function loadProfile(options: LeapOptions, env: Environment): Lookup {
  const { token, endpoint, region, proxy, solver } = options;
  const stored = chooseProfile(readFiles(options, env), options.profile || env.DWAVE_PROFILE);
  const levels: Lookup[] = [
    lookupIn({ token, endpoint, region, proxy, solver }),
    lookupIn({
      token: env.DWAVE_API_TOKEN,
      endpoint: env.DWAVE_API_ENDPOINT,
      region: env.DWAVE_API_REGION,
      proxy: env.DWAVE_API_PROXY,
      solver: env.DWAVE_API_SOLVER,
      headers: env.DWAVE_API_HEADERS,
      metadata_api_endpoint: env.DWAVE_METADATA_API_ENDPOINT,
      leap_api_endpoint: env.DWAVE_LEAP_API_ENDPOINT,
    }),
    (key) => (stored.has(key) && interpolate(stored, key).trim()) || undefined,
  ];
  return (key) => {
    // Setting an endpoint or a region hides both at the levels below.
    const together = key === "endpoint" || key === "region" ? ["endpoint", "region"] : [key];
    return levels.find((level) => together.some(level))?.(key);
  };
}

function lookupIn(values: Environment): Lookup {
  return (key) => values[key]?.trim() || undefined;
}

function readFiles({ configFile }: LeapOptions, env: Environment): Sections {
  const named = configFile || env.DWAVE_CONFIG_FILE;
  const paths = named ? [resolve(expandPath(named, env))] : configPaths(env).filter((path) => existsSync(path));
  const merged: Sections = new Map();
  for (const path of paths) {
    for (const [name, section] of parseIni(readText(path), path)) {
      merged.set(name, new Map([...(merged.get(name) ?? []), ...section]));
    }
  }
  return merged;
}

function chooseProfile(sections: Sections, asked: string | undefined): Map<string, string> {
  const shared = sections.get(SHARED_SECTION) ?? new Map<string, string>();
  const names = [...sections.keys()].filter((name) => name !== SHARED_SECTION);
  const name = asked || (shared.get("profile") ?? names[0]);
  if (!name || name === SHARED_SECTION) return shared;
  const section = sections.get(name);
  if (section) return new Map([...shared, ...section]);
  // An indented line joins the value above it, so only the first line is sure to be a name.
  const shown = name.split("\n")[0];
  throw new QuboError(`dwave.conf has no profile "${shown}"; its profiles are: ${names.join(", ") || "none"}`);
}
