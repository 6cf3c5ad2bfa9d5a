import { QuboError, type Place } from "../support/errors.js";
import {
  excerpt,
  floatTooLarge,
  integerTooLarge,
  MAX_NESTING,
  MAX_NODES,
  MAX_VALUES,
  nestedTooDeeply,
  tooMany,
} from "./syntax.js";

// JSON.parse would lose three things that FlatZinc needs: places, 1.0 as against 1, and the digits of a large integer.

export interface JsonObject {
  readonly kind: "object";
  readonly place: Place;
  readonly fields: ReadonlyMap<string, Json>;
}

/** A bare number is an integer. */
export type Json =
  null | boolean | number | string | Json[] | JsonObject | { readonly kind: "float"; readonly value: number };

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
const WORD = /true|false|null/y;
const STRING_STOP = /["\\\n]/g;

export function parseJson(text: string, file: string): Json {
  return new JsonScanner(text, file).document();
}

class JsonScanner {
  private at = 0;
  private line = 1;
  private lineStart = 0;
  private values = 0;
  private objects = 0;
  /** The last one read. */
  private key = "";

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {}

  document(): Json {
    const value = this.value(0);
    if (this.peek() !== undefined) this.fail("the end of the file");
    return value;
  }

  private value(depth: number): Json {
    if (depth > MAX_NESTING) throw nestedTooDeeply(this.place());
    if (++this.values > MAX_VALUES) throw tooMany("values in a JSON file", MAX_VALUES, this.place());
    switch (this.peek()) {
      case '"':
        return this.string();
      case "[":
        return this.list("]", () => this.value(depth + 1));
      case "{":
        return this.object(depth);
      default:
        return this.number() ?? (JSON.parse(this.match(WORD) ?? this.fail("a value")) as boolean | null);
    }
  }

  private object(depth: number): JsonObject {
    const place = this.place();
    if (++this.objects > MAX_NODES) throw tooMany("objects in a JSON file", MAX_NODES, place);
    const fields = new Map<string, Json>();
    this.list("}", () => {
      const key = this.peek() === '"' ? this.string() : this.fail("a key");
      if (fields.has(key)) throw new QuboError(`the key ${excerpt(key)} occurs twice`, this.place());
      if (!this.accept(":")) this.fail("':'");
      this.key = key;
      fields.set(key, this.value(depth + 1));
    });
    return { kind: "object", place, fields };
  }

  private list<T>(closer: string, entry: () => T): T[] {
    const entries: T[] = [];
    this.at++;
    if (this.accept(closer)) return entries;
    do entries.push(entry());
    while (this.accept(","));
    return this.accept(closer) ? entries : this.fail(`',' or '${closer}'`);
  }

  private number(): Json | undefined {
    const text = this.match(NUMBER);
    if (text === undefined) return undefined;
    const value = Number(text) + 0;
    const isFloat = /[.eE]/.test(text);
    if (isFloat ? Number.isFinite(value) : Number.isSafeInteger(value))
      return isFloat ? { kind: "float", value } : value;
    // A declared range that reaches past the safe integers puts no limit on them.
    if (!isFloat && this.key === "domain" && this.peek() === (value > 0 ? "]" : ",")) return value * Infinity;
    throw (isFloat ? floatTooLarge : integerTooLarge)(text, this.place(this.at - text.length));
  }

  private string(): string {
    const start = this.at;
    let escaped = false;
    for (STRING_STOP.lastIndex = start + 1; ; STRING_STOP.lastIndex++, escaped = true) {
      const stop = STRING_STOP.test(this.text) ? this.text[STRING_STOP.lastIndex - 1] : "\n";
      if (stop === "\n") throw new QuboError("syntax error: this string is never closed", this.place());
      if (stop === '"') break;
    }
    this.at = STRING_STOP.lastIndex;
    try {
      return escaped
        ? (JSON.parse(this.text.slice(start, this.at)) as string)
        : this.text.slice(start + 1, this.at - 1);
    } catch {
      throw new QuboError("syntax error: this string has a bad escape", this.place(start));
    }
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.test(this.text) ? this.text.slice(this.at, (this.at = pattern.lastIndex)) : undefined;
  }

  private accept(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  /** The next character that is not white space. */
  private peek(): string | undefined {
    for (; ; this.at++) {
      const character = this.text[this.at];
      if (character === "\n") {
        this.line++;
        this.lineStart = this.at + 1;
      } else if (character !== " " && character !== "\t" && character !== "\r") return character;
    }
  }

  private place(at: number = this.at): Place {
    return { file: this.file, line: this.line, column: at - this.lineStart + 1 };
  }

  private fail(expected: string): never {
    const found = this.peek();
    const shown = found === undefined ? "the end of the file" : excerpt(found);
    throw new QuboError(`syntax error: expected ${expected}, but found ${shown}`, this.place());
  }
}
