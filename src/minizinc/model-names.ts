import type { Compilation } from "./names.js";

// The output model knows what FlatZinc has lost: the enums that index an array, and which variables make up an optional
// value or a record.

/** type: name = value; */
const DECLARATION = /^(?!function |test )(.*?): (\w+|'[^']*')(?: = (.*))?;$/gm;
const OUTPUT_ARRAY = /^array \[[^\]]*\] of [^:]*: (\w+) ?::.*output_array\(.* = \[(.*)\];$/gm;
const MADE_UP_VARIABLE = /^var [^:]*: (X_INTRODUCED_\d+_)/gm;
const STRING = /"((?:[^"\\]|\\.)*)"/g;

interface Declared {
  readonly type: string;
  readonly value: string | undefined;
}

/** The FlatZinc with a `qubo_name`, such as "makes[Ada]", on each variable whose name only the output model has. */
export function withModelNames({ flatZinc, outputModel }: Compilation): string {
  const names = new Names(outputModel, flatZinc).byVariable;
  if (names.size === 0) return flatZinc;
  return flatZinc.replace(MADE_UP_VARIABLE, (whole, variable: string) =>
    names.has(variable) ? `${whole} :: qubo_name("${names.get(variable)}")` : whole,
  );
}

class Names {
  /** Escaped as MiniZinc's strings are. */
  readonly byVariable = new Map<string, string>();
  private readonly declared = new Map<string, Declared>();
  private readonly flatArrays = new Map<string, string>();

  constructor(
    private readonly outputModel: string,
    flatZinc: string,
  ) {
    for (const [, type, name, value] of outputModel.matchAll(DECLARATION)) this.declared.set(name, { type, value });
    for (const [, name, entries] of flatZinc.matchAll(OUTPUT_ARRAY)) this.flatArrays.set(name, entries);
    for (const identifier of this.declared.keys()) {
      if (!/^(X_INTRODUCED_|_)/.test(identifier)) this.name(identifier, identifier.replace(/["\\]/g, "\\$&"));
    }
  }

  /** Names the variables that the identifier stands for. The first name that one gets stays. */
  private name(identifier: string, name: string): void {
    if (this.byVariable.has(identifier)) return;
    if (identifier.startsWith("X_INTRODUCED_")) this.byVariable.set(identifier, name);
    const { type = "", value = "" } = this.declared.get(identifier) ?? {};
    const optional = /^reverse_map_var_opt\w*\((\w+),(\w+)\)$/.exec(value);
    if (optional) {
      this.name(optional[2], name);
      this.name(optional[1], `occurs(${name})`);
    } else if (type.startsWith("array ")) this.nameEntries(identifier, name, type, value);
    else if (/^(record|tuple)\(/.test(type)) {
      simpleItems(value.slice(1, -1)).forEach((field, position) => {
        const [entry, label = position + 1] = field.split(": ").reverse();
        this.name(entry, `${name}.${label}`);
      });
    }
  }

  private nameEntries(identifier: string, name: string, type: string, value: string): void {
    const indexSets = /\[([^\]]*)\]/.exec(type)?.[1].split(",") ?? [];
    // FlatZinc names the entries of such an array just as well.
    if (value === "" && indexSets.every((set) => set.includes(".."))) return;
    const entries = simpleItems(this.flatArrays.get(identifier) ?? /\[([^\]]*)\]\)?$/.exec(value)?.[1] ?? "");
    const labels = indexSets.map((set) => this.membersOf(set, entries.length));
    if (labels.reduce((size, { length }) => size * length, 1) !== entries.length) return;
    const indices = labels.reduce<string[][]>(
      (heads, own) => heads.flatMap((head) => own.map((label) => [...head, label])),
      [[]],
    );
    entries.forEach((entry, position) => this.name(entry, `${name}[${indices[position].join(",")}]`));
  }

  /** As the model prints them. None if they are unknown, or more than `most`. */
  private membersOf(set: string, most: number): string[] {
    const range = /^(-?\d+)\.\.(-?\d+)$/.exec(this.declared.get(set)?.value ?? set);
    const size = range ? Number(range[2]) - Number(range[1]) + 1 : 0;
    if (!range || size > most) return [];
    const members: string[] = [];
    for (let part = 0, more = this.partOf(set, 0, most); more.length > 0; more = this.partOf(set, ++part, most))
      members.push(...more);
    return members.length === size
      ? members
      : Array.from({ length: size }, (_, offset) => String(Number(range[1]) + offset));
  }

  /** An enum is a chain of parts: lists of names, and constructors over other sets. */
  private partOf(set: string, part: number, most: number): string[] {
    const listed = this.declared.get(`_enum_to_string_${part}_${set}`)?.value;
    if (listed) return Array.from(listed.matchAll(STRING), ([, member]) => member);
    const start = this.outputModel.indexOf(`function string : _toString_${part}_${set}(`);
    const body = start < 0 ? "" : this.outputModel.slice(start, this.outputModel.indexOf("\n", start));
    const [, constructor, inner] = /showDznId\("(\w+)"\).*?_toString_(\w+)/.exec(body) ?? [];
    return inner ? this.membersOf(inner, most).map((member) => `${constructor}(${member})`) : [];
  }
}

/** The items of a list, or none if any of them has commas of its own. */
function simpleItems(list: string): string[] {
  return list === "" || /[({"]/.test(list.replace(/\{[^}]*\}/g, "")) ? [] : list.replace(/\{[^}]*\}/g, "").split(",");
}
