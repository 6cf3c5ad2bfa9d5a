import { sizeOf } from "../model/domain.js";
import type { FloatStep } from "../model/floats.js";
import { isWellFormed } from "../model/graphs.js";
import type { Layout } from "../qubo/layout.js";
import type { StoredConstraint, StoredFile } from "./compiled-schema.js";

/** What a schema cannot see: the first field whose positions or lengths do not fit the rest of the file. */
export function firstMisfit(file: StoredFile): string | undefined {
  const { bits, layouts, restoration, objective } = file;
  const size = file.variables.length;
  const find = <T>(field: string, items: readonly T[], fits: (item: T) => boolean): string | undefined => {
    const at = items.findIndex((item) => !fits(item));
    return at < 0 ? undefined : `${field}.${at}`;
  };
  if (restoration.kept.length > layouts.length) return "restoration.kept";
  const { places = restoration.kept.length, definitions = [] } = file.constrained ?? {};
  if (places < restoration.kept.length) return "constrained.places";
  const fitsAmong =
    (count: number) =>
    ({ target, relation }: StoredFile["definitions"][number]): boolean =>
      isBelow(target, count) && mentionsFit(relation, count) && hasArity(relation, file);
  const { steps = [], checks = [], objective: last = -1 } = file.floats ?? {};
  if (last >= steps.length) return "floats.objective";
  if (objective && !mentionsFit(objective, size)) return "objective";
  return (
    find("terms", file.terms, (term) => term.length === 3 && isBelow(term[1], bits) && isBelow(term[0], term[1] + 1)) ??
    find("layouts", layouts, (layout) => layoutFits(layout, file)) ??
    find("definitions", file.definitions, fitsAmong(layouts.length)) ??
    find("constrained.definitions", definitions, fitsAmong(places)) ??
    find("restoration.kept", restoration.kept, (original) => original === -1 || isBelow(original, size)) ??
    find("restoration.steps", restoration.steps, (step) => mentionsFit(step, size)) ??
    find(
      "constraints",
      file.constraints,
      (constraint) => mentionsFit(constraint, size) && hasArity(constraint, file),
    ) ??
    find("outputs", file.outputs, (output) => outputFits(output, size, steps.length)) ??
    find(
      "floats.steps",
      [...steps.entries()],
      ([at, step]) => mentionsFit("operands" in step && step.type !== "entry" ? {} : step, size) && stepFits(step, at),
    ) ??
    find("floats.checks", checks, ({ control, step }) => isBelow(control, size) && step < steps.length)
  );
}

function isBelow(position: number, end: number): boolean {
  return Number.isInteger(position) && position >= 0 && position < end;
}

type Mentions = Partial<
  Record<"variable" | "control" | "index" | "result", number> &
    Record<"variables" | "inverse" | "nodes" | "ends" | "coefficients" | "elements", readonly number[]>
>;

function mentionsFit(item: Mentions, size: number): boolean {
  const { variables = [], inverse = [], nodes = [], ends = [] } = item;
  const positions = [item.variable, item.control, item.index, item.result].concat(variables, inverse, nodes, ends);
  return (
    positions.every((position) => position === undefined || isBelow(position, size)) &&
    (item.coefficients ?? item.elements ?? variables).length === variables.length
  );
}

function hasArity(constraint: StoredConstraint, { tables }: StoredFile): boolean {
  const arity = constraint.variables.length;
  switch (constraint.kind) {
    case "table":
    case "reifiedTable":
      return constraint.table < tables.length && tables[constraint.table].length % arity === 0;
    case "arithmetic":
      return arity === (constraint.operator === "abs" ? 1 : 2);
    case "extremum":
      return arity > 0;
    case "graph":
      return isWellFormed(constraint);
    default:
      return true;
  }
}

function stepFits(step: FloatStep, position: number): boolean {
  if (!("operands" in step)) return true;
  return (
    step.operands.every((operand) => operand < position) &&
    (step.type !== "sum" || step.factors.length === step.operands.length)
  );
}

function layoutFits(layout: Layout, { bits, layouts }: StoredFile): boolean {
  const hasBits = (source: number): boolean => source < layouts.length && "firstBit" in layouts[source];
  if (layout.kind === "defined") return true;
  if (layout.kind === "shared")
    return layout.bits.length === sizeOf(layout.domain) && layout.bits.every((bit) => bit < bits);
  if (layout.kind === "affine") return hasBits(layout.source);
  if (layout.kind === "mapped") return hasBits(layout.source) && layout.values.length === sizeOf(layout.domain);
  if (layout.kind === "paired") {
    const { sources, domains, values } = layout;
    const isPair = sources.length === 2 && domains.length === 2 && sources.every(hasBits);
    return isPair && values.length === sizeOf(domains[0]) * sizeOf(domains[1]);
  }
  if (layout.kind === "binary") return layout.firstBit + layout.steps.length <= bits;
  return layout.firstBit + sizeOf(layout.domain) - (layout.kind === "one-hot" ? 0 : 1) <= bits;
}

function outputFits({ dimensions, values }: StoredFile["outputs"][number], size: number, steps: number): boolean {
  const length = (dimensions ?? []).reduce((product, [low, high]) => product * Math.max(high - low + 1, 0), 1);
  return (
    values.length === length &&
    values.every((value) => {
      if (typeof value === "number") return isBelow(value, size);
      if (value.type === "computed") return value.step < steps;
      const rowsFit = value.type !== "cases" || value.rows.every((row) => row.length === value.variables.length + 1);
      return rowsFit && mentionsFit(value, size);
    })
  );
}
