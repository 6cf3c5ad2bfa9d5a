import * as domains from "../../model/domain.js";
import { scopeOf, type Constraint, type Extremum, type Dependency } from "../../model/model.js";
import type { QuboVariable } from "../../qubo/variable.js";
import { cellCount, mergeBlocks, plainBlocks } from "../../model/rows.js";
import { translateTable } from "../tables.js";
import { EXACT } from "./direction.js";
import { checkCircuit, checkDistinct, checkInverse } from "./distinct.js";
import { boundMaximum } from "./extrema.js";
import { resultOf, signedMaximum, signedOperands, signOf } from "./meanings.js";
import { checkSum } from "./sums.js";
import { jointSupport } from "../../analysis/supports.js";
import { isTabulable } from "./tabulator.js";
import type { Workshop } from "./workshop.js";

/** The most tuples of three or four sources over which a formula is tried as forbidden rows. */
const MAX_FORMULA_CELLS = 1024;

/** Writes the penalties. Those on pairs of sources come first, so that the others can pass over what they rule out. */
export function checkAll(workshop: Workshop, paperTables: boolean): void {
  const { plan, ledger, pairs } = workshop;
  for (const check of plan.checks) {
    const isDistinct =
      check.kind === "circuit" ||
      check.kind === "inverse" ||
      (check.kind === "allDifferent" && check.except.length === 0);
    const lists = !isDistinct ? [] : check.kind === "inverse" ? [check.variables, check.inverse] : [check.variables];
    for (const list of lists)
      pairs.noteDistinct(list.flatMap((variable) => workshop.placed(variable) ?? []).filter(({ isRoot }) => isRoot));
  }
  const checks = plan.checks.filter((check) => !ledger.at(check.origin, () => checkPair(workshop, check)));
  for (const definition of plan.fallible)
    ledger.at(definition.constraint.origin, () => checkDefined(workshop, definition));
  if (plan.tabulated.size > 0) pairs.infer();
  for (const check of checks)
    ledger.at(check.origin, () => checkFormula(workshop, check) || checkByKind(workshop, check, paperTables));
}

function rootsOf(workshop: Workshop, constraint: Constraint): QuboVariable[] | undefined {
  return workshop.rootsOf(jointSupport(workshop.plan.supports, scopeOf(constraint), false));
}

/** A constraint on two sources costs each pair of values that violates it. */
function checkPair(workshop: Workshop, constraint: Constraint): boolean {
  const roots = workshop.plan.paired.has(constraint) && rootsOf(workshop, constraint);
  if (!roots) return false;
  const [x, y] = roots;
  const forbid = (each: Constraint): void =>
    workshop.pairs.forbid({ x, y, cells: workshop.tabulator.violationsOf(each, roots) });
  if (
    constraint.kind === "reifiedLinear" &&
    constraint.variables.length === 1 &&
    scopeOf(constraint).every((each) => workshop.placed(each))
  )
    return false;
  if (
    constraint.kind === "linear" &&
    constraint.allowed.length === 2 &&
    roots.some(({ categorical }) => categorical.signed)
  ) {
    // Each side alone is a staircase on a domain wall.
    forbid({ ...constraint, allowed: [constraint.allowed[0], Infinity] });
    forbid({ ...constraint, allowed: [-Infinity, constraint.allowed[1]] });
  } else forbid(constraint);
  return true;
}

/** Keeps the result of a definition within its domain. */
function checkDefined(workshop: Workshop, definition: Dependency): void {
  const { constraint, target } = definition;
  if (workshop.placed(target)) return;
  const roots = workshop.plan.paired.has(constraint) && workshop.rootsOf(workshop.plan.supports[target]);
  if (roots) {
    const cells = workshop.tabulator.valuesOf(target, roots).map((value) => Number(Number.isNaN(value)));
    return workshop.pairs.forbid({ x: roots[0], y: roots[1], cells });
  }
  const [meaning, domain] = [workshop.meaningOf(definition), workshop.domainOf(target)];
  if (constraint.kind === "arithmetic" && constraint.operator !== "abs" && !meaning.step)
    workshop.require(meaning, domain);
  else workshop.nogoods.forbid(meaning.test(domains.complement(domain)));
}

/** A formula on a few small sources costs each of its forbidden rows, if those are fewer than its gates would be. */
function checkFormula(workshop: Workshop, constraint: Constraint): boolean {
  const roots = isTabulable(constraint) && constraint.kind !== "table" ? rootsOf(workshop, constraint) : undefined;
  if (!roots || roots.length < 3) return false;
  const columns = roots.map(({ domain }) => domain);
  const gates = scopeOf(constraint).reduce((sum, variable) => {
    const { sources = [], isAffine } = workshop.plan.supports[variable];
    return (
      sum +
      (sources.length < 2 || isAffine
        ? 0
        : Math.min(...sources.map((source) => domains.sizeOf(workshop.domainOf(source)))))
    );
  }, 0);
  if (gates === 0 || cellCount(columns) > MAX_FORMULA_CELLS) return false;
  const values = columns.map(domains.valuesOf);
  const rows: number[] = [];
  workshop.tabulator.violationsOf(constraint, roots).forEach((violated, cell) => {
    if (violated)
      rows.push(
        ...values.map((column, at) => column[Math.floor(cell / cellCount(columns.slice(at + 1))) % column.length]),
      );
  });
  const blocks = mergeBlocks(plainBlocks(Float64Array.from(rows), roots.length), roots.length);
  if (blocks.length > gates) return false;
  for (const block of blocks)
    workshop.nogoods.forbid(...block.map((set, at) => workshop.conditions.member(roots[at], set)));
  return true;
}

function checkByKind(workshop: Workshop, constraint: Constraint, paperTables: boolean): void {
  switch (constraint.kind) {
    case "linear":
      return checkSum(workshop, constraint);
    case "reifiedLinear":
      return checkResult(workshop, constraint, constraint.control);
    case "element":
    case "arithmetic":
      return checkResult(workshop, constraint, constraint.result);
    case "extremum":
      return checkExtremum(workshop, constraint);
    case "table": {
      const variables = constraint.variables.map((variable) => workshop.indicated(variable).index);
      return translateTable(workshop.ledger.builder, { ...constraint, variables }, undefined, paperTables);
    }
    case "allDifferent":
      return checkDistinct(workshop, constraint.variables, constraint.except);
    case "inverse":
      return checkInverse(workshop, constraint);
    case "circuit":
      return checkCircuit(workshop, constraint);
    default:
      throw new Error(`reformulation leaves no constraint of kind ${constraint.kind}`);
  }
}

function checkResult(workshop: Workshop, constraint: Constraint, result: number): void {
  const [domain, meaning] = [workshop.domainOf(result), resultOf(workshop, constraint, result)];
  if (domains.isFixed(domain) && constraint.kind === "element")
    workshop.nogoods.forbid(meaning.test(domains.complement(domain)));
  else workshop.equate(workshop.quantity(result), domain, meaning);
}

function checkExtremum(workshop: Workshop, extremum: Extremum): void {
  const { nogoods } = workshop;
  const result = workshop.quantities.sum([[signOf(extremum), workshop.quantity(extremum.result)]]);
  const maximum = signedMaximum(workshop, extremum);
  if (!maximum.levels || !result.step) return boundMaximum(workshop, result, signedOperands(workshop, extremum), EXACT);
  const values = domains.valuesOf(domains.shift(workshop.domainOf(extremum.result), 0, signOf(extremum)));
  for (const least of new Set(values.flatMap((value) => [value, value + 1]))) {
    const [reached, claimed] = [maximum, result].map((each) => each.test([least, Infinity]));
    nogoods.forbid(reached, -claimed);
    nogoods.forbid(claimed, -reached);
  }
}
