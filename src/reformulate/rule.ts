import type { Analysis } from "../analysis/analysis.js";
import type { Constraint } from "../model/model.js";
import type { Rewrite, WorkingModel } from "./rewrite.js";

/**
 * What a rule promises, from the most to the least. Its way back takes
 * - "all solutions": the new solutions to exactly the old ones, at equal cost;
 * - "all optima": the new optima to exactly the old ones, at equal cost, if the old model has a solution;
 * - "some optimum": each new optimum to an old one, at equal cost, and there is one if the old model has a solution.
 * Without an objective, every solution is an optimum.
 */
export const KEEPS = ["all solutions", "all optima", "some optimum"] as const;
export type Keeps = (typeof KEEPS)[number];

export function keepsAtLeast(keeps: Keeps, wanted: Keeps): boolean {
  return KEEPS.indexOf(keeps) <= KEEPS.indexOf(wanted);
}

/** A place where a rule applies. */
export interface Match {
  /** The constraints that go, if any. What is added takes the place and the origin of the first. */
  readonly replaces: readonly Constraint[];
  /** If the rule keeps more or less here than it usually does. */
  readonly keeps?: Keeps;
}

export interface RuleSettings {
  /** Tables stay as they were written. */
  readonly keepTables: boolean;
}

/** A rewrite from one model to another. The engine knows no rule by name. */
export interface Rule<Found extends Match = Match> {
  readonly name: string;
  readonly keeps: Keeps;
  /** If only a trial can tell whether it helps: whether it runs unless a recipe says otherwise. */
  readonly optional?: "on" | "off";
  /** It leaves presolve's normal form intact, so that presolve need not run again. */
  readonly staysNormal?: boolean;
  /** A match is passed over if an earlier one has replaced one of its constraints. */
  find(analysis: Analysis<WorkingModel>, settings: RuleSettings): Iterable<Found>;
  /** Adds what stands for the replaced constraints, and the way back to each variable that goes. */
  apply(match: Found, rewrite: Rewrite): void;
}

/** A rule that changed the model, and the least that it promised. */
export interface FiredRule {
  readonly name: string;
  readonly keeps: Keeps;
}

/** What the rules promise together. */
export function leastKept(rules: readonly FiredRule[]): Keeps {
  return KEEPS.findLast((keeps) => rules.some((rule) => rule.keeps === keeps)) ?? "all solutions";
}

/** What the user is told if a rule has given up some optima. */
export function noteOnLostOptima(rules: readonly FiredRule[]): string | undefined {
  const names = rules.filter(({ keeps }) => keeps === "some optimum").map(({ name }) => JSON.stringify(name));
  if (names.length === 0) return undefined;
  const subject = names.length === 1 ? `the rule ${names[0]} keeps` : `the rules ${names.join(", ")} keep`;
  return `${subject} only some of the best solutions; --weights proved keeps them all`;
}

/** A rule whose matches are single constraints. */
export interface SingleMatch<Replaced extends Constraint> extends Match {
  readonly replaces: readonly [Replaced];
}

export function eachAlone<Replaced extends Constraint>(constraints: readonly Replaced[]): SingleMatch<Replaced>[] {
  return constraints.map((constraint) => ({ replaces: [constraint] }));
}
