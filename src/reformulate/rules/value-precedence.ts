import type { Analysis } from "../../analysis/analysis.js";
import { dataflowOf } from "../../analysis/dataflow.js";
import { plainSum } from "../../model/affine.js";
import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import { scopeOf, sumRange, type Constraint, type Dependency } from "../../model/model.js";
import { renumbered } from "../../model/renumber.js";
import { connectedGroups } from "../../support/components.js";
import type { Rewrite } from "../rewrite.js";
import type { Match, Rule } from "../rule.js";

/** label ≤ 1 + the greatest of `earlier` and `floor` */
interface Precedence {
  readonly row: Constraint;
  readonly label: number;
  readonly earlier: ReadonlySet<number>;
  readonly floor: number;
}

interface Numbering extends Match {
  /** In the order in which their values must first appear. */
  readonly labels: readonly number[];
  /** The values that are alike. */
  readonly movable: Domain;
  /** The maxima of labels, inputs first. */
  readonly maxima: readonly Dependency[];
  /** The other constraints on the labels. */
  readonly uses: readonly Constraint[];
}

/**
 * Labels of groups that must be numbered by first use, as `value_precede_chain` asks, are free if all else only asks
 * whether two of them are equal. Decoding renumbers the groups.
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

  apply({ labels, movable, maxima, uses }, rewrite) {
    const free = new Map(
      labels.map((label) => [
        label,
        rewrite.addVariable(`unnumbered ${rewrite.variables[label].name}`, rewrite.domainOf(label)),
      ]),
    );
    for (const use of uses)
      rewrite.add(
        renumbered(use, (variable) => free.get(variable) ?? variable),
        use.defines,
        use.origin,
      );
    const [first] = labels;
    rewrite.setPrice(free.get(first)!, rewrite.priceOf(first));
    rewrite.setPrice(first, 0);
    deriveByFirstUse(free, movable, rewrite);
    for (const { target, constraint } of maxima) rewrite.derive(target, constraint);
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
  const uses = [...new Set(labels.flatMap((label) => analysis.constraintsOn(label)))].filter(
    (reader) => !dropped.has(reader),
  );
  // The first label keeps its value if it has but one movable value, so that anything may read it.
  const moved = new Set(tops[0] <= movable[0] ? labels.slice(1) : labels);
  const takesAnyNumber = (label: number, place: number): boolean => {
    const own = domains.intersect(analysis.domainOf(label), movable);
    const needed = domains.intersect(movable, [movable[0], movable[0] + place]);
    return (own.length === 0 || domains.isSubset(needed, own)) && !analysis.model.variables[label].encoding;
  };
  const isSafe =
    maxima.every(isUnread) &&
    labels.every((label, place) => takesAnyNumber(label, place) && dataflowOf(analysis).isSource(label)) &&
    [...moved].every((label) => analysis.priceOf(label) === 0) &&
    uses.every(
      (use) => !scopeOf(use).some((variable) => moved.has(variable)) || treatsAlike(use, movable, places, analysis),
    );
  if (!isSafe) return undefined;
  const keeps = allowsOneNumbering(precedences, labels, movable[0], analysis) ? "all solutions" : "some optimum";
  return { replaces: [...dropped, ...uses], labels, movable, maxima, uses, keeps };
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

/** Whether the constraint reads only labels, and is blind to a renaming of the movable values. */
function treatsAlike(
  use: Constraint,
  movable: Domain,
  places: ReadonlyMap<number, number>,
  analysis: Analysis,
): boolean {
  if (!use.variables.every((variable) => places.has(variable))) return false;
  if (use.kind === "allDifferent") return domains.intersect(use.except, movable).length === 0;
  if ((use.kind !== "linear" && use.kind !== "reifiedLinear") || ("control" in use && places.has(use.control)))
    return false;
  const isAllOrNone = (values: Domain): boolean =>
    domains.isSubset(values, use.allowed) || domains.intersect(values, use.allowed).length === 0;
  const { coefficients, variables } = use;
  if (variables.length === 1)
    return coefficients[0] === 1 && isAllOrNone(domains.intersect(analysis.domainOf(variables[0]), movable));
  const unequal = domains.subtract(sumRange(use, analysis.model.variables), [0, 0]);
  return variables.length === 2 && coefficients[0] === -coefficients[1] && isAllOrNone(unequal);
}

/** A movable value's new number counts the movable values that appear before it. `free` is by label, in their order. */
function deriveByFirstUse(free: ReadonlyMap<number, number>, movable: Domain, rewrite: Rewrite): void {
  const derived = (domain: Domain, derive: (target: number) => void): number => {
    const target = rewrite.addVariable("renumbering", domain);
    derive(target);
    return target;
  };
  const sum = (coefficients: number[], variables: number[], constant: number): number =>
    derived([-free.size, free.size], (target) => rewrite.deriveAffine(target, { coefficients, variables, constant }));
  const values = domains.valuesOf(movable);
  const earliness = values.map((value) => {
    const variables = [...free.values()].map((label, place) =>
      sum([free.size - place], [rewrite.deriveEquality(label, value)], 0),
    );
    return derived([0, free.size], (result) =>
      rewrite.derive(result, { kind: "extremum", operator: "max", variables, result }),
    );
  });
  const numbers = earliness.map((own) => {
    const isBefore = (other: number): number =>
      derived(domains.BOOLEAN, (control) =>
        rewrite.derive(control, {
          kind: "reifiedLinear",
          coefficients: [1, -1],
          variables: [other, own],
          allowed: [1, free.size],
          control,
          half: false,
        }),
      );
    const before = earliness.filter((other) => other !== own).map(isBefore);
    return derived(movable, (target) => rewrite.deriveAffine(target, { ...plainSum(before), constant: movable[0] }));
  });
  for (const [label, source] of free) {
    const index = derived([1, values.length + 1], (target) => {
      const rows = domains.valuesOf(rewrite.domainOf(source)).flatMap((value) => [value, values.indexOf(value) + 2]);
      rewrite.derive(target, {
        kind: "table",
        variables: [source, target],
        rows: Float64Array.from(rows),
        forbidden: false,
      });
    });
    rewrite.derive(label, { kind: "element", index, variables: [source, ...numbers], result: label });
  }
}
