import { requirementsOf, type Requirement, type Test } from "../../../analysis/requirements.js";
import { appendTo } from "../../../support/collections.js";
import type { Structure } from "./structure.js";

/** A start needs more values than this. */
const MIN_SPAN = 3;
/** A longer sum is no precedence. */
const MAX_TERMS = 5;

/** The requirements, with b → A and ¬b → B joined to A ∨ B where a free Boolean does no more than choose an order. */
export function resolved(structure: Structure): readonly Requirement[] {
  const all = requirementsOf(structure.analysis);
  const uses = new Map<number, [Requirement, Test][]>();
  for (const requirement of all) {
    for (const test of requirement.tests) {
      const variable = test.literal?.variable;
      if (variable === undefined || !structure.isAvailable(variable)) continue;
      appendTo(uses, variable, [requirement, test]);
    }
  }
  const replaced = new Set<Requirement>();
  const resolvents: Requirement[] = [];
  for (const [variable, pair] of uses) {
    if (pair.length !== 2 || pair[0][1].literal?.value === pair[1][1].literal?.value) continue;
    const tests = pair.flatMap(([requirement, own]) => requirement.tests.filter((test) => test !== own));
    if (pair.some(([each]) => replaced.has(each)) || !opposedPair(structure, tests)) continue;
    for (const [requirement] of pair) replaced.add(requirement);
    resolvents.push({ tests, waivers: pair.flatMap(([{ waivers }]) => waivers) });
    structure.subordinate.add(variable);
  }
  return [...all.filter((each) => !replaced.has(each)), ...resolvents];
}

function isStart(structure: Structure, variable: number): boolean {
  return structure.isAvailable(variable) && structure.spanOf(variable) > MIN_SPAN;
}

/** The variables x and y that a test keeps apart as x − y ≥ something. */
function laterAndEarlier(structure: Structure, { sum, allowed }: Test): [number, number][] {
  if (
    allowed.length !== 2 ||
    Number.isFinite(allowed[0]) === Number.isFinite(allowed[1]) ||
    sum.variables.length > MAX_TERMS
  )
    return [];
  const withSign = (sign: number): number[] =>
    sum.variables.filter((variable, term) => sum.coefficients[term] === sign && isStart(structure, variable));
  const sign = Number.isFinite(allowed[0]) ? 1 : -1;
  return withSign(sign).flatMap((later) => withSign(-sign).map((earlier): [number, number] => [later, earlier]));
}

/** Two starts of which the tests let either come first. */
function opposedPair(
  structure: Structure,
  tests: readonly Test[],
  isExcluded?: (variable: number) => boolean,
): [number, number] | undefined {
  const orders = tests
    .flatMap((test) => laterAndEarlier(structure, test))
    .filter((pair) => !pair.some((each) => isExcluded?.(each)));
  return orders.find(([x, y]) => orders.some(([later, earlier]) => later === y && earlier === x));
}

/** The starts in cumulatives and in disjunctions, and the variables that precedences tie to them. */
export function startsOf(structure: Structure, requirements: readonly Requirement[]): number[] {
  const starts = new Set<number>();
  /** The other dimension of a packing, for example. */
  const excluded = new Set<number>();
  const isExcluded = (variable: number): boolean => excluded.has(variable);
  const add = (variable: number): void =>
    void (isStart(structure, variable) && !isExcluded(variable) && starts.add(variable));
  const clauses = requirements.filter(({ tests }) => tests.length > 1);
  for (const { tests } of clauses) {
    const pair =
      opposedPair(structure, tests, (each) => !starts.has(each)) ?? opposedPair(structure, tests, isExcluded);
    pair?.forEach(add);
    const second = pair && opposedPair(structure, tests, (each) => pair.includes(each));
    for (const variable of second ?? []) if (!starts.has(variable)) excluded.add(variable);
  }
  for (const { operands } of structure.globalsOf("cumulative"))
    for (const start of operands[0].flatMap((each) => structure.shifted(each)?.variable ?? [])) add(start);
  const tied = new Map<number, number[]>();
  for (const { tests } of starts.size > 0 ? requirements.filter((each) => each.tests.length === 1) : []) {
    const widest = Math.max(...tests[0].sum.variables.slice(0, MAX_TERMS).map((each) => structure.spanOf(each)));
    const pairs = laterAndEarlier(structure, tests[0]).filter((pair) =>
      pair.every((each) => 4 * structure.spanOf(each) >= widest),
    );
    for (const [x, y] of pairs.length === 1 ? [pairs[0], pairs[0].toReversed()] : []) appendTo(tied, x, y);
  }
  for (const start of starts) tied.get(start)?.forEach(add);
  return [...starts];
}
