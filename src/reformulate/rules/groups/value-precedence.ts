import type { Analysis } from "../../../analysis/analysis.js";
import { constraintsIn, dataflowOf } from "../../../analysis/dataflow.js";
import * as domains from "../../../model/domain.js";
import { sumRange, type Constraint, type Dependency } from "../../../model/model.js";
import { connectedGroups } from "../../../support/components.js";
import type { Rewrite } from "../../rewrite.js";
import type { Match, Rule } from "../../rule.js";
import { areInterchangeable, type Labelling } from "./interchangeable-groups.js";
import { relabel } from "./relabelling.js";

/** label ≤ 1 + the greatest of `earlier` and `floor` */
interface Precedence {
  readonly row: Constraint;
  readonly label: number;
  readonly earlier: ReadonlySet<number>;
  readonly floor: number;
}

/** Its labels are in the order in which their values must first appear. */
interface Numbering extends Match, Labelling {
  /** The maxima of labels, inputs first. */
  readonly maxima: readonly Dependency[];
}

/**
 * Labels of groups that must be numbered by first use, as `value_precede_chain` asks, are free if all else treats
 * the groups alike. Decoding renumbers the groups.
 */
export const valuePrecedence: Rule<Numbering> = {
  name: "value precedence",
  keeps: "all solutions",

  find(analysis) {
    if (analysis.constraintsOf("extremum").length === 0) return [];
    const maxima = maximaOf(analysis);
    const precedences = analysis.constraintsOf("linear").flatMap((row) => precedenceOf(row, maxima, analysis) ?? []);
    return connectedGroups(precedences, ({ label, earlier }) => [label, ...earlier]).flatMap(
      (group) => numberingOf(group, maxima, analysis) ?? [],
    );
  },

  apply(numbering, rewrite) {
    relabel(numbering, (group, copies) => deriveEarliness(group, copies, rewrite), rewrite);
    for (const { target, constraint } of numbering.maxima) rewrite.derive(target, constraint);
  },
};

/** By variable that is the greatest of some sources and constants, and cannot fail: those. */
function maximaOf(analysis: Analysis): Map<number, ReadonlySet<number>> {
  const maxima = new Map<number, ReadonlySet<number>>();
  for (const { constraint, target, inputs } of analysis.definitions) {
    if (constraint.kind !== "extremum" || constraint.operator !== "max" || dataflowOf(analysis).isCheck(constraint))
      continue;
    maxima.set(target, new Set(inputs.flatMap((input) => [...(maxima.get(input) ?? [input])])));
  }
  return maxima;
}

function precedenceOf(
  row: Constraint & { kind: "linear" },
  maxima: ReadonlyMap<number, ReadonlySet<number>>,
  analysis: Analysis,
): Precedence | undefined {
  if (row.variables.length !== 2 || row.coefficients[0] * row.coefficients[1] !== -1) return undefined;
  const reach = sumRange(row, analysis.model.variables);
  for (const own of [0, 1]) {
    const wanted = domains.intersect(reach, domains.shift([-Infinity, 1], 0, row.coefficients[own] > 0 ? 1 : -1));
    const [label, greatest] = [row.variables[own], row.variables[1 - own]];
    if (maxima.has(label) || !domains.sameDomain(wanted, row.allowed)) continue;
    const earlier = [...(maxima.get(greatest) ?? [greatest])].filter((variable) => analysis.sizeOf(variable) > 1);
    return { row, label, earlier: new Set(earlier), floor: domains.lowest(analysis.domainOf(greatest)) };
  }
  return undefined;
}

function numberingOf(
  group: readonly Precedence[],
  allMaxima: ReadonlyMap<number, ReadonlySet<number>>,
  analysis: Analysis,
): Numbering | undefined {
  const precedences = group.toSorted((a, b) => a.earlier.size - b.earlier.size);
  const labels = [...new Set(precedences.flatMap(({ earlier, label }) => [...earlier, label]))];
  const places = new Map(labels.map((label, place) => [label, place]));
  const followsAll = ({ label, earlier }: Precedence): boolean =>
    labels.slice(0, places.get(label)).every((each) => earlier.has(each));
  if (precedences.length < 2 || !precedences.every(followsAll)) return undefined;
  const tops = labels.map((label) => domains.highest(analysis.domainOf(label)));
  const movable = domains.range(Math.min(...precedences.map(({ floor }) => floor)) + 1, Math.max(...tops));
  if (movable.length === 0) return undefined;

  const maxima = analysis.definitions.filter(({ target }) =>
    [...(allMaxima.get(target) ?? [])].some((each) => places.has(each)),
  );
  const dropped = new Set([...precedences.map(({ row }) => row), ...maxima.map(({ constraint }) => constraint)]);
  const isUnread = ({ target }: Dependency): boolean =>
    analysis.priceOf(target) === 0 && analysis.constraintsOn(target).every((reader) => dropped.has(reader));
  const uses = dataflowOf(analysis).downstreamOf(labels, (reader) => !dropped.has(reader));
  const takesAnyNumber = (label: number, place: number): boolean => {
    const own = domains.intersect(analysis.domainOf(label), movable);
    const needed = domains.intersect(movable, [movable[0], movable[0] + place]);
    return own.length === 0 || domains.isSubset(needed, own);
  };
  const isSafe =
    maxima.every(isUnread) &&
    labels.every((label, place) => takesAnyNumber(label, place) && dataflowOf(analysis).isSource(label)) &&
    areInterchangeable({ labels, movable, uses }, analysis);
  if (!isSafe) return undefined;
  const keeps = allowsOneNumbering(precedences, labels, movable[0], analysis) ? "all solutions" : "some optimum";
  return { replaces: [...dropped, ...constraintsIn(uses)], labels, movable, maxima, uses, keeps };
}

/** Whether a row or its domain holds each label to the next unused number. */
function allowsOneNumbering(
  precedences: readonly Precedence[],
  labels: readonly number[],
  firstMovable: number,
  analysis: Analysis,
): boolean {
  let certain = firstMovable - 1;
  return labels.every((label, place) => {
    const domain = analysis.domainOf(label);
    const isHeld =
      domains.highest(domain) <= certain + 1 ||
      precedences.some((each) => each.label === label && each.earlier.size === place && each.floor <= certain);
    certain = Math.max(certain, domains.lowest(domain));
    return isHeld;
  });
}

/** A variable that is the greater the earlier the group appears among the labels, and 0 if it never does. */
function deriveEarliness(group: number, labels: readonly number[], rewrite: Rewrite): number {
  const variables = labels.map((label, place) => {
    const earliness = rewrite.addVariable("renumbering", [0, labels.length]);
    const test = rewrite.deriveEquality(label, group);
    rewrite.deriveAffine(earliness, { coefficients: [labels.length - place], variables: [test], constant: 0 });
    return earliness;
  });
  const result = rewrite.addVariable("renumbering", [0, labels.length]);
  rewrite.derive(result, { kind: "extremum", operator: "max", variables, result });
  return result;
}
