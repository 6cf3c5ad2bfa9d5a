import type { Analysis } from "../../../analysis/analysis.js";
import { sizeOf } from "../../../model/domain.js";
import { scopeOf, type Constraint, type Dependency } from "../../../model/model.js";
import { CaseReader, type Cases } from "./cases.js";

/**
 * Integers that are only carried from node to node, as depths and loads are. All that the model says of them is that,
 * under some guard, one of them or the difference of two lies in a set. The cost may read them too.
 */
export interface Carried extends Cases {
  readonly values: readonly number[];
  /** The look-ups, offsets and tests of the values, inputs first. */
  readonly helpers: readonly Dependency[];
  /** Every constraint on the values and their helpers. */
  readonly constraints: readonly Constraint[];
}

const MIN_VALUES = 3;

export function* carriedValues(analysis: Analysis): Generator<Carried> {
  if (analysis.model.variables.every(({ domain }) => sizeOf(domain) <= 2)) return;
  const roles = new Roles(analysis);
  const seen = new Set<number>();
  for (const seed of analysis.model.variables.keys()) {
    if (seen.has(seed) || !roles.isValue(seed)) continue;
    const { members, constraints } = groupAround(seed, roles, analysis);
    members.forEach((member) => seen.add(member));
    const values = [...members].filter((member) => roles.isValue(member));
    const isHidden = (member: number): boolean =>
      (roles.isValue(member) || analysis.priceOf(member) === 0) && !analysis.model.variables[member].encoding;
    if (values.length < MIN_VALUES || ![...members].every(isHidden)) continue;
    const helpers = inOrder(members, roles);
    if (!helpers) continue;
    const definitions = new Set(helpers.map(({ constraint }) => constraint));
    const checks = [...constraints].filter((constraint) => !definitions.has(constraint));
    const cases = new CaseReader(analysis, values, helpers).read(checks);
    if (cases) yield { ...cases, values, helpers, constraints: [...constraints] };
  }
}

/** The values that share constraints with the seed, and the helpers that depend on them. */
function groupAround(
  seed: number,
  roles: Roles,
  analysis: Analysis,
): { members: Set<number>; constraints: Set<Constraint> } {
  const members = new Set([seed]);
  const constraints = new Set<Constraint>();
  for (const member of members) {
    for (const constraint of analysis.constraintsOn(member)) {
      if (constraints.has(constraint)) continue;
      constraints.add(constraint);
      for (const variable of scopeOf(constraint)) if (roles.carries(variable)) members.add(variable);
    }
  }
  return { members, constraints };
}

/** The helpers among the members, or undefined if they define each other. */
function inOrder(members: ReadonlySet<number>, roles: Roles): Dependency[] | undefined {
  const ordered: Dependency[] = [];
  const known = new Set<number>();
  let waiting = [...members].flatMap((member) => roles.helpers.get(member) ?? []);
  const isKnown = (input: number): boolean => known.has(input) || !members.has(input) || !roles.helpers.has(input);
  while (waiting.length > 0) {
    const ready = waiting.filter(({ inputs }) => inputs.every(isKnown));
    if (ready.length === 0) return undefined;
    for (const helper of ready) {
      ordered.push(helper);
      known.add(helper.target);
    }
    waiting = waiting.filter(({ target }) => !known.has(target));
  }
  return ordered;
}

/** Which variables are values, and which are helpers. The model's own definitions cannot say, since these run in cycles. */
class Roles {
  readonly helpers = new Map<number, Dependency>();
  private readonly values = new Set<number>();
  private readonly carriers: Set<number>;

  constructor(private readonly analysis: Analysis) {
    const { constraints, variables } = analysis.model;
    const elements = analysis.constraintsOf("element");
    const entries = elements.flatMap((element) => element.variables);
    const nodeValues = new Set([...entries, ...analysis.constraintsOf("extremum").map(({ result }) => result)]);
    for (const constraint of constraints) {
      const target = targetOf(constraint);
      if (target === undefined || nodeValues.has(target) || this.helpers.has(target) || analysis.sizeOf(target) === 1)
        continue;
      const inputs = scopeOf(constraint).filter((variable) => variable !== target);
      if (inputs.length === scopeOf(constraint).length - 1) this.helpers.set(target, { constraint, target, inputs });
    }
    // Presolve may leave one entry of an array of loads just two values.
    const wideArrays = elements.filter((element) => element.variables.some((entry) => analysis.sizeOf(entry) > 2));
    const wideEntries = new Set(wideArrays.flatMap((element) => element.variables));
    for (const variable of variables.keys()) {
      const isWide = analysis.sizeOf(variable) > (wideEntries.has(variable) ? 1 : 2);
      if (isWide && this.looksCarried(variable)) this.values.add(variable);
    }
    this.carriers = new Set(this.values);
    const readers = new Map([...this.helpers.values()].map(({ constraint, target }) => [constraint, target]));
    for (const carrier of this.carriers) {
      for (const reader of analysis.constraintsOn(carrier))
        if (readers.has(reader)) this.carriers.add(readers.get(reader)!);
    }
  }

  isValue(variable: number): boolean {
    return this.values.has(variable);
  }

  /** It is a value, or a helper that depends on one. */
  carries(variable: number): boolean {
    return this.carriers.has(variable);
  }

  /** A variable that is an index, or that is only tested by itself, chooses arcs instead. */
  private looksCarried(variable: number): boolean {
    if (this.helpers.has(variable)) return false;
    const readers = this.analysis.constraintsOn(variable);
    const mayCarry = (reader: Constraint): boolean =>
      reader.kind === "element"
        ? reader.index !== variable
        : ["linear", "reifiedLinear", "arithmetic", "extremum"].includes(reader.kind);
    return (
      readers.every(mayCarry) &&
      readers.some((reader) => reader.kind !== "reifiedLinear" || reader.variables.length > 1)
    );
  }
}

function targetOf(constraint: Constraint): number | undefined {
  switch (constraint.kind) {
    case "element":
      return constraint.result;
    case "arithmetic":
      return constraint.operator === "times" ? constraint.result : undefined;
    case "reifiedLinear":
      return constraint.half ? undefined : constraint.control;
    case "linear": {
      const { coefficients, variables, allowed, defines = -1 } = constraint;
      const isEquation = allowed.length === 2 && allowed[0] === allowed[1];
      return isEquation && Math.abs(coefficients[variables.indexOf(defines)]) === 1 ? defines : undefined;
    }
    default:
      return undefined;
  }
}
