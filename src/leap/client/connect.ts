import * as v from "valibot";
import { QuboError } from "../../support/errors.js";
import { checkedEndpoint, loadSettings, type Settings } from "../config/settings.js";
import type { LeapOptions } from "../options.js";
import { Service } from "./service.js";

/** The solver API of the account that the options, the environment and `dwave.conf` describe. */
export async function connect(options: LeapOptions, signal?: AbortSignal): Promise<Service> {
  const settings = loadSettings(options);
  const report = options.report ?? ((): void => {});
  const endpoint = settings.endpoint ?? (await regionEndpoint(settings, report, signal));
  return new Service(endpoint, settings, { "x-auth-token": settings.token }, report);
}

/** If the metadata service is down the run fails, so that no problem goes to a region that was not chosen. */
async function regionEndpoint(
  settings: Settings,
  report: (message: string) => void,
  signal?: AbortSignal,
): Promise<string> {
  const metadata = new Service(settings.metadataEndpoint, settings, {}, report);
  const regions = await metadata.call({
    doing: "looking up the region's endpoint",
    route: "regions/",
    headers: { accept: "application/vnd.dwave.metadata.regions+json" },
    reply: v.array(v.object({ code: v.string(), endpoint: v.string() })),
    signal,
  });
  const region = regions.find(({ code }) => code === settings.region);
  if (region) return checkedEndpoint(region.endpoint, "region");
  const known = regions.map(({ code }) => code).join(", ");
  throw new QuboError(metadata.quote(`Leap has no region "${settings.region}"; its regions are: ${known}`));
}
