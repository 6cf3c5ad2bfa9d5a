import type { Analysis } from "../../../analysis/analysis.js";
import { constraintsIn, dataflowOf, type Downstream } from "../../../analysis/dataflow.js";
import { plainSum } from "../../../model/affine.js";
import * as domains from "../../../model/domain.js";
import type { Domain } from "../../../model/domain.js";
import { evaluator } from "../../../model/evaluate.js";
import { scopeOf, sumRange, type Constraint, type Dependency, type Linear, type Sum } from "../../../model/model.js";
import { SeparableSums, type Separable, type Term } from "../separable-sums.js";
import { signatureOf, type GroupFunction } from "./observers.js";

/** Variables that each name a group. */
export interface Labelling {
  readonly labels: readonly number[];
  /** The groups that may be renamed. A label that can name one of them can name the first. */
  readonly movable: Domain;
  /** All that depends on the labels, but for what breaks the symmetry. */
  readonly uses: Downstream;
}

export const MAX_GROUPS = 256;

/**
 * Whether a renaming of the movable groups that keeps each label in its domain changes neither the cost nor any check.
 * The model may ask whether two labels are equal, and may read weighted sums over each group if it reads all groups alike.
 */
export function areInterchangeable(labelling: Labelling, analysis: Analysis): boolean {
  const { labels, movable, uses } = labelling;
  const variables = [...labels, ...uses.definitions.map(({ target }) => target)];
  if (variables.some((variable) => analysis.model.variables[variable].encoding)) return false;
  if (labels.some((label) => analysis.sizeOf(label) > MAX_GROUPS)) return false;
  const reader = new GroupReader(labelling, analysis);
  const isRead =
    uses.definitions.every((definition) => reader.readDefinition(definition)) &&
    uses.checks.every((check) => dataflowOf(analysis).asDefinition(check) ?? reader.readCheck(check)) &&
    variables.every((variable) => reader.readPriceAndDomain(variable));
  const [first, ...others] = domains.valuesOf(movable);
  return (
    isRead &&
    others.every((group) => {
      const members = labels.filter((label) => domains.contains(analysis.domainOf(label), group));
      const [own, wanted] = [group, first].map((each) => reader.signatureOf(each, members));
      return own !== undefined && own === wanted;
    })
  );
}

/** Sorts what depends on the labels into functions of one group, and what no renaming changes. Each `read` may fail. */
class GroupReader {
  private readonly sums: SeparableSums;
  private readonly labels: ReadonlySet<number>;
  private readonly groups: readonly number[];
  private readonly places: ReadonlyMap<Constraint, number>;
  /** By variable that `sums` does not expand. Any other such variable is unchanged by a renaming. */
  private readonly functions = new Map<number, GroupFunction>();
  private readonly costs: GroupFunction[] = [];
  private readonly reports: GroupFunction<string>[] = [];

  constructor(
    private readonly labelling: Labelling,
    private readonly analysis: Analysis,
  ) {
    this.labels = new Set(labelling.labels);
    const wanted = [...labelling.labels, ...labelling.uses.definitions.map(({ target }) => target)];
    this.sums = new SeparableSums(wanted, (source) => this.labels.has(source), analysis);
    this.groups = domains.valuesOf(labelling.movable);
    this.places = new Map(constraintsIn(labelling.uses).map((constraint, place) => [constraint, place]));
  }

  signatureOf(group: number, members: readonly number[]): string | undefined {
    const isOwn = (each: GroupFunction<unknown>): boolean => each.group === group;
    return signatureOf({ costs: this.costs.filter(isOwn), reports: this.reports.filter(isOwn) }, members);
  }

  readDefinition({ constraint, target, inputs }: Dependency): boolean {
    if (this.sums.isExpanded(target) || this.comparesLabels(constraint)) return true;
    if (constraint.kind === "reifiedLinear") {
      const sum = this.functionOf(constraint);
      if (!sum) return this.readAcrossGroups(constraint, constraint);
      this.functions.set(target, {
        ...sum,
        at: (total) => Number(domains.contains(constraint.allowed, sum.at(total))),
      });
      return true;
    }
    const input = inputs.length === 1 ? this.functionOf(plainSum(inputs)) : undefined;
    if (input) {
      const evaluate = evaluator(constraint, target);
      const at = (total: number): number =>
        evaluate((variable) => (variable === inputs[0] ? input.at(total) : this.analysis.domainOf(variable)[0]));
      this.functions.set(target, { ...input, at });
      return true;
    }
    const isSymmetric = constraint.kind === "extremum" && constraint.result === target;
    return inputs.every((each) => this.isUnchanged(each) || (isSymmetric && this.report(each, 1, constraint)));
  }

  readCheck(check: Constraint): boolean {
    if (this.comparesLabels(check)) return true;
    if (check.kind !== "linear") return scopeOf(check).every((variable) => this.isUnchanged(variable));
    const sum = this.functionOf(check);
    if (!sum) return this.readAcrossGroups(check, check) || this.readSharedBound(check);
    this.costs.push({ ...sum, at: (total) => (domains.contains(check.allowed, sum.at(total)) ? 0 : Infinity) });
    return true;
  }

  readPriceAndDomain(variable: number): boolean {
    const [price, domain] = [this.analysis.priceOf(variable), this.analysis.domainOf(variable)];
    const definition = this.analysis.definitionOf(variable)?.constraint;
    const isChecked = definition !== undefined && dataflowOf(this.analysis).isCheck(definition);
    if ((price === 0 && !isChecked) || this.isUnchanged(variable)) return true;
    const own = this.functionOf(plainSum([variable]));
    if (!own) return definition !== undefined && this.readAcrossGroups(plainSum([variable]), definition);
    const costOf = (value: number): number =>
      Number.isInteger(value) && domains.contains(domain, value) ? price * value : Infinity;
    this.costs.push({ ...own, at: (total) => costOf(own.at(total)) });
    return true;
  }

  /** A sum with a part for each group, such as the number of bins in use. */
  private readAcrossGroups(sum: Sum, reader: Constraint): boolean {
    const { terms, rest } = this.sums.expand(sum);
    return (
      [...terms.values()].every((term) => this.isBlind(term)) &&
      rest.variables.every((each, at) => !this.functions.has(each) || this.report(each, rest.coefficients[at], reader))
    );
  }

  /** A row that compares one group's sum with something that all groups share, such as a makespan. */
  private readSharedBound(row: Linear): boolean {
    const { terms, rest } = this.sums.expand(row);
    const own = this.sumOverGroup(terms, rest.constant);
    if (!own || rest.variables.some((variable) => this.functions.has(variable))) return false;
    const reach = sumRange(rest, this.analysis.model.variables);
    const allowedAt = (total: number): Domain => domains.intersect(reach, domains.shift(row.allowed, -own.at(total)));
    this.reports.push({ ...own, at: (total) => `${rest.coefficients}·${rest.variables} in ${allowedAt(total)}` });
    return true;
  }

  private report(variable: number, factor: number, reader: Constraint): boolean {
    const own = this.functionOf(plainSum([variable]));
    if (own) this.reports.push({ ...own, at: (total) => `${factor * own.at(total)} to ${this.places.get(reader)}` });
    return own !== undefined;
  }

  private isUnchanged(variable: number): boolean {
    const { terms, rest } = this.sums.expand(plainSum([variable]));
    return (
      [...terms.values()].every((term) => this.isBlind(term)) &&
      !rest.variables.some((each) => this.functions.has(each))
    );
  }

  /** Undefined unless one group decides the sum. */
  private functionOf(sum: Sum): GroupFunction | undefined {
    const { terms, rest } = this.sums.expand(sum);
    if (rest.variables.length === 0) return this.sumOverGroup(terms, rest.constant);
    const inner = terms.size === 0 && rest.variables.length === 1 ? this.functions.get(rest.variables[0]) : undefined;
    return inner && { ...inner, at: (total) => rest.coefficients[0] * inner.at(total) + rest.constant };
  }

  private sumOverGroup(terms: Separable["terms"], constant: number): GroupFunction | undefined {
    if ([...terms.values()].every((term) => this.isBlind(term))) return undefined;
    const elsewhere = (term: Term, group: number): number[] =>
      [...term].flatMap(([value, amount]) => (value === group ? [] : amount));
    const group = this.groups.find((each) =>
      [...terms.values()].every((term) => new Set(elsewhere(term, each)).size === 1),
    );
    if (group === undefined) return undefined;
    const weights = new Map<number, number>();
    let offset = constant;
    for (const [label, term] of terms) {
      const [outside] = elsewhere(term, group);
      weights.set(label, (term.get(group) ?? outside) - outside);
      offset += outside;
    }
    return { group, weights, at: (total) => total + offset };
  }

  /** It is the same in all movable groups. */
  private isBlind(term: Term): boolean {
    return new Set(this.groups.flatMap((group) => term.get(group) ?? [])).size <= 1;
  }

  /** Whether the constraint only asks which of some labels are equal. */
  private comparesLabels(use: Constraint): boolean {
    if (!use.variables.every((variable) => this.labels.has(variable))) return false;
    if (use.kind === "allDifferent") return domains.intersect(use.except, this.labelling.movable).length === 0;
    if (use.kind !== "linear" && use.kind !== "reifiedLinear") return false;
    const { coefficients, variables, allowed } = use;
    if (variables.length !== 2 || coefficients[0] !== -coefficients[1]) return false;
    if (use.kind === "reifiedLinear" && !this.isUnchanged(use.control)) return false;
    const unequal = domains.subtract(sumRange(use, this.analysis.model.variables), [0, 0]);
    return domains.isSubset(unequal, allowed) || domains.intersect(unequal, allowed).length === 0;
  }
}
