import { decimal } from "../formats/text.js";

// MiniZinc 2.6 reads no exponent and few escapes in JSON, and 2.10 lacks some too. Both read the plainest spelling.

const STRING_OR_NUMBER = /"(?:[^"\\\n]|\\.)*"|-?\d+(?:\.\d+)?[eE][+-]?\d+/g;
const ESCAPES: Readonly<Record<string, string>> = { '"': '\\"', "\\": "\\\\", "\n": "\\n", "\0": "\\u0000" };

/** The same data on the same lines. Whatever is no valid JSON is left for MiniZinc to refuse. */
export function plainJson(text: string): string {
  return text.replace(STRING_OR_NUMBER, (token) => (token.startsWith('"') ? plainString(token) : plainFloat(token)));
}

function plainString(token: string): string {
  if (!token.includes("\\")) return token;
  try {
    return `"${(JSON.parse(token) as string).replace(/["\\\n\0]/g, (character) => ESCAPES[character])}"`;
  } catch {
    return token;
  }
}

function plainFloat(token: string): string {
  const value = Number(token);
  if (!Number.isFinite(value)) return token;
  const digits = decimal(value);
  return digits.includes(".") ? digits : `${digits}.0`;
}
