import type { Builder } from "./builder.js";
import type { Builtin } from "./builtin.js";
import { FLOAT_BUILTINS } from "./float-builtins.js";
import { GLOBAL_BUILTINS } from "./global-builtins.js";
import { INTEGER_BUILTINS } from "./integer-builtins.js";
import { varBool } from "./parameters.js";
import { SET_BUILTINS } from "./set-builtins.js";
import { typeName, type Value } from "./values.js";

/** Every predicate that can be read, by its plain name. */
export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries({ ...INTEGER_BUILTINS, ...GLOBAL_BUILTINS, ...SET_BUILTINS, ...FLOAT_BUILTINS }),
);

const FLATTENED = "FlatZinc does not keep the index sets of its array. MiniZinc's standard library rewrites it";

/** Builtins of MiniZinc's library that are left out on purpose, with the reason. */
export const REFUSED: ReadonlyMap<string, string> = new Map(
  ["int", "bool", "float", "set"].map((type) => [`array_var_${type}_element2d_nonshifted`, FLATTENED]),
);

/** A constraint whose arity and types have been checked. */
export interface Application {
  readonly builtin: Builtin;
  readonly operands: readonly unknown[];
  /** The Boolean of a reified form. */
  readonly control: number | undefined;
  readonly half: boolean;
}

export function apply(builder: Builder, name: string, values: readonly Value[]): Application {
  const suffix = BUILTINS.has(name) ? undefined : /_(?:reif|imp)$/.exec(name)?.[0];
  const builtin = BUILTINS.get(suffix ? name.slice(0, -suffix.length) : name);
  if (!builtin || (suffix && builtin.reification === "never")) {
    const reason = REFUSED.get(name) ?? "Compile the model for this solver, so that MiniZinc decomposes it";
    return builder.fail(`the predicate ${name} is not supported. ${reason}`);
  }
  const { parameters } = builtin;
  const isReified =
    suffix !== undefined || (builtin.reification === "implicit" && values.length >= parameters.length + 1);
  const arity = parameters.length + Number(isReified);
  if (values.length !== arity) {
    builder.fail(`${name} takes ${arity} argument${arity === 1 ? "" : "s"}, but has ${values.length}`);
  }
  const operands = values.map((value, at) => {
    const parameter = parameters[at] ?? varBool;
    return (
      parameter.convert(value, builder) ??
      builder.fail(`argument ${at + 1} of ${name} must be ${parameter.type}, not ${typeName(value)}`)
    );
  });
  return { builtin, control: isReified ? (operands.pop() as number) : undefined, operands, half: suffix === "_imp" };
}
