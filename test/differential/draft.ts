import type { Random } from "../../src/support/random.js";
import { span } from "../model/solutions.js";

/** A random model in the making, written once for us and once for Gecode. */
export class Draft {
  private readonly declarations: string[] = [];
  private readonly ours: string[] = [];
  private readonly theirs: string[] = [];
  private readonly ints: string[] = [];
  private readonly bools: string[] = [];
  private readonly sets: string[] = [];
  private readonly helpers = { ours: [] as string[], theirs: [] as string[] };

  constructor(private readonly random: Random) {}

  between(low: number, high: number) {
    return low + this.random.below(high - low + 1);
  }

  chance(share: number) {
    return this.random.fraction() < share;
  }

  pick<T>(items: readonly T[]) {
    return items[this.random.below(items.length)];
  }

  several<T>(low: number, high: number, make: () => T) {
    return Array.from({ length: this.between(low, high) }, make);
  }

  values(low = -3, high = 4) {
    return span(low, high).filter(() => this.chance(0.6));
  }

  /** A constant, a variable that is already in use, or a new one. */
  private operand(pool: string[], most: number, prefix: string, constant: () => unknown, type: () => string) {
    if (this.chance(0.1)) return String(constant());
    if (pool.length > 0 && this.random.below(most) < pool.length && (pool.length >= most || this.chance(0.6))) {
      return this.pick(pool);
    }
    pool.push(`${prefix}${pool.length}`);
    this.declarations.push(`var ${type()}: ${pool.at(-1)} :: output_var;`);
    return pool.at(-1)!;
  }

  int() {
    const domain = () =>
      this.chance(0.6)
        ? `${this.between(-2, 1)}..${this.between(1, 4)}`
        : `{${[...this.values(-3, 2), this.between(3, 9)]}}`;
    return this.operand(this.ints, 4, "x", () => this.between(-2, 3), domain);
  }

  bool() {
    return this.operand(
      this.bools,
      3,
      "b",
      () => this.chance(0.5),
      () => "bool",
    );
  }

  set() {
    return this.operand(
      this.sets,
      2,
      "s",
      () => `{${this.values(1, 3)}}`,
      () => `set of {${[...this.values(1, 2), 3]}}`,
    );
  }

  /** A variable that is not printed, and that only one of the two files has. */
  helper(side: "ours" | "theirs", type: string) {
    const name = `h${this.helpers[side].length}`;
    this.helpers[side].push(`var ${type}: ${name};`);
    return name;
  }

  /** Hints of what a constraint defines are thrown in at random, so they are often cyclic, doubled or wrong. */
  forUs(name: string, ...operands: unknown[]) {
    const hinted = this.chance(0.4)
      ? this.pick(operands.flat().filter((each) => /^[xb]\d$/.test(String(each))))
      : undefined;
    this.ours.push(`constraint ${call(name, operands)}${hinted ? ` :: defines_var(${hinted})` : ""};`);
  }

  /** Gecode mishandles a variable that occurs twice in some constraints, so it gets a copy for each repeat. */
  forGecode(name: string, ...operands: unknown[]) {
    const seen = new Set<unknown>();
    const unshared = (operand: unknown): unknown => {
      if (Array.isArray(operand)) return operand.map(unshared);
      const kind = /^([xbs])\d$/.exec(String(operand))?.[1] as keyof typeof COPIES | undefined;
      if (!kind || !seen.has(operand)) return (seen.add(operand), operand);
      const copy = this.helper("theirs", COPIES[kind].type);
      this.forGecode(COPIES[kind].order, operand, copy);
      this.forGecode(COPIES[kind].order, copy, operand);
      return copy;
    };
    const line = `constraint ${call(name, operands.map(unshared))};`;
    this.theirs.push(line);
  }

  forBoth(name: string, ...operands: unknown[]) {
    this.forUs(name, ...operands);
    this.forGecode(name, ...operands);
  }

  finish() {
    const objective = this.chance(0.3) ? this.pick(this.ints) : undefined;
    const solve = objective ? `solve ${this.pick(["minimize", "maximize"])} ${objective};` : "solve satisfy;";
    const file = (side: "ours" | "theirs") =>
      [...this.declarations, ...this.helpers[side], ...this[side], solve, ""].join("\n");
    return { ours: file("ours"), theirs: file("theirs"), objective };
  }
}

const COPIES = {
  x: { type: "-9..9", order: "int_le" },
  b: { type: "bool", order: "bool_le" },
  s: { type: "set of 1..3", order: "set_subset" },
};

function call(name: string, operands: unknown[]) {
  return `${name}(${operands.map((operand) => (Array.isArray(operand) ? `[${operand}]` : operand)).join(", ")})`;
}
