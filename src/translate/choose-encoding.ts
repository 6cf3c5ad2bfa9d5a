import * as domains from "../model/domain.js";
import type { Domain } from "../model/domain.js";
import { scopeOf, sumRange, type Constraint, type EncodingName, type Model, type Dependency } from "../model/model.js";
import type { TranslateOptions } from "./options.js";
import { isAffine } from "./views.js";

/** Beyond this, the couplers of a one-hot penalty would outnumber those of the table that it serves. */
export const MAX_ONE_HOT_COLUMN = 512;

/** How constraints use a variable, its affine views included. */
interface Usage {
  /** Some penalty is written in the indicators of its values. */
  indicated: boolean;
  /** It is a column of a table, which needs indicators too. */
  tabled: boolean;
  /** Ancillas that gadgets would need if it were binary, and do not if each value has a bit. */
  savings: number;
  /** Some of those savings concern single values, not thresholds. */
  byValue: boolean;
}

function bitsFor(span: number): number {
  return Math.ceil(Math.log2(span + 1));
}

/** For a variable that is used only in sums. A binary encoding has to pay for each hole in the domain. */
export function numericEncoding(domain: Domain): EncodingName {
  const size = domains.sizeOf(domain);
  const span = (domains.highest(domain) - domains.lowest(domain)) / domains.strideOf(domain);
  const pieces = size === span + 1 ? 1 : domain.length / 2;
  return size > 2 && bitsFor(span) * pieces <= size - 1 ? "binary" : "domain-wall";
}

/** The encoding of each variable, should it get bits of its own. "domain-wall" makes a two-valued one a single bit. */
export function chooseEncodings(
  model: Model,
  dependencies: readonly Dependency[],
  { encoding = "auto", tableEncoding }: TranslateOptions,
): EncodingName[] {
  const usages = usagesOf(model, dependencies);
  const tables = model.constraints.filter(({ kind }) => kind === "table" && tableEncoding === "paper");
  const inPaperTable = new Set(tables.flatMap(scopeOf));
  return model.variables.map(({ domain, encoding: annotated }, variable) => {
    const size = domains.sizeOf(domain);
    if (size === 1) return "domain-wall";
    if (annotated) return annotated;
    if (inPaperTable.has(variable) && (encoding === "auto" || encoding === "one-hot")) return "one-hot";
    if (size === 2) return "domain-wall";
    if (encoding !== "auto") return encoding;
    const { indicated, tabled, savings, byValue } = usages[variable];
    if (indicated) return "one-hot";
    if (tabled) return size > MAX_ONE_HOT_COLUMN ? "domain-wall" : "one-hot";
    if (savings > 0 && size <= savings + bitsFor(size - 1)) return byValue ? "one-hot" : "domain-wall";
    return numericEncoding(domain);
  });
}

function usagesOf(model: Model, dependencies: readonly Dependency[]): Usage[] {
  const usages = model.variables.map((): Usage => ({ indicated: false, tabled: false, savings: 0, byValue: false }));
  for (const constraint of model.constraints) noteUsage(constraint, model, usages);
  for (const { target, inputs } of dependencies.filter(isAffine).reverse()) {
    if (model.variables[target].encoding) continue;
    const [view, source] = [usages[target], usages[inputs[0]]];
    source.indicated ||= view.indicated;
    source.tabled ||= view.tabled;
    source.savings += view.savings;
    source.byValue ||= view.byValue;
  }
  return usages;
}

function noteUsage(constraint: Constraint, model: Model, usages: Usage[]): void {
  const domainOf = (variable: number): Domain => model.variables[variable].domain;
  const save = (variable: number, slacks: number, byValue: boolean): void => {
    const domain = domainOf(variable);
    usages[variable].savings += slacks * bitsFor(domains.highest(domain) - domains.lowest(domain));
    usages[variable].byValue ||= byValue;
  };
  const free = [...new Set(constraint.variables.filter((variable) => !domains.isFixed(domainOf(variable))))];
  switch (constraint.kind) {
    case "linear":
      if (free.length === 2 && constraint.allowed.length > 2) for (const variable of free) save(variable, 0.5, true);
      return;
    case "reifiedLinear": {
      if (free.length !== 1) return;
      const [low, high] = sumRange(constraint, model.variables);
      const thresholds = constraint.allowed.filter((end) => end > low && end < high).length;
      return save(free[0], Math.max(thresholds, 1), thresholds > 1 || domains.isFixed(constraint.allowed));
    }
    case "arithmetic":
    case "extremum":
      if (free.length === 1) save(free[0], 3, false);
      return;
    case "table":
      for (const variable of free) usages[variable].tabled = true;
      return;
    case "element":
      usages[constraint.index].indicated = true;
      if (domains.isFixed(domainOf(constraint.result))) for (const variable of free) save(variable, 1, true);
      return;
    default:
      for (const variable of scopeOf(constraint)) usages[variable].indicated = true;
  }
}
