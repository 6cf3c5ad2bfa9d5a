import { Agent as HttpAgent } from "node:http";
import { Agent as HttpsAgent, type AgentOptions } from "node:https";
import { HttpProxyAgent } from "http-proxy-agent";
import { HttpsProxyAgent } from "https-proxy-agent";
import { getProxyForUrl } from "proxy-from-env";
import { QuboError } from "../../support/errors.js";
import { readText } from "../../support/text.js";
import type { Settings } from "../config/settings.js";

/** A proxy agent's own TLS options are for the proxy. This one applies them to the server beyond it as well. */
class TunnelAgent extends HttpsProxyAgent<string> {
  constructor(
    proxy: string,
    private readonly tls: AgentOptions,
  ) {
    super(proxy, { rejectUnauthorized: tls.rejectUnauthorized });
  }

  override connect(
    ...[request, options]: Parameters<HttpsProxyAgent<string>["connect"]>
  ): ReturnType<HttpsProxyAgent<string>["connect"]> {
    return super.connect(request, Object.assign({}, options, this.tls));
  }
}

/** No connection is kept alive: a reused one may have gone stale, which would leave a submission in doubt. */
export function agentFor(endpoint: string, settings: Settings): HttpAgent {
  const secure = endpoint.startsWith("https:");
  const proxy = settings.proxy ?? getProxyForUrl(endpoint);
  if (!proxy) return secure ? new HttpsAgent(tlsOptions(settings)) : new HttpAgent();
  const address = proxy.includes("://") ? proxy : `http://${proxy}`;
  if (!/^https?:\S+$/i.test(address) || !URL.canParse(address)) {
    throw new QuboError("the proxy for Leap must be an http:// or https:// URL");
  }
  return secure ? new TunnelAgent(address, tlsOptions(settings)) : new HttpProxyAgent(address);
}

function tlsOptions({ permissiveSsl, clientCert, clientCertKey }: Settings): AgentOptions {
  const identity = clientCert && { cert: readText(clientCert), key: readText(clientCertKey ?? clientCert) };
  return { rejectUnauthorized: !permissiveSsl, ...identity };
}
