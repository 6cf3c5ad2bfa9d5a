import { sumAt, type Model, type Sum } from "./model.js";

/** How one printed value is read from an assignment. A bare number is an integer variable. */
export type OutputValue =
  | number
  | { readonly type: "bool"; readonly variable: number }
  /** elements[k] is a member where variables[k] is 1. */
  | { readonly type: "set"; readonly elements: readonly number[]; readonly variables: readonly number[] }
  /** (sum + constant) / denominator */
  | ({ readonly type: "float"; readonly constant: number; readonly denominator: number } & Sum)
  /** A float listed by case. Each row holds a value for each variable, and then the float. */
  | { readonly type: "cases"; readonly variables: readonly number[]; readonly rows: readonly (readonly number[])[] };

/** An output variable or array. Plain JSON data. */
export interface OutputItem {
  readonly name: string;
  /** The index ranges of an array. A scalar has none, and one value. */
  readonly dimensions?: readonly (readonly [number, number])[];
  readonly values: readonly OutputValue[];
}

type Values = ArrayLike<number>;

/** The output variables in FlatZinc's output format, one a line, without the separator. */
export function formatSolution({ outputs }: Pick<Model, "outputs">, values: Values): string {
  return outputs.map((item) => `${item.name} = ${formatItem(item, values)};\n`).join("");
}

/** The output variables by name. An array is flat, and a set is the array of its members. */
export function outputValues({ outputs }: Pick<Model, "outputs">, values: Values): Map<string, unknown> {
  return new Map(
    outputs.map((item) => {
      const entries = item.values.map((output) => evaluate(output, values));
      return [item.name, item.dimensions ? entries : entries[0]];
    }),
  );
}

function evaluate(output: OutputValue, values: Values): number | boolean | number[] {
  if (typeof output === "number") return values[output] + 0;
  switch (output.type) {
    case "bool":
      return values[output.variable] === 1;
    case "set":
      return output.elements.filter((_, at) => values[output.variables[at]] === 1);
    case "float":
      return (sumAt(output, values) + output.constant) / output.denominator;
    case "cases":
      return output.rows.find((row) => output.variables.every((x, at) => values[x] === row[at]))?.at(-1) ?? NaN;
  }
}

function formatItem({ dimensions, values: outputs }: OutputItem, values: Values): string {
  const entries = outputs.map((output) => formatValue(output, values)).join(", ");
  if (!dimensions) return entries;
  return `array${dimensions.length}d(${dimensions.map(([low, high]) => `${low}..${high}, `).join("")}[${entries}])`;
}

function formatValue(output: OutputValue, values: Values): string {
  const value = evaluate(output, values);
  if (Array.isArray(value)) return formatSet(value);
  const text = String(value);
  const isFloat = typeof output !== "number" && typeof value === "number";
  return isFloat && !/[.e]/.test(text) ? `${text}.0` : text;
}

function formatSet(members: readonly number[]): string {
  const last = members.length - 1;
  return last > 0 && members[last] - members[0] === last ? `${members[0]}..${members[last]}` : `{${members.join(",")}}`;
}
