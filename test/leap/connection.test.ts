import { execFileSync, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, request } from "node:http";
import { connect, type AddressInfo, type Server } from "node:net";
import { join } from "node:path";
import { pipeline, type Duplex } from "node:stream";
import { createServer as createTlsServer } from "node:tls";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { solveOn } from "./harness.js";
import { leap, useStandIn } from "./stand-in/fixture.js";

useStandIn();

const CREDENTIALS = `Basic ${btoa("user:hunter2")}`;

async function listen(server: Server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return (server.address() as AddressInfo).port;
}

function relay(socket: Duplex, port: string) {
  pipeline(socket, connect(Number(port), "127.0.0.1"), socket, () => {});
}

/** Forwards plain requests to the stand-in, and opens tunnels to loopback for the right password. */
async function startProxy(password = "hunter2") {
  const seen = [];
  const proxy = createServer((incoming, response) => {
    const { method, headers } = incoming;
    seen.push({ method, headers });
    const forward = request(incoming.url!.replace(/^http:\/\/[^/]+/, leap.origin), { method, headers });
    incoming.pipe(forward).on("response", (reply) => reply.pipe(response.writeHead(reply.statusCode!, reply.headers)));
  });
  proxy.on("connect", ({ method, headers, url }, socket) => {
    seen.push({ method, headers });
    if (headers["proxy-authorization"] !== CREDENTIALS)
      return void socket.end("HTTP/1.1 407 No\r\nContent-Length: 0\r\n\r\n");
    socket.write("HTTP/1.1 200 OK\r\n\r\n");
    relay(socket, url!.split(":")[1]);
  });
  return { seen, url: `http://user:${password}@127.0.0.1:${await listen(proxy)}` };
}

describe("a proxy", () => {
  test.each(["DWAVE_API_PROXY", "http_proxy"])("named by %s carries every request", async (variable) => {
    const { seen, url } = await startProxy();
    for (const name of ["no_proxy", "NO_PROXY"]) vi.stubEnv(name, "");
    vi.stubEnv(variable, url);
    expect((await solveOn("hybrid")).solutions).toHaveLength(1);
    expect(seen.map(({ headers }) => headers["proxy-authorization"])).toEqual(leap.requests.map(() => CREDENTIALS));
  });

  test("that refuses a tunnel never sees the token, and its password is not shown", async () => {
    const { seen, url } = await startProxy("mistyped");
    const { error } = await solveOn("qpu", { proxy: url, endpoint: leap.origin.replace("http:", "https:") });
    expect(error).toMatch(/^the proxy refused the user name or password/);
    expect(error).not.toContain("mistyped");
    expect(seen.map(({ method, headers }) => [method, headers["x-auth-token"]])).toEqual([["CONNECT", undefined]]);
  });
});

describe.skipIf(spawnSync("openssl", ["version"]).status !== 0)("over TLS (needs openssl)", () => {
  /** Puts the stand-in behind a self-signed certificate, which it also demands of its clients. */
  async function startTls() {
    const [cert, key] = ["cert.pem", "key.pem"].map((name) => join(leap.home, name));
    const recipe = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=stand-in".split(" ");
    execFileSync("openssl", [...recipe, "-out", cert, "-keyout", key], { stdio: "ignore" });
    const options = { cert: readFileSync(cert), key: readFileSync(key), ca: readFileSync(cert), requestCert: true };
    const port = await listen(createTlsServer(options, (socket) => relay(socket, new URL(leap.origin).port)));
    return { endpoint: `https://127.0.0.1:${port}/sapi/`, identity: `client_cert = ${cert}\nclient_cert_key = ${key}` };
  }

  test.each(["directly", "through a proxy"])("an unknown certificate needs permissive_ssl, %s", async (way) => {
    const { endpoint, identity } = await startTls();
    const proxy = way === "directly" ? undefined : (await startProxy()).url;
    leap.configure(identity);
    expect((await solveOn("qpu", { endpoint, proxy })).error).toMatch(/^no trusted connection to 127.0.0.1/);
    expect(leap.requests).toEqual([]);
    leap.configure(`${identity}\npermissive_ssl = true`);
    expect((await solveOn("qpu", { endpoint, proxy })).solutions).toHaveLength(1);
  });
});
