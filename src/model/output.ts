import { exactFloatAt, floatsAt } from "./floats.js";
import { costAt, type Model, type OutputItem, type OutputValue } from "./model.js";

type Values = ArrayLike<number>;
type Printable = Pick<Model, "outputs" | "floats">;
type Shown = number | boolean | number[];

/** The output variables in FlatZinc's output format, one a line, without the separator. */
export function formatSolution({ outputs, floats }: Printable, values: Values): string {
  const computed = floatsAt(floats, values);
  return outputs
    .map((item) => `${item.name} = ${formatItem(item, (output) => evaluate(output, values, computed))};\n`)
    .join("");
}

/** The output variables by name. An array is flat, and a set is the array of its members. */
export function outputValues({ outputs, floats }: Printable, values: Values): Map<string, unknown> {
  const computed = floatsAt(floats, values);
  return new Map(
    outputs.map((item) => {
      const entries = item.values.map((output) => evaluate(output, values, computed));
      return [item.name, item.dimensions ? entries : entries[0]];
    }),
  );
}

/** As the modeller states it, and in doubles where the cost is rounded. */
export function objectiveAt(model: Model, values: Values): number | undefined {
  const { objective, floats } = model;
  if (floats?.objective !== undefined) return floatsAt(floats, values)[floats.objective];
  return objective && costAt(model, values) / objective.unit + 0;
}

/** The integer variables that the output reads. Undefined if it reads a rounded float. */
export function shownVariables({ outputs }: Printable): number[] | undefined {
  const shown = outputs
    .flatMap(({ values }) => values)
    .flatMap((output) => {
      if (typeof output === "number") return output;
      return output.type === "bool" ? output.variable : output.type === "computed" ? NaN : output.variables;
    });
  return shown.includes(NaN) ? undefined : shown;
}

function evaluate(output: OutputValue, values: Values, computed: readonly number[]): Shown {
  if (typeof output === "number") return values[output] + 0;
  switch (output.type) {
    case "bool":
      return values[output.variable] === 1;
    case "set":
      return output.elements.filter((_, at) => values[output.variables[at]] === 1);
    case "computed":
      return computed[output.step];
    default:
      return exactFloatAt(output, values);
  }
}

function formatItem({ dimensions, values: outputs }: OutputItem, valueOf: (output: OutputValue) => Shown): string {
  const entries = outputs.map((output) => formatValue(output, valueOf(output))).join(", ");
  if (!dimensions) return entries;
  return `array${dimensions.length}d(${dimensions.map(([low, high]) => `${low}..${high}, `).join("")}[${entries}])`;
}

function formatValue(output: OutputValue, value: Shown): string {
  if (Array.isArray(value)) return formatSet(value);
  const text = String(value);
  const isFloat = typeof output !== "number" && typeof value === "number";
  return isFloat && !/[.e]/.test(text) ? `${text}.0` : text;
}

function formatSet(members: readonly number[]): string {
  const last = members.length - 1;
  return last > 0 && members[last] - members[0] === last ? `${members[0]}..${members[last]}` : `{${members.join(",")}}`;
}
