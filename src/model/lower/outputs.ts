import type { OutputItem, OutputValue } from "../output.js";
import type { Builder } from "./builder.js";
import { combinations } from "./cases.js";
import type { Shown } from "./declarations.js";
import { demand, varBool, varFloat, varInt, varSet } from "./parameters.js";
import { elementsOf, memberOf } from "./sets.js";
import { isKind, type Scalar } from "./values.js";

export function outputItem(builder: Builder, { declaration: { name, place }, value, dimensions }: Shown): OutputItem {
  builder.origin = { ...place, predicate: `output of ${name}` };
  const entries: ArrayLike<Scalar> = isKind(value, "array") ? value.entries : [value];
  const values = Array.from(entries, (entry) => outputValue(builder, entry));
  return dimensions ? { name, dimensions, values } : { name, values };
}

function outputValue(builder: Builder, value: Scalar): OutputValue {
  const integer = varInt.convert(value, builder);
  if (integer !== undefined) return integer;
  const variable = varBool.convert(value, builder);
  if (variable !== undefined) return { type: "bool", variable };
  const set = varSet.convert(value, builder);
  if (set) {
    const elements = elementsOf(builder, [set]);
    return { type: "set", elements, variables: elements.map((element) => memberOf(builder, set, element)) };
  }
  const real = demand(varFloat, value, builder, "an output value").real!;
  const { variables } = real;
  if (real.kind === "rational") {
    const { coefficients, constant, denominator } = real;
    return { type: "float", coefficients, variables, constant, denominator };
  }
  const rows = combinations(builder, variables).map((row, at) => [...row, real.values[at]]);
  return { type: "cases", variables, rows: rows.filter((row) => row.every(Number.isFinite)) };
}
