import { affineImageFits } from "../../../analysis/images.js";
import type { Analysis } from "../../../analysis/analysis.js";
import { solvedFor } from "../../../model/affine.js";
import * as domains from "../../../model/domain.js";
import { evaluator } from "../../../model/evaluate.js";
import { scopeOf, type Constraint, type Dependency } from "../../../model/model.js";
import { Variable, type RootedView, type View } from "../invariants/variable.js";

/** The most values of a root over which a function is tabulated. */
const MAX_MAPPED = 2 ** 17;
/** A variable is categorical if it has no more values than this for each test of it alone. */
const VALUES_PER_TEST = 8;

/** By variable: 1 if its values act as symbols. It is then a Boolean, indexes something or is tested value by value. */
export function categoricalVariables(analysis: Analysis): Uint8Array {
  const { variables, constraints } = analysis.model;
  const tests = new Float64Array(variables.length);
  const isOpen = (variable: number): boolean => analysis.sizeOf(variable) > 1;
  for (const constraint of constraints) {
    for (const variable of symbolsOf(constraint)) tests[variable] = Infinity;
    if (constraint.kind === "linear" && (constraint.variables.length > 2 || constraint.allowed.length === 2)) continue;
    const open = constraint.variables.filter(isOpen);
    const isTest = open.length === 1 || constraint.kind === "linear" || seeksConstant(constraint, isOpen);
    if (isTest) for (const variable of open) tests[variable]++;
  }
  for (const { constraint, target, inputs } of analysis.definitions.toReversed()) {
    if (constraint.kind === "linear" && inputs.length === 1) tests[inputs[0]] += tests[target];
  }
  return Uint8Array.from(tests, (count, variable) => Number(analysis.sizeOf(variable) <= 2 + VALUES_PER_TEST * count));
}

function symbolsOf(constraint: Constraint): readonly number[] {
  if (constraint.kind === "element") return [constraint.index];
  const isNumeric = ["linear", "reifiedLinear", "arithmetic", "extremum"].includes(constraint.kind);
  return isNumeric ? [] : scopeOf(constraint);
}

function seeksConstant(constraint: Constraint, isOpen: (variable: number) => boolean): boolean {
  return constraint.kind === "element" && !isOpen(constraint.result);
}

/** The model's variables. A defined one is a view where it can be, unless it is among `roots`. */
export function variablesOf(
  { model, definitions }: Analysis,
  categorical: Uint8Array,
  roots: ReadonlyMap<number, unknown>,
): Variable[] {
  const variables = model.variables.map(({ name, domain }, index) => new Variable(index, name, domain));
  for (const definition of definitions) {
    const { index, name, domain } = variables[definition.target];
    const view = roots.has(index) ? undefined : viewOf(definition, variables, categorical);
    if (view) variables[index] = new Variable(index, name, domain, view);
  }
  return variables;
}

/** Undefined unless all inputs come from one root, and every result lies in the target's domain. */
function viewOf(definition: Dependency, variables: Variable[], categorical: Uint8Array): RootedView | undefined {
  const { constraint, target } = definition;
  const inputs = definition.inputs.map((input) => variables[input]).filter(({ low, high }) => low < high);
  const root = inputs.at(0)?.root;
  if (!root || inputs.some((input) => input.root !== root)) return undefined;
  const inner = inputs[0].view;
  const isUnaryAffine = definition.inputs.length === 1 && inner.kind === "affine";
  if (isUnaryAffine && constraint.kind === "linear") {
    const { coefficients, constant } = solvedFor(constraint, target);
    const [scale, offset] = [coefficients[0] * inner.scale, coefficients[0] * inner.offset + constant];
    const fits = affineImageFits(scale, offset, root.domain, variables[target].domain);
    return fits ? { root, view: { kind: "affine", scale, offset } } : undefined;
  }
  if (categorical[root.index] === 0) return undefined;
  if (isUnaryAffine && constraint.kind === "reifiedLinear") {
    const [factor] = constraint.coefficients;
    const set = domains.affinePreimage(constraint.allowed, factor * inner.scale, factor * inner.offset);
    return { root, view: { kind: "member", set: domains.intersect(set, root.domain) } };
  }
  const view = tabulated(definition, root, variables);
  return view && { root, view };
}

function tabulated({ constraint, target }: Dependency, root: Variable, variables: Variable[]): View | undefined {
  if (domains.sizeOf(root.domain) > MAX_MAPPED) return undefined;
  const { domain } = variables[target];
  const evaluate = evaluator(constraint, target);
  const rootValues = domains.valuesOf(root.domain);
  const results = rootValues.map((value) =>
    evaluate((input) => (variables[input].root === root ? variables[input].at(value) : variables[input].low)),
  );
  if (!results.every((result) => domains.contains(domain, result))) return undefined;
  if (!domains.isSubset(domain, domains.BOOLEAN)) return { kind: "mapped", results };
  return { kind: "member", set: domains.fromValues(rootValues.filter((_, rank) => results[rank] === 1)) };
}
