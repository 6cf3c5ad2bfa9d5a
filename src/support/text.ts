import { isUtf8 } from "node:buffer";
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { QuboError } from "./errors.js";

export const MAX_FILE_BYTES: number = 256 * 2 ** 20;

const STANDARD_INPUT = 0;
const CHUNK_BYTES = 2 ** 16;

/** Its characters 0x80 to 0x9F, where it differs from Latin-1. Some releases of Node 20 decode it wrongly. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const COMMENT_OR_STRING = /%[^\r\n]*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"/g;

export type Warn = (text: string) => void;

const READ_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EISDIR: "this is a directory, not a file",
  EACCES: "permission to read it is denied",
};

let peeked: { readonly path: string; readonly bytes: Uint8Array } | undefined;

export function displayName(path: string): string {
  return path === "-" ? "<stdin>" : path;
}

/** Reads a text file, or standard input if `path` is "-". */
export function readText(path: string, onWarning?: Warn): string {
  return decodeText(readBytes(path), displayName(path), onWarning);
}

/** Reads a file, and keeps it for the next `readBytes`: a pipe can be read only once. */
export function peekBytes(path: string): Uint8Array {
  peeked = { path, bytes: readBytes(path) };
  return peeked.bytes;
}

export function readBytes(path: string): Uint8Array {
  if (peeked?.path === path) {
    const { bytes } = peeked;
    peeked = undefined;
    return bytes;
  }
  const file = displayName(path);
  let descriptor = STANDARD_INPUT;
  try {
    if (path !== "-") descriptor = openSync(path, "r");
    return readAll(descriptor, file);
  } catch (error) {
    if (error instanceof QuboError) throw error;
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new QuboError(READ_FAULTS[code] ?? `it cannot be read (${message})`, { file });
  } finally {
    if (descriptor !== STANDARD_INPUT) closeSync(descriptor);
  }
}

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark. Anything else is taken for Windows-1252. */
export function decodeText(bytes: Uint8Array, file: string, onWarning?: Warn): string {
  checkSize(bytes.length, file);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const body = buffer.subarray(buffer[0] === 0xef && buffer[1] === 0xbb && buffer[2] === 0xbf ? 3 : 0);
  const unicode = decodeUtf16(buffer, file) ?? (isUtf8(body) ? body.toString("utf8") : undefined);
  const text =
    unicode ?? body.toString("latin1").replace(/[\x80-\x9f]/g, (code) => WINDOWS_1252[code.charCodeAt(0) - 0x80]);
  if (text.includes("\0")) throw new QuboError("this is not a text file in UTF-8, UTF-16 or Windows-1252", { file });
  if (
    unicode === undefined &&
    /[^\0-\x7f]/.test(text.replace(COMMENT_OR_STRING, (found) => (found[0] === '"' ? found : "")))
  ) {
    onWarning?.(`${file} is not UTF-8, and is read as Windows-1252. If its strings come out garbled, save it as UTF-8`);
  }
  return text;
}

/** Without a mark, UTF-16 shows by the zero byte in its first character, which our formats keep to ASCII. */
function decodeUtf16(buffer: Buffer, file: string): string | undefined {
  const [first, second] = buffer;
  const bigEndian = (first === 0xfe && second === 0xff) || (first === 0 && second > 0);
  const littleEndian = (first === 0xff && second === 0xfe) || (first > 0 && second === 0);
  if (!bigEndian && !littleEndian) return undefined;
  if (buffer.length % 2 === 1) throw new QuboError("this UTF-16 file is cut off in mid-character", { file });
  return (bigEndian ? Buffer.from(buffer).swap16() : buffer).toString("utf16le").replace(/^\uFEFF/, "");
}

function checkSize(bytes: number, file: string): void {
  if (bytes > MAX_FILE_BYTES) {
    throw new QuboError(`the file is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`, { file });
  }
}

/** A pipe has no size to go by, so the limit is also checked as the bytes come in. */
function readAll(descriptor: number, file: string): Buffer {
  const { size } = fstatSync(descriptor);
  checkSize(size, file);
  let buffer = Buffer.allocUnsafe(size + CHUNK_BYTES);
  for (let length = 0; ;) {
    if (length === buffer.length) buffer = Buffer.concat([buffer], Math.min(2 * length, MAX_FILE_BYTES + 1));
    const count = readWaiting(descriptor, buffer.subarray(length));
    if (count === 0) return buffer.subarray(0, length);
    checkSize((length += count), file);
  }
}

/** Standard input may be non-blocking, and on Windows a pipe ends with an error. */
function readWaiting(descriptor: number, into: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, into);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EOF") return 0;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}
