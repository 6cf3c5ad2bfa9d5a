import type { OutputItem, OutputValue } from "../model.js";
import type { Builder } from "./builder.js";
import type { Shown } from "./declarations.js";
import { demand, varBool, varFloat, varInt, varSet } from "./parameters.js";
import { exactFloatOf } from "./rounded.js";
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
  return real.kind === "rounded" ? { type: "computed", step: real.step } : exactFloatOf(builder, real);
}
