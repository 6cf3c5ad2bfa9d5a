import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setImmediate } from "node:timers/promises";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { configPaths } from "../../src/leap/config/folders.js";
import { parseIni } from "../../src/leap/config/ini.js";
import { loadSettings } from "../../src/leap/config/settings.js";
import { QuboError } from "../../src/support/errors.js";

// These tests only resolve settings. They send no request.
const home = mkdtempSync(join(tmpdir(), "qubo-ts-config-"));
afterAll(() => rmSync(home, { recursive: true }));

function write(name: string, content: string | Uint8Array) {
  const path = join(home, name);
  mkdirSync(dirname(path), { recursive: true });
  // Overwriting in place makes some file systems flush, which would slow the fuzzing.
  rmSync(path, { force: true });
  writeFileSync(path, content);
  return path;
}

const load = (content, env = {}, options = {}) =>
  loadSettings(options, { HOME: home, DWAVE_CONFIG_FILE: write("dwave.conf", content), ...env });

const ENCODINGS = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a BOM and CRLF": (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`),
  "UTF-16LE": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
};

describe("dwave.conf", () => {
  const text = `[defaults]
# a comment
Token = shared
[first]
solver: name;graph_id=7
proxy = http://user:50%%@proxy.invalid/%(token)s
headers = A: 1

    ; another comment
    B: x:y
request_timeout = (5, 9.5)
[second]
token = own
permissive_ssl = On
`;

  test.each(Object.entries(ENCODINGS))("is read in %s", (_, encode) => {
    expect(load(encode(text))).toMatchObject({
      token: "shared",
      solver: "name;graph_id=7",
      proxy: "http://user:50%@proxy.invalid/shared",
      headers: { a: "1", b: "x:y" },
      requestTimeout: 9.5,
      permissiveSsl: false,
    });
  });

  test("the profile is the option's, the environment's, the default's, or the first", () => {
    const chosen = text.replace("# a comment", "profile = second");
    expect(load(chosen)).toMatchObject({ token: "own", permissiveSsl: true });
    expect(load(chosen, { DWAVE_PROFILE: "first" }).token).toBe("shared");
    expect(load(chosen, { DWAVE_PROFILE: "first" }, { profile: "second" }).token).toBe("own");
    expect(load("[defaults]\ntoken = alone").token).toBe("alone");
    expect(() => load(text, { DWAVE_PROFILE: "third" })).toThrow('no profile "third"; its profiles are: first, second');
  });

  test.each([
    ["token = x", "dwave.conf:1: expected a [profile]"],
    ["[a]\n\nx", 'dwave.conf:3: expected "key = value"'],
    ["[a]\n[a]", "dwave.conf:2: this profile is defined twice"],
    ["[a]\ntoken = x\nTOKEN = y", "dwave.conf:3: this key is set twice"],
    ["[a]\ntoken =", "no Leap token"],
    ["[a]\ntoken = x # mine", "a comment needs a line of its own"],
    ["[a]\ntoken = %(token)s", "leads back to itself"],
    ["[a]\ntoken = x\nrequest_timeout = -1", '"request_timeout" must be a number'],
    ["[a]\ntoken = x\npermissive_ssl = maybe", "true or false"],
    ["[a]\ntoken = x\nheaders = none", '"Name: value"'],
    ["[a]\ntoken = x\nclient_cert_key = key.pem", "needs client_cert"],
    ["[a]\ntoken = x\nendpoint = nowhere", "not a plain URL"],
    ["[a]\ntoken = x\nendpoint = http://leap.invalid/", "must start with https://"],
  ])("%j is refused", (content, message) => expect(() => load(content)).toThrow(message));

  test("a named file must exist", () => {
    expect(() => load(text, { DWAVE_CONFIG_FILE: "~/absent.conf" })).toThrow(
      `${join(home, "absent.conf")}: there is no such file`,
    );
  });

  test.runIf(process.platform === "linux")("the user's file overrides the system's, key by key", () => {
    write("system/dwave/dwave.conf", "[a]\ntoken = system\nsolver = kept");
    write(".config/dwave/dwave.conf", "[a]\ntoken = user");
    const settings = loadSettings({}, { HOME: home, XDG_CONFIG_DIRS: join(home, "system") });
    expect(settings).toMatchObject({ token: "user", solver: "kept" });
  });

  test.each([
    ["linux", "/etc/xdg/dwave/dwave.conf", "/h/.config/dwave/dwave.conf"],
    ["darwin", "/Library/Application Support/dwave/dwave.conf", "/h/Library/Application Support/dwave/dwave.conf"],
    [
      "win32",
      "C:\\ProgramData\\dwavesystem\\dwave\\dwave.conf",
      "C:\\h\\AppData\\Local\\dwavesystem\\dwave\\dwave.conf",
    ],
  ])("is looked for where Ocean keeps it on %s", (platform, system, user) => {
    expect(configPaths({ HOME: "/h", USERPROFILE: "C:\\h" }, platform)).toEqual([system, user, "dwave.conf"]);
  });
});

describe("precedence", () => {
  const file = "[a]\ntoken = file\nendpoint = https://file.invalid/sapi\nregion = file-region";

  test("is option, environment, file, and an empty value is unset", () => {
    expect(load(file, { DWAVE_API_TOKEN: "env" }, { token: "option" }).token).toBe("option");
    expect(load(file, { DWAVE_API_TOKEN: "env" }, { token: "" }).token).toBe("env");
    expect(load(file, { DWAVE_API_TOKEN: "" }).token).toBe("file");
  });

  test("endpoint and region are a pair", () => {
    expect(load(file).endpoint).toBe("https://file.invalid/sapi/");
    expect(load(file, { DWAVE_API_REGION: "eu-central-1" })).toMatchObject({
      endpoint: undefined,
      region: "eu-central-1",
    });
    expect(load(file, { DWAVE_API_REGION: "eu-central-1" }, { endpoint: "https://o.invalid" }).endpoint).toBe(
      "https://o.invalid/",
    );
    expect(load("[a]\ntoken = x\nleap_api_endpoint = https://l.invalid/leap/api").endpoint).toBe(
      "https://l.invalid/sapi/",
    );
  });

  test("the defaults are Ocean's", () => {
    expect(load("[a]\ntoken = x")).toMatchObject({
      endpoint: "https://cloud.dwavesys.com/sapi/",
      metadataEndpoint: "https://cloud.dwavesys.com/metadata/v1/",
      region: "na-west-1",
      requestTimeout: 60,
      pollingTimeout: Infinity,
    });
  });
});

describe("fuzzing", () => {
  const numRuns = Number(process.env.FUZZ_RUNS ?? 500);
  const SECRET = "DEV-secret";
  const keys = [
    "token",
    "endpoint",
    "region",
    "profile",
    "headers",
    "solver",
    "proxy",
    "request_timeout",
    "permissive_ssl",
  ];
  const pieces = [
    "[",
    "]",
    "[a]",
    "[defaults]",
    "=",
    ":",
    " ",
    "\t",
    "\n",
    "\r",
    "#",
    ";",
    "%",
    "%%",
    "%(token)s",
    "%(proxy)s",
  ];
  const noise = fc
    .array(
      fc.oneof(
        fc.constantFrom(...pieces, "(1,", "2", "https://a.invalid", "__proto__"),
        fc.string({ unit: "binary", maxLength: 2 }),
      ),
      { maxLength: 4 },
    )
    .map((parts) => parts.join(""));
  const setting = fc.tuple(fc.constantFrom(...keys), noise).map((parts) => parts.join(" = "));
  const secret = fc.constantFrom(`token = ${SECRET}`, `  token = ${SECRET}`, SECRET, `${SECRET} = 1`);
  const lines = fc.array(fc.oneof({ arbitrary: setting, weight: 4 }, secret, noise), { maxLength: 5 });

  test("any file gives settings or a plain refusal that keeps the token secret", { timeout: 0 }, async () => {
    const outcomes = new Set<string>();
    const encodings = fc.constantFrom(...Object.values(ENCODINGS));
    const property = fc.asyncProperty(lines, encodings, fc.nat(400), async (list, encode, length) => {
      // A long run has to let the test runner's messages through.
      await setImmediate();
      try {
        const { token } = load(encode(`[defaults]\ntoken = ${SECRET}\n[a]\n${list.join("\n")}`).subarray(0, length));
        outcomes.add("read");
        return /^[!-~]+$/.test(token);
      } catch (error) {
        outcomes.add("refused");
        return error instanceof QuboError && !error.message.toLowerCase().includes(SECRET.toLowerCase());
      }
    });
    await fc.assert(property, { seed: 1, numRuns });
    expect(outcomes.size).toBe(2);
  });

  test("what is written is read back", { timeout: 0 }, () => {
    const value = fc.array(fc.stringMatching(/^[a-z[=:]([ -~]{0,6}[!-~])?$/), { minLength: 1, maxLength: 3 });
    const entries = fc.uniqueArray(fc.tuple(fc.constantFrom(...keys), value), {
      selector: ([key]) => key,
      maxLength: 4,
    });
    const property = fc.property(entries, fc.constantFrom("=", " : "), (list, separator) => {
      const text = list
        .map(([key, rows]) => `${key.toUpperCase()}${separator}${rows.join("\n# note\n\t")}\n\n`)
        .join("");
      expect([...parseIni(`[a]\n${text}`, "file").get("a")!]).toEqual(
        list.map(([key, rows]) => [key, rows.join("\n")]),
      );
    });
    fc.assert(property, { seed: 2, numRuns });
  });
});
