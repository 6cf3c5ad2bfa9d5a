import { Analysis } from "../analysis/analysis.js";
import type { Dependency, Model } from "../model/model.js";
import { presolve } from "../presolve/presolve.js";
import { unlessRefused } from "../support/errors.js";
import { afterPresolve, afterRewrite, contradicted, unchanged, type Reformulation } from "./reformulation.js";
import { Rewrite, type WorkingModel } from "./rewrite.js";
import { keepsAtLeast, type FiredRule, type Keeps, type Rule } from "./rule.js";
import { RULES, type RuleSet } from "./rules.js";

/** Of one rule: a bound on the work, should two ever undo each other. To stop at any point is sound. */
const MAX_FIRINGS = 12;
/** Nor does restating go on once it has rewritten models of this many constraints in all. */
const MAX_REWRITTEN = 500_000;

export interface ReformulateOptions {
  /** The least that a rule must keep. Default "all optima". */
  readonly keeps?: Keeps;
  /** Tables stay as they were written. */
  readonly keepTables?: boolean;
  /** Among them, any of an earlier result's `alternatives`. */
  readonly choices?: ReadonlySet<string>;
}

export interface Reformulated extends Reformulation {
  readonly fired: readonly FiredRule[];
  /** The choices that turn an optional rule on or off, where it has a match. */
  readonly alternatives: readonly string[];
  /** Those of the new model, inputs first. */
  readonly definitions: readonly Dependency[];
}

/** Takes a model in presolve's normal form, and leaves one. */
export function reformulate(model: Model, options: ReformulateOptions = {}, rules: RuleSet = RULES): Reformulated {
  const engine = new Engine(model, options);
  engine.runToFixedPoint(rules.restating);
  for (const rule of rules.lowering) engine.run(rule);
  const fired = Array.from(engine.fired, ([name, keeps]) => ({ name, keeps }));
  return { ...engine.current, fired, alternatives: [...engine.alternatives], definitions: engine.analysis.definitions };
}

/** The choice that reverses an optional rule's default. */
export function choiceOf({ name, optional }: Rule): string {
  return optional === "on" ? `no ${name}` : name;
}

class Engine {
  current: Reformulation;
  readonly fired = new Map<string, Keeps>();
  readonly alternatives = new Set<string>();
  analysis: Analysis<WorkingModel>;
  private isRefuted = false;

  constructor(
    model: Model,
    private readonly options: ReformulateOptions,
  ) {
    this.current = unchanged(model);
    this.analysis = new Analysis(model);
  }

  /** Runs the first rule that changes the model, again and again. So an earlier rule always has the first say. */
  runToFixedPoint(rules: readonly Rule[]): void {
    const firings = new Map(rules.map((rule) => [rule, 0]));
    for (let rewritten = 0; rewritten < MAX_REWRITTEN; rewritten += this.current.model.constraints.length) {
      const fired = rules.find((rule) => firings.get(rule)! < MAX_FIRINGS && this.run(rule));
      if (!fired || this.isRefuted) return;
      firings.set(fired, firings.get(fired)! + 1);
    }
  }

  /** Applies the rule wherever it matches. Returns whether the model changed. */
  run(rule: Rule): boolean {
    const { keeps: wanted = "all optima", keepTables = false } = this.options;
    let rewrite: Rewrite | undefined;
    let least = this.fired.get(rule.name) ?? "all solutions";
    for (const match of rule.find(this.analysis, { keepTables })) {
      const keeps = match.keeps ?? rule.keeps;
      if (!keepsAtLeast(keeps, wanted) || match.replaces.some((each) => rewrite?.isReplaced(each))) continue;
      if (rule.optional) this.alternatives.add(choiceOf(rule));
      if (!this.isOn(rule)) return false;
      rewrite ??= new Rewrite(this.current.model);
      rewrite.replace(match.replaces, rule.name);
      rule.apply(match, rewrite);
      if (keepsAtLeast(least, keeps)) least = keeps;
    }
    const rewritten = rewrite && afterRewrite(this.current, rewrite);
    const next = rewritten && (rule.staysNormal ? rewritten : this.presolved(rewritten, keepTables));
    if (!next) return false;
    this.current = next;
    this.analysis = new Analysis(next.model);
    this.fired.set(rule.name, least);
    return true;
  }

  private isOn(rule: Rule): boolean {
    if (!rule.optional) return true;
    const isReversed = this.options.choices?.has(choiceOf(rule)) ?? false;
    return (rule.optional === "on") !== isReversed;
  }

  /** Undefined if presolve refuses it. The model from before the rule then serves as well. */
  private presolved(rewritten: Reformulation, keepTables: boolean): Reformulation | undefined {
    const result = unlessRefused(() => presolve({ ...rewritten.model, globals: undefined }, { keepTables }));
    if (!result) return undefined;
    this.isRefuted = result.refuted;
    return result.refuted ? contradicted(this.current) : afterPresolve(rewritten, result);
  }
}
