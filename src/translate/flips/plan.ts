import { shift, sizeOf } from "../../model/domain.js";
import { scopeOf, type Constraint, type EncodingName, type Model, type Dependency } from "../../model/model.js";
import { MAX_ONE_HOT_COLUMN, numericEncoding } from "../choose-encoding.js";
import type { TranslateOptions } from "../options.js";
import { solvedFor } from "../../model/affine.js";
import { canFail } from "../../analysis/images.js";
import { COLUMN, EACH, Needs, ORDER, TEST, VALUE, type Limits } from "./needs.js";
import { supportsOf, type Support } from "../../analysis/supports.js";

/** Limits on one function of two sources, which are halved until all of them together are within the totals. */
const LIMITS: Limits = { cells: 2 ** 16, gates: 2 ** 12 };
const TOTALS: Limits = { cells: 2 ** 23, gates: 2 ** 15 };
/** A function this small is never given up: anything else would be larger. */
const ALWAYS: Limits = { cells: 64, gates: 16 };
/** A variable gets indicators if it has at most this many values for each test that would otherwise need slack. */
const VALUES_PER_TEST = 16;
/** A sum is not substituted if its terms would be written more often than this, nor below a chain this long. */
const MAX_COPIED_TERMS = 512;
const MAX_CHAIN = 64;
/** Nor if its domain has more ranges than this, since each hole would square the sum again. */
const MAX_RANGES = 3;

/** Which variables get bits, in which encoding, and what is tabulated. */
export interface Plan {
  /** The definitions of the variables without bits, inputs first. */
  readonly inlined: readonly Dependency[];
  /** Those of them, other than sums, that need a penalty to keep their result in its domain. */
  readonly fallible: readonly Dependency[];
  /** The constraints that need a penalty. */
  readonly checks: readonly Constraint[];
  readonly supports: readonly Support[];
  /** As in `Needs`. */
  readonly needs: Uint8Array;
  readonly paired: ReadonlySet<Constraint>;
  readonly tabulated: ReadonlySet<Constraint>;
  /** By variable, should it get bits. */
  readonly encodings: readonly EncodingName[];
}

/** A variable that needs both indicators and its value may anneal better as a domain wall, which only a trial tells. */
export function isWallWorthy(need: number): boolean {
  return (need & EACH) > 0 && (need & VALUE) > 0;
}

/** `hasWalls` makes domain walls of those variables. */
export function planOf(
  model: Model,
  dependencies: readonly Dependency[],
  options: TranslateOptions,
  hasWalls: boolean,
): Plan {
  const paper = options.tableEncoding === "paper";
  const failing = new Set(dependencies.filter((dependency) => canFail(dependency, model)));
  let inlined = worthInlining(model, dependencies, failing, paper);
  let limits = LIMITS;
  for (;;) {
    const supports = supportsOf(model, inlined);
    const checks = checksOf(model, inlined, failing);
    const fallible = inlined.filter((each) => failing.has(each) && each.constraint.kind !== "linear");
    const needs = new Needs(model, supports, limits, paper);
    for (const check of checks) needs.noteCheck(check);
    for (const each of inlined.toReversed())
      needs.noteDefinition(each, failing.has(each) && each.constraint.kind !== "linear");
    const tighter = { cells: lowered(limits, "cells", needs.cells), gates: lowered(limits, "gates", needs.gates) };
    const promoted = new Set(needs.promoted);
    if (tighter.cells < limits.cells || tighter.gates < limits.gates) limits = tighter;
    else if (promoted.size > 0) inlined = inlined.filter(({ target }) => !promoted.has(target));
    else
      return {
        inlined,
        fallible,
        checks,
        supports,
        needs: needs.needs,
        paired: needs.paired,
        tabulated: needs.tabulated,
        encodings: encodingsOf(model, needs, options, hasWalls),
      };
  }
}

function lowered(limits: Limits, key: keyof Limits, amounts: readonly number[]): number {
  const large = amounts.filter((amount) => amount > ALWAYS[key]);
  if (large.reduce((a, b) => a + b, 0) <= TOTALS[key]) return limits[key];
  return Math.max(ALWAYS[key], Math.floor(large.reduce((a, b) => Math.max(a, b)) / 2));
}

/** In a chain of sums with bounds, such as a stock, the bits that slack would take can as well stand for each sum. */
function worthInlining(
  model: Model,
  dependencies: readonly Dependency[],
  failing: ReadonlySet<Dependency>,
  paper: boolean,
): Dependency[] {
  const { length } = model.variables;
  const [sums, terms, chain] = [
    new Int32Array(length).fill(-1),
    new Float64Array(length).fill(1),
    new Int32Array(length),
  ];
  for (const { kind, variables } of model.constraints) {
    const isNumeric =
      kind === "arithmetic" || ((kind === "linear" || kind === "reifiedLinear") && variables.length > 1);
    if (isNumeric) for (const variable of new Set(variables)) sums[variable]++;
  }
  const feedsBounded = new Set(
    [...failing].flatMap(({ constraint, inputs }) => (constraint.kind === "linear" ? inputs : [])),
  );
  return dependencies.filter((dependency) => {
    const { constraint, target, inputs } = dependency;
    if (model.variables[target].encoding || (paper && constraint.kind === "table")) return false;
    const depth = 1 + inputs.reduce((most, input) => Math.max(most, chain[input]), 0);
    const count = constraint.kind === "linear" ? inputs.reduce((sum, input) => sum + terms[input], 0) : 1;
    const isCopied = sums[target] > 1 && count * sums[target] > MAX_COPIED_TERMS && count > 2;
    const hasHoles = failing.has(dependency) && count > 2 && model.variables[target].domain.length > 2 * MAX_RANGES;
    if (depth > MAX_CHAIN || hasHoles || isCopied || (failing.has(dependency) && count > 2 && feedsBounded.has(target)))
      return false;
    [chain[target], terms[target]] = [depth, count];
    return true;
  });
}

/** A sum that is substituted leaves a bound on its terms, if it can leave its domain. */
function checksOf(model: Model, inlined: readonly Dependency[], failing: ReadonlySet<Dependency>): Constraint[] {
  const definitions = new Map(inlined.map((dependency) => [dependency.constraint, dependency]));
  return model.constraints.flatMap((constraint): Constraint[] => {
    const dependency = definitions.get(constraint);
    if (!dependency) return [constraint];
    if (constraint.kind !== "linear" || !failing.has(dependency)) return [];
    const { constant, ...sum } = solvedFor(constraint, dependency.target);
    const allowed = shift(model.variables[dependency.target].domain, -constant);
    return [{ kind: "linear", ...sum, allowed, origin: constraint.origin }];
  });
}

function encodingsOf(
  model: Model,
  { needs, tests }: Needs,
  { encoding = "auto", tableEncoding }: TranslateOptions,
  hasWalls: boolean,
): EncodingName[] {
  const tables = model.constraints.filter(({ kind }) => kind === "table" && tableEncoding === "paper");
  const inPaperTable = new Set(tables.flatMap(scopeOf));
  return model.variables.map(({ domain, encoding: annotated }, variable) => {
    const [size, need] = [sizeOf(domain), needs[variable]];
    if (size === 1) return "domain-wall";
    if (annotated) return annotated;
    if (inPaperTable.has(variable) && (encoding === "auto" || encoding === "one-hot")) return "one-hot";
    if (size === 2) return "domain-wall";
    if (encoding !== "auto") return encoding;
    if (need & EACH) return hasWalls && isWallWorthy(need) ? "domain-wall" : "one-hot";
    if (need & COLUMN) return size > MAX_ONE_HOT_COLUMN ? "domain-wall" : "one-hot";
    if (need & (ORDER | TEST) && size <= Math.min(VALUES_PER_TEST * (tests[variable] + 1), MAX_ONE_HOT_COLUMN)) {
      // Squared in a sum, one-hot has a range of size² and a domain wall of 1.
      return need & TEST && !(need & VALUE) ? "one-hot" : "domain-wall";
    }
    return numericEncoding(domain);
  });
}
