import type { Expression } from "../../flatzinc/syntax.js";
import { QuboError } from "../../support/errors.js";
import { COMPILER_PREFIX, isCompilerName } from "./annotations.js";
import type { Builder } from "./builder.js";
import { isKind, type Scalar, type Value } from "./values.js";

const MAX_DIGITS = 9;
const ZERO = "0".charCodeAt(0);

/** Nearly all names in a large file are the compiler's X_INTRODUCED_n_, and n is far quicker to look up than text. */
function numberIn(name: string): number | undefined {
  const digits = name.length - COMPILER_PREFIX.length - 1;
  if (digits < 1 || digits > MAX_DIGITS || !isCompilerName(name) || !name.endsWith("_")) return undefined;
  let number = 0;
  for (let at = COMPILER_PREFIX.length; at < name.length - 1; at++) {
    const digit = name.charCodeAt(at) - ZERO;
    const isLeadingZero = digit === 0 && number === 0 && digits > 1;
    if (digit < 0 || digit > 9 || isLeadingZero) return undefined;
    number = 10 * number + digit;
  }
  return number;
}

/** The names declared so far. */
export class Scope {
  private readonly byName = new Map<string, Value>();
  private readonly byNumber: (Value | undefined)[] = [];

  constructor(private readonly builder: Builder) {}

  bind(name: string, value: Value): void {
    if (this.lookUp(name) !== undefined) this.builder.fail(`${name} is declared twice`);
    const number = numberIn(name);
    if (number === undefined) this.byName.set(name, value);
    else this.byNumber[number] = value;
  }

  resolve(expression: Expression): Value {
    if (typeof expression === "string") {
      return this.lookUp(expression) ?? this.builder.fail(`${expression} is not declared`);
    }
    if (typeof expression !== "object") return expression;
    switch (expression.kind) {
      case "integers":
        return { kind: "array", entries: expression.values };
      case "array":
        return { kind: "array", entries: expression.entries.map((entry) => this.resolveScalar(entry)) };
      case "subscript":
        return this.entryOf(expression.name, expression.index);
      case "text":
        return this.builder.fail("a string may stand only in an annotation");
      case "call":
        return this.builder.fail(`${expression.name}(...) may stand only in an annotation`);
      default:
        return expression;
    }
  }

  /** For the operand of an annotation, where a fault costs no more than the hint. */
  resolveHint(expression: Expression | undefined): Value | undefined {
    if (expression === undefined) return undefined;
    try {
      return this.resolve(expression);
    } catch (error) {
      if (error instanceof QuboError) return undefined;
      throw error;
    }
  }

  private lookUp(name: string): Value | undefined {
    const number = numberIn(name);
    return number === undefined ? this.byName.get(name) : this.byNumber[number];
  }

  private resolveScalar(expression: Expression): Scalar {
    const value = this.resolve(expression);
    return isKind(value, "array") ? this.builder.fail("an array cannot hold arrays") : value;
  }

  private entryOf(name: string, index: number): Scalar {
    const array = this.resolve(name);
    if (!isKind(array, "array")) return this.builder.fail(`${name} is not an array`);
    return array.entries[index - 1] ?? this.builder.fail(`${name}[${index}] is outside 1..${array.entries.length}`);
  }
}
