import type { Token } from "antlr4ng";
import { FlatZincLexer } from "./generated/FlatZincLexer.js";
import { placeOf } from "./strict-parser.js";
import { floatTooLarge, integerTooLarge, MAX_VALUES, tooMany } from "./syntax.js";

const [COMMA, MINUS, ZERO, NINE] = [",", "-", "0", "9"].map((character) => character.charCodeAt(0));

/** The value of an INTEGER, FLOAT or INFINITY token. */
export function numberOf(token: Token): number {
  const text = token.text!;
  const sign = text[0] === "-" ? -1 : 1;
  if (token.type === FlatZincLexer.INFINITY) return sign * Infinity;
  // Number() takes hexadecimal and octal only without a sign.
  const size = Number(sign < 0 || text[0] === "+" ? text.slice(1) : text);
  if (token.type === FlatZincLexer.INTEGER && !Number.isSafeInteger(size)) throw integerTooLarge(text, placeOf(token));
  if (size === Infinity) throw floatTooLarge(text, placeOf(token));
  return sign < 0 ? 0 - size : size;
}

/** The same for an end of a declared range, which is no limit to a safe integer if it lies beyond them on its own `side`. */
export function boundOf(token: Token, side: number): number {
  const value = token.type === FlatZincLexer.INTEGER ? Number(token.text) : NaN;
  return side * value > Number.MAX_SAFE_INTEGER ? side * Infinity : numberOf(token);
}

/** The entries of an INTEGER_ARRAY token. */
export function integersOf(token: Token): Float64Array {
  const text = token.text!;
  let count = 1;
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) === COMMA) count++;
  if (count > MAX_VALUES) throw tooMany("entries in one array", MAX_VALUES, placeOf(token));
  const values = new Float64Array(count);
  for (let entry = 0, at = 0; entry < count; entry++) {
    while (!isDigit(text.charCodeAt(at))) at++;
    const start = at;
    let size = 0;
    while (isDigit(text.charCodeAt(at))) size = 10 * size + (text.charCodeAt(at++) - ZERO);
    if (size > Number.MAX_SAFE_INTEGER) throw integerTooLarge(text.slice(start, at), placeOf(token));
    values[entry] = text.charCodeAt(start - 1) === MINUS ? 0 - size : size;
  }
  return values;
}

function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE;
}

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t" };

/** The contents of a STRING token. */
export function textOf(token: Token): string {
  return token.text!.slice(1, -1).replace(/\\(.)/g, (_, escaped: string) => ESCAPES[escaped] ?? escaped);
}
