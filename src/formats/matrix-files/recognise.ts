import type { Format } from "../names.js";

/** A file's kind shows within this many bytes of its start, or for JSON in one of its fields. */
const HEAD_BYTES = 2 ** 16;

/** A comment, or two numbers, which may follow a heading such as "i,j,value". */
const COO_START = /^\s*(?:"?#|(?:(?:"?\w+"?[ \t,;]+){2}"?\w+"?[ \t]*[\r\n]+)?"?\d[\d.]*"?[ \t,;]+"?\d)/;

/** The format of a file that `compile` could have written, by its content or else its name. `ising` counts as `coo`. */
export function matrixFormatOf(bytes: Uint8Array, file: string): Format | undefined {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const head = asciiOf(buffer.subarray(0, HEAD_BYTES));
  if (head.startsWith("DIMODBQM")) return "bqm";
  if (head.startsWith("DIMODCQM")) return "cqm";
  if (/^\s*\{/.test(head)) return jsonFormatOf(head) ?? jsonFormatOf(asciiOf(buffer));
  if (/^[ \t]*p[ \t]+qubo\b/im.test(head)) return "qbsolv";
  if (COO_START.test(head)) return "coo";
  if (/^\s*Minimize\s/.test(head)) return "lp";
  if (/\.qubo$/i.test(file)) return "qbsolv";
  return /\.(coo|ising|csv|tsv)$/i.test(file) ? "coo" : undefined;
}

function jsonFormatOf(text: string): Format | undefined {
  if (/"format"\s*:\s*"qubo-ts"/.test(text)) return "json";
  return /"type"\s*:\s*"BinaryQuadraticModel"/.test(text) ? "bqm-json" : undefined;
}

/** Without a byte-order mark and the zero bytes of UTF-16, ASCII reads the same in every encoding. */
function asciiOf(buffer: Buffer): string {
  return buffer
    .toString("latin1")
    .replace(/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, "")
    .replaceAll("\0", "");
}
