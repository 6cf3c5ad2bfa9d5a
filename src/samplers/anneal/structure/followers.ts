import {
  BOTH_HARM,
  FALL_HARMS,
  harmOfLeaving,
  NO_HARM,
  RISE_HARMS,
  scaled,
  type Harm,
} from "../../../analysis/polarity.js";
import { INTEGERS, sizeOf } from "../../../model/domain.js";
import { hintedVariables } from "../../../model/model.js";
import { boundOn, type Bound } from "./bounds.js";
import { Ordering, Rank, type Candidate, type Following } from "./ordering.js";
import { indirectHarms } from "./polarities.js";
import { inputsOf, requirementsOf, type Requirement, type Test } from "../../../analysis/requirements.js";
import { appendTo } from "../../../support/collections.js";
import type { Structure } from "./structure.js";

/** A longer sum bounds only its widest variable. */
const MAX_SHORT_SUM = 8;
/** A variable with more bounds than this costs more to compute than to search. */
const MAX_BOUNDS = 2000;
/** Through how many definitions a waiver is followed, to see if it tests the variable itself. */
const OWN_TEST_DEPTH = 3;

interface Use {
  readonly test: Test;
  readonly requirement: Requirement;
  readonly harm: Harm;
}

type Rule = Pick<Following, "bounds" | "pull">;

/**
 * The free variables that only follow others, in an order free of cycles. They are of two kinds. One is pressed in one
 * direction, and held back only by its bounds, as a makespan is. The other has its value given case by case, as the
 * result of an if-then-else or the next state of a plan has.
 */
export function followingVariables(structure: Structure): Following[] {
  return new Ordering(structure, candidatesOf(structure)).run();
}

function candidatesOf(structure: Structure): Map<number, Candidate> {
  const { model } = structure;
  const costed = new Set(model.objective?.variables);
  const hinted = hintedVariables(model);
  const uses = usesOf(structure, costed);
  const harms = uses.size > 0 ? indirectHarms(structure) : [];
  const bounder = new Bounder(structure);
  const candidates = new Map<number, Candidate>();
  for (const [variable, own] of uses) {
    const { introduced } = model.variables[variable];
    const isSubordinate = structure.subordinate.has(variable);
    const isDecision = !isSubordinate && (hinted.size > 0 ? hinted.has(variable) : !introduced);
    const isBoolean = sizeOf(structure.domainOf(variable)) === 2;
    const indirect: Harm = harms[variable];
    const extreme = isDecision && indirect === NO_HARM ? undefined : bounder.extreme(variable, own, indirect);
    const mayHaveCases = !isDecision && (!extreme || isSubordinate || indirect === NO_HARM);
    const rule =
      (mayHaveCases ? bounder.cases(variable, own, isBoolean && (introduced || isSubordinate)) : undefined) ?? extreme;
    let rank =
      isDecision && isBoolean
        ? Rank.BooleanDecision
        : isDecision && !costed.has(variable)
          ? Rank.Decision
          : Rank.Costed;
    if (variable === structure.objectiveVariable) rank = Rank.Objective;
    if (rule) candidates.set(variable, { variable, ...rule, rank, ready: [] });
  }
  return candidates;
}

/** By free variable: the tests that it is in, but for one that only keeps the objective in its range. */
function usesOf(structure: Structure, costed: ReadonlySet<number>): Map<number, Use[]> {
  const uses = new Map<number, Use[]>();
  for (const requirement of requirementsOf(structure.analysis)) {
    for (const test of requirement.tests) {
      const { variables, coefficients } = test.sum;
      const isCostRange = !test.literal && variables.length > 1 && variables.length === costed.size;
      if (isCostRange && variables.every((variable) => costed.has(variable))) continue;
      variables.forEach((variable, term) => {
        if (!structure.isFree(variable)) return;
        const use = { test, requirement, harm: scaled(harmOfLeaving(INTEGERS, test.allowed), coefficients[term]) };
        appendTo(uses, variable, use);
      });
    }
  }
  return uses;
}

/** Reads a variable's uses as bounds. */
class Bounder {
  /** By long test: the one variable that is wider than the others, or −1. */
  private readonly widest = new Map<Test, number>();

  constructor(private readonly structure: Structure) {}

  /** If all that opposes the way in which it is indirectly pushed can be said as bounds. */
  extreme(variable: number, uses: readonly Use[], indirect: Harm): Rule | undefined {
    const all = uses.reduce((sum, { harm }) => sum | harm, indirect);
    const hasEquation = uses.some(({ test: { allowed } }) => allowed.length === 2 && allowed[0] === allowed[1]);
    if (hasEquation || all !== BOTH_HARM || indirect === BOTH_HARM) return undefined;
    const pull = indirect === FALL_HARMS ? 1 : -1;
    const opposed = uses.filter(({ harm }) => harm & (pull > 0 ? RISE_HARMS : FALL_HARMS));
    const bounds = this.boundsOf(variable, opposed);
    return bounds.length === opposed.length ? { bounds, pull } : undefined;
  }

  /** If a condition makes it equal something. Every bound on a Boolean that `isHelper` is a case. */
  cases(variable: number, uses: readonly Use[], isHelper: boolean): Rule | undefined {
    const domain = this.structure.domainOf(variable);
    const isCase = ({ from, to, waivers }: Bound): boolean =>
      waivers.length > 0 && (from === to || to === domain[0] || from === domain[domain.length - 1]);
    const bounds = this.boundsOf(variable, uses)
      .map((bound) => this.withoutOwnWaivers(variable, bound))
      .filter((bound) => isHelper || isCase(bound));
    return bounds.some(({ from, to }) => isHelper || from === to) ? { bounds, pull: 0 } : undefined;
  }

  /** An equation stays a case if only a test of the variable itself could waive it, as where two optional values are equal. */
  private withoutOwnWaivers(variable: number, bound: Bound): Bound {
    if (bound.from !== bound.to || bound.rest.variables.length === 0) return bound;
    const reads = (each: number, depth: number): boolean => {
      const definer = this.structure.definers[each];
      const isShort = definer !== undefined && "allowed" in definer && definer.variables.length <= MAX_SHORT_SUM;
      return (
        each === variable ||
        (depth > 0 && isShort && definer.variables.some((input) => input !== each && reads(input, depth - 1)))
      );
    };
    return {
      ...bound,
      waivers: bound.waivers.filter((waiver) => !inputsOf(waiver).some((each) => reads(each, OWN_TEST_DEPTH))),
    };
  }

  private boundsOf(variable: number, uses: readonly Use[]): Bound[] {
    const usable = uses.length > MAX_BOUNDS ? [] : uses.filter(({ test }) => this.mayBound(variable, test));
    return usable.flatMap(({ test, requirement }) => boundOn(variable, test, requirement) ?? []);
  }

  private mayBound(variable: number, test: Test): boolean {
    const { structure, widest } = this;
    if (test.sum.variables.length <= MAX_SHORT_SUM) return true;
    if (!widest.has(test)) {
      const [first, second] = test.sum.variables.toSorted((a, b) => structure.spanOf(b) - structure.spanOf(a));
      widest.set(test, structure.spanOf(first) > structure.spanOf(second) ? first : -1);
    }
    return widest.get(test) === variable;
  }
}
