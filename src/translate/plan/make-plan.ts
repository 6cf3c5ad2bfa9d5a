import { canFail } from "../../analysis/images.js";
import { supportsOf } from "../../analysis/supports.js";
import { solvedFor } from "../../model/affine.js";
import * as domains from "../../model/domain.js";
import type { Constraint, Dependency, Model } from "../../model/model.js";
import { sumOf } from "../../support/collections.js";
import { FORMS } from "../forms/forms.js";
import type { Check } from "../forms/penalty-form.js";
import type { TranslateOptions } from "../options.js";
import type { Recipe } from "../recipe.js";
import { DefinitionPlanner } from "./definition-planner.js";
import { chooseEncodings } from "./encodings.js";
import { worthInlining } from "./inlining.js";
import { COST, Needs, type TableSize } from "./needs.js";
import type { Plan } from "./plan.js";
import { findTimes, summedTimes } from "./times.js";

/** Limits on one function of two sources, which are halved until all of them together are within the totals. */
const LIMITS: TableSize = { cells: 2 ** 16, gates: 2 ** 12 };
const TOTALS: TableSize = { cells: 2 ** 23, gates: 2 ** 15 };
/** A function this small is never given up: anything else would be larger. */
const ALWAYS: TableSize = { cells: 64, gates: 16 };

/**
 * Finds the forms of each constraint, and follows what they ask from the constraints back to the sources. It starts
 * again while the tables are too large in all, a time turns out to be summed, or a defined variable to need bits.
 */
export function makePlan(
  model: Model,
  dependencies: readonly Dependency[],
  options: TranslateOptions,
  recipe: Recipe,
): { plan: Plan; checks: Check[] } {
  const hasPaperTables = options.tableEncoding === "paper";
  const failing = new Set(dependencies.filter((dependency) => canFail(dependency, model)));
  const isFallible = (each: Dependency): boolean => failing.has(each) && each.constraint.kind !== "linear";
  let inlined = worthInlining(model, dependencies, failing, hasPaperTables);
  let limits = LIMITS;
  const summed = new Set<number>();
  for (;;) {
    const supports = supportsOf(model, inlined);
    const checked = constraintsToCheck(model, inlined, failing);
    const times = findTimes(model, checked, supports, recipe, summed);
    const needs = new Needs(model, supports, times, limits, hasPaperTables);
    needs.ask(model.objective?.variables ?? [], COST);
    const checks = checked.map((constraint) => checkOf(constraint, needs));
    const definitions = new DefinitionPlanner(needs);
    for (const definition of inlined.toReversed()) definitions.plan(definition, isFallible(definition));

    const { promoted, tabulated, failingByPairs } = definitions;
    const unsuited = summedTimes(needs);
    const tighter = { cells: loweredLimit(needs, "cells"), gates: loweredLimit(needs, "gates") };
    if (tighter.cells < limits.cells || tighter.gates < limits.gates) limits = tighter;
    else if (unsuited.length > 0) for (const time of unsuited) summed.add(time);
    else if (promoted.size > 0) inlined = inlined.filter(({ target }) => !promoted.has(target));
    else {
      const encodings = chooseEncodings(needs, options, recipe);
      const defined = { inlined, fallible: inlined.filter(isFallible), failingByPairs, tabulated };
      return { plan: { ...defined, supports, needs: needs.of, times, encodings, hasPaperTables }, checks };
    }
  }
}

function checkOf(constraint: Constraint, needs: Needs): Check {
  const forms = FORMS.filter((form) => form.appliesTo(constraint, needs));
  forms.find((form) => form.ask)?.ask?.(constraint, needs);
  return { constraint, forms };
}

function loweredLimit({ tables, limits }: Needs, key: keyof TableSize): number {
  const large = tables.map((table) => table[key]).filter((amount) => amount > ALWAYS[key]);
  if (sumOf(large) <= TOTALS[key]) return limits[key];
  return Math.max(ALWAYS[key], Math.floor(large.reduce((a, b) => Math.max(a, b)) / 2));
}

/** All but the inlined definitions. A sum that is substituted leaves a bound on its terms, if it can leave its domain. */
function constraintsToCheck(
  model: Model,
  inlined: readonly Dependency[],
  failing: ReadonlySet<Dependency>,
): Constraint[] {
  const definitions = new Map(inlined.map((dependency) => [dependency.constraint, dependency]));
  return model.constraints.flatMap((constraint): Constraint[] => {
    const dependency = definitions.get(constraint);
    if (!dependency) return [constraint];
    if (constraint.kind !== "linear" || !failing.has(dependency)) return [];
    const { constant, ...sum } = solvedFor(constraint, dependency.target);
    const allowed = domains.shift(model.variables[dependency.target].domain, -constant);
    return [{ kind: "linear", ...sum, allowed, origin: constraint.origin }];
  });
}
