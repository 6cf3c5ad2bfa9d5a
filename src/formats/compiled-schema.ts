import * as v from "valibot";
import type { Domain } from "../model/domain.js";
import { FLOAT_FUNCTIONS, type FloatFunction } from "../model/floats.js";
import { count, integer } from "./json.js";

// The versions of the compiled file, which every later release must read. They are spelled out here, apart from the types
// of the model, so that a change in those shows as a type error and never as a changed file.

const number = v.pipe(v.number(), v.finite("expected a finite number"));
const nonZero = v.pipe(number, v.notValue(0, "expected a number other than 0"));
const extended = v.union([number, v.pipe(v.picklist(["Infinity", "-Infinity"]), v.transform(Number))]);
const integers = list(integer);

const DOMAIN = "expected ascending pairs of bounds";
const domain = v.pipe(list(extended), v.check(isDomain, DOMAIN));
const finiteDomain = v.pipe(
  integers,
  v.check((ends) => ends.length > 0 && isDomain(ends), DOMAIN),
);

function list<Item>(item: v.GenericSchema<unknown, Item>): v.GenericSchema<unknown, readonly Item[]> {
  return v.array(item);
}

function isDomain(ends: Domain): boolean {
  const ascends = (end: number, at: number): boolean => (at % 2 === 1 ? ends[at - 1] <= end : ends[at - 1] < end);
  return ends.length % 2 === 0 && ends.every((end, at) => at === 0 || ascends(end, at));
}

// Fields named `variable`, `variables`, `control`, `index`, `result`, `inverse`, `nodes` and `ends` hold positions in `variables`.
const variable = count;
const variables = integers;

const origin = v.object({ predicate: v.string(), label: v.optional(v.string()), line: v.optional(count) });
const common = { variables, origin };
const control = { control: variable, half: v.boolean() };
const linear = { ...common, coefficients: integers, allowed: domain };

const constraint = v.variant("kind", [
  v.object({ kind: v.literal("linear"), ...linear }),
  v.object({ kind: v.literal("reifiedLinear"), ...linear, ...control }),
  v.object({ kind: v.literal("table"), ...common, table: count, forbidden: v.boolean() }),
  v.object({ kind: v.literal("reifiedTable"), ...common, table: count, ...control }),
  v.object({ kind: v.literal("allDifferent"), ...common, except: domain }),
  v.object({ kind: v.literal("element"), ...common, index: variable, result: variable }),
  v.object({
    kind: v.literal("arithmetic"),
    ...common,
    operator: v.picklist(["times", "div", "mod", "pow", "abs"]),
    result: variable,
  }),
  v.object({ kind: v.literal("extremum"), ...common, operator: v.picklist(["min", "max"]), result: variable }),
  v.object({ kind: v.literal("inverse"), ...common, base: integer, inverse: variables, inverseBase: integer }),
  v.object({ kind: v.literal("circuit"), ...common, base: integer }),
  // From version 3.
  v.object({
    kind: v.literal("graph"),
    ...common,
    shape: v.picklist(["connected", "tree", "path", "acyclic"]),
    directed: v.boolean(),
    nodes: variables,
    from: list(count),
    to: list(count),
    ends: variables,
    base: integer,
  }),
]);

const sum = { variables, coefficients: list(number), constant: number };

const exactFloats = [
  v.object({ type: v.literal("float"), ...sum, denominator: nonZero }),
  v.object({ type: v.literal("cases"), variables, rows: list(list(extended)) }),
] as const;

const outputValue = v.union([
  variable,
  v.variant("type", [
    v.object({ type: v.literal("bool"), variable }),
    v.object({ type: v.literal("set"), elements: integers, variables }),
    ...exactFloats,
    // From version 2.
    v.object({ type: v.literal("computed"), step: count }),
  ]),
]);

const operands = list(count);
const floats = v.object({
  steps: list(
    v.variant("type", [
      ...exactFloats,
      v.object({ type: v.literal("sum"), operands, factors: list(number), divisor: nonZero }),
      v.object({ type: v.literal("entry"), operands, index: variable }),
      v.object({
        type: v.literal("function"),
        operands,
        name: v.picklist(Object.keys(FLOAT_FUNCTIONS) as FloatFunction[]),
      }),
    ]),
  ),
  checks: list(v.object({ step: count, ends: list(extended), control: variable, origin })),
  objective: v.optional(count),
});

const output = v.object({
  name: v.string(),
  dimensions: v.optional(list(v.pipe(v.strictTuple([integer, integer]), v.readonly()))),
  values: list(outputValue),
});

const firstLayouts = [
  v.object({ kind: v.picklist(["one-hot", "domain-wall"]), firstBit: count, domain: finiteDomain }),
  v.object({ kind: v.literal("binary"), firstBit: count, base: integer, steps: integers }),
  v.object({ kind: v.literal("affine"), source: count, scale: number, offset: number }),
  v.object({ kind: v.literal("mapped"), source: count, domain: finiteDomain, values: integers }),
  v.object({ kind: v.literal("paired"), sources: list(count), domains: list(finiteDomain), values: integers }),
] as const;

const versionOne = v.object({
  bits: count,
  offset: number,
  // There may be millions, which a schema for each would copy.
  terms: v.custom<readonly (readonly number[])[]>(
    (terms) => Array.isArray(terms) && terms.every((term) => Array.isArray(term) && term.every(Number.isFinite)),
    "expected an array of terms [i, j, q]",
  ),
  refuted: v.boolean(),
  layouts: list(v.variant("kind", firstLayouts)),
  restoration: v.object({
    kept: integers,
    steps: list(v.object({ variable, ...sum, divisor: nonZero })),
  }),
  variables: list(v.object({ name: v.string(), domain })),
  constraints: list(constraint),
  objective: v.optional(v.object({ ...sum, unit: nonZero })),
  outputs: list(output),
  tables: list(integers),
});

const versionTwo = v.object({
  ...versionOne.entries,
  weights: v.picklist(["proved", "tuned", "uniform"]),
  objectiveScale: number,
  layouts: list(
    v.variant("kind", [
      ...firstLayouts,
      v.object({ kind: v.literal("shared"), bits: list(count), domain: finiteDomain }),
      v.object({ kind: v.literal("defined"), otherwise: integer }),
    ]),
  ),
  approximations: v.optional(list(v.string())),
  floats: v.optional(floats),
  // Here variables are positions in `layouts`.
  definitions: list(v.object({ target: count, relation: constraint })),
});

const versionThree = v.object({
  ...versionTwo.entries,
  rules: list(v.object({ name: v.string(), keeps: v.picklist(["all solutions", "all optima", "some optimum"]) })),
  constrained: v.optional(v.object({ places: count, definitions: versionTwo.entries.definitions })),
  outputModel: v.optional(v.object({ minizinc: v.string(), text: v.string() })),
});

export type WrittenFile = v.InferOutput<typeof versionThree>;
export type StoredFile = Omit<WrittenFile, "weights" | "objectiveScale">;

/** By version, from 1. Each gives what decoding needs, in the form of the latest. */
export const VERSIONS: readonly v.GenericSchema<unknown, StoredFile>[] = [
  v.pipe(
    versionOne,
    v.transform((file) => ({ ...file, definitions: [], rules: [] })),
  ),
  // The releases that wrote these two named no rules, and lost no optimum.
  v.pipe(
    versionTwo,
    v.transform((file) => ({ ...file, rules: [] })),
  ),
  versionThree,
];

export type StoredConstraint = v.InferOutput<typeof constraint>;
