import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { writeAtomically } from "../../src/support/atomic-file.js";

const onPosix = test.skipIf(process.platform === "win32");
let directory: string;
let path: string;

beforeEach(() => {
  directory = fs.mkdtempSync(join(tmpdir(), "atomic-"));
  path = join(directory, "out");
});
afterEach(() => fs.rmSync(directory, { recursive: true }));

function expectOnlyFile(content: string): void {
  expect(fs.readdirSync(directory)).toEqual(["out"]);
  expect(fs.readFileSync(path, "utf8")).toBe(content);
}

test("writes text and bytes in order", async () => {
  await writeAtomically(path, ["é", Uint8Array.of(65), "z"]);
  expectOnlyFile("éAz");
});

test.each([0, 3])("a failure after %i chunks leaves the old file and nothing else", async (count) => {
  fs.writeFileSync(path, "old");
  function* failing() {
    for (let chunk = 0; chunk < count; chunk++) yield "new";
    throw new Error("no more");
  }
  await expect(writeAtomically(path, failing())).rejects.toThrow("no more");
  expectOnlyFile("old");
});

test("names the file and the cause", async () => {
  const missing = join(directory, "missing", "out");
  await expect(writeAtomically(missing, ["x"])).rejects.toThrow(`${missing}: cannot write the file: no such file`);
  await expect(writeAtomically(directory, ["x"])).rejects.toThrow(`${directory}: cannot write the file: `);
  fs.writeFileSync(path, "");
  await expect(writeAtomically(join(path, "out"), ["x"])).rejects.toThrow("cannot write the file: ");
});

onPosix("follows a link, even a dangling one, and keeps permissions", async () => {
  const link = join(directory, "link");
  fs.symlinkSync("out", link);
  await writeAtomically(link, ["first"]);
  fs.chmodSync(path, 0o600);
  await writeAtomically(link, ["second"]);
  expect(fs.readlinkSync(link)).toBe("out");
  expect([fs.readFileSync(path, "utf8"), fs.statSync(path).mode & 0o777]).toEqual(["second", 0o600]);
});

onPosix("writes into a pipe without replacing it", async () => {
  execFileSync("mkfifo", [path]);
  const [text] = await Promise.all([fs.promises.readFile(path, "utf8"), writeAtomically(path, ["through"])]);
  expect([text, fs.statSync(path).isFIFO()]).toEqual(["through", true]);
});

onPosix("a signal leaves the old file and nothing else", async () => {
  fs.writeFileSync(path, "old");
  const script = `
    import { writeAtomically } from ${JSON.stringify(new URL("../../src/support/atomic-file.ts", import.meta.url))};
    function* endless() { for (let chunk = 0; ; chunk++) { if (chunk === 100) process.kill(process.pid); yield "x".repeat(999); } }
    await writeAtomically(${JSON.stringify(path)}, endless());`;
  const child = spawn(process.execPath, ["--import", "tsx", "--input-type=module", "-e", script], { timeout: 20_000 });
  expect(await once(child, "exit")).toEqual([null, "SIGTERM"]);
  expect(child.killed).toBe(false);
  expectOnlyFile("old");
});
