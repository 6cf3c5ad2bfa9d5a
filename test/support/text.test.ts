import { truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { decodeText, MAX_FILE_BYTES, readText } from "../../src/support/text.js";
import { runCli, temporaryFolder } from "./cli.js";

test("bytes that are not UTF-8 are read as Windows-1252", () => {
  expect(decodeText(Uint8Array.of(0x25, 0xe9), "f")).toBe("%é");
  expect(decodeText(Uint8Array.of(0x25, 0xc3, 0xa9), "f")).toBe("%é");
});

test("decoding leaves the caller's bytes alone", () => {
  const bytes = Uint8Array.of(0xfe, 0xff, 0, 0x61);
  expect(decodeText(bytes, "f")).toBe("a");
  expect([...bytes]).toEqual([0xfe, 0xff, 0, 0x61]);
});

test("binary data and half a UTF-16 character are refused", () => {
  expect(() => decodeText(Uint8Array.of(0x1f, 0x8b, 8, 0, 0), "f")).toThrow("f: this is not a text file");
  expect(() => decodeText(Uint8Array.of(0xff, 0xfe, 0x61), "f")).toThrow("f: this UTF-16 file is cut off");
});

test("a missing file, a directory and a file past the limit are refused by name", () => {
  const folder = temporaryFolder({ "huge.fzn": "" });
  truncateSync(join(folder, "huge.fzn"), MAX_FILE_BYTES + 1);
  expect(() => readText(join(folder, "none.fzn"))).toThrow("none.fzn: there is no such file");
  expect(() => readText(folder)).toThrow(`${folder}: this is a directory`);
  expect(() => readText(join(folder, "huge.fzn"))).toThrow("huge.fzn: the file is larger than the limit of 256 MiB");
});

test("standard input is read whole, however many pieces it comes in", async () => {
  const input = Buffer.from(
    `\uFEFF${"% padding\n".repeat(50_000)}var 7..7: x :: output_var; solve satisfy;`,
    "utf16le",
  );
  expect((await runCli(["-"], { input })).stdout).toContain("x = 7;\n----------\n");
});

test("a guessed encoding is told if a string depends on it, and not for a comment", () => {
  const warnings: string[] = [];
  const read = (text: string) => decodeText(Buffer.from(text, "latin1"), "d.dzn", (warning) => warnings.push(warning));
  expect(read('% caf\xe9\nname = "cafe";')).toContain("café");
  expect(warnings).toEqual([]);
  expect(read('name = "\x80 \x9f";')).toBe('name = "€ Ÿ";');
  expect(warnings).toEqual([expect.stringMatching(/^d\.dzn is not UTF-8/)]);
});
