import { BOOLEAN, highest, intersect, lowest, range, sizeOf, valuesOf } from "../domain.js";
import type { Linear, Relation } from "../model.js";
import { FALSE, linear, ONE, ZERO, type Builder } from "./builder.js";
import { builtin, type Builtin, type BuiltinTable } from "./builtin.js";
import { allOf, anyOf, compare, NOT_POSITIVE, NOT_ZERO, truthOf, within, type Formula } from "./formulas.js";
import { element } from "./integer-builtins.js";
import { varInt, varSet, varSets } from "./parameters.js";
import { elementsOf, memberOf } from "./sets.js";
import type { SetVariable } from "./values.js";

/** One result for each element that any of the sets may hold, from the Booleans that they have for it. */
function byElement<T>(builder: Builder, sets: readonly SetVariable[], make: (members: number[]) => T): T[] {
  return elementsOf(builder, sets).map((e) => make(sets.map((set) => memberOf(builder, set, e))));
}

function isMember(builder: Builder, variable: number, set: SetVariable): Formula {
  if (!set.members) return within(variable, set.universe);
  const domain = builder.domainOf(variable);
  const candidates = valuesOf(intersect(domain, set.universe));
  if (candidates.length === 0) return FALSE;
  if (sizeOf(domain) === 1) return within(memberOf(builder, set, lowest(domain)), ONE);

  // Look the value up among the members: directly if its domain is compact, or else by its rank among the candidates.
  const span = range(lowest(domain), highest(domain));
  const isCompact = sizeOf(span) <= 4 * candidates.length + 16;
  const members = (isCompact ? valuesOf(span) : candidates).map((e) => memberOf(builder, set, e));
  let index = variable;
  if (!isCompact) {
    const matches = candidates.map((e) => truthOf(builder, within(variable, range(e, e))));
    const ranks = candidates.map((_, at) => -at - 1);
    members.unshift(builder.constant(0));
    index = builder.define(range(1, members.length), (rank) => linear([1, ...ranks], [rank, ...matches], ONE));
  } else if (lowest(span) !== 1) {
    const offset = lowest(span) - 1;
    index = builder.define(range(1, members.length), (shifted) => compare(variable, shifted, range(offset, offset)));
  }
  return within(
    builder.define(BOOLEAN, (found) => element(builder, index, members, found)),
    ONE,
  );
}

function cardinality(builder: Builder, set: SetVariable, count: number): Formula {
  const size = sizeOf(set.universe);
  if (!set.members) return size === Infinity ? FALSE : within(count, range(size, size));
  const members = [...set.members.values()];
  return linear([...members.map(() => 1), -1], [...members, count], ZERO);
}

function isSubset(builder: Builder, a: SetVariable, b: SetVariable): Formula {
  return elementsOf(builder, [a]).map((e) => compare(memberOf(builder, a, e), memberOf(builder, b, e), NOT_POSITIVE));
}

/**
 * MiniZinc orders sets as their sorted lists of elements. So at the least element that only one set holds, that set
 * is the smaller, unless the other has no greater element. The chain runs from the greatest element down.
 */
function precedes(builder: Builder, sets: readonly SetVariable[], orEqual: boolean): Formula {
  const truth = (test: Linear): number => truthOf(builder, test);
  let ordered = builder.constant(Number(orEqual));
  let moreInA = builder.constant(0);
  let moreInB = moreInA;
  for (const [a, b] of byElement(builder, sets, (members) => members).reverse()) {
    const decidedLater = truth(linear([1, -1, 2], [a, b, ordered], range(2, 2)));
    ordered = truth(anyOf([decidedLater, truth(allOf([a, moreInB], [b])), truth(allOf([b], [a, moreInA]))]));
    moreInA = truth(anyOf([a, moreInA]));
    moreInB = truth(anyOf([b, moreInB]));
  }
  return within(ordered, ONE);
}

/** The third set holds an element exactly when `test` passes on the first two. */
function operation(test: (a: number, b: number) => Linear): Builtin {
  return builtin([varSet, varSet, varSet], (sets, builder) =>
    byElement(builder, sets, ([a, b, control]): Relation => ({
      ...test(a, b),
      kind: "reifiedLinear",
      control,
      half: false,
    })),
  );
}

const setElement = builtin([varInt, varSets, varSet], ([index, sets, result], builder) => [
  within(index, range(1, sets.length)),
  ...byElement(builder, [result, ...sets], ([member, ...members]) => element(builder, index, members, member)),
]);

export const SET_BUILTINS: BuiltinTable = {
  set_in: builtin([varInt, varSet], ([variable, set], builder) => isMember(builder, variable, set)),
  set_card: builtin([varSet, varInt], ([set, count], builder) => cardinality(builder, set, count)),
  set_eq: builtin([varSet, varSet], (sets, builder) => byElement(builder, sets, ([a, b]) => compare(a, b, ZERO))),
  set_ne: builtin([varSet, varSet], (sets, builder) =>
    anyOf(byElement(builder, sets, ([a, b]) => truthOf(builder, compare(a, b, NOT_ZERO)))),
  ),
  set_subset: builtin([varSet, varSet], ([a, b], builder) => isSubset(builder, a, b)),
  set_superset: builtin([varSet, varSet], ([a, b], builder) => isSubset(builder, b, a)),
  set_le: builtin([varSet, varSet], (sets, builder) => precedes(builder, sets, true)),
  set_lt: builtin([varSet, varSet], (sets, builder) => precedes(builder, sets, false)),
  set_union: operation((a, b) => anyOf([a, b])),
  set_intersect: operation((a, b) => allOf([a, b])),
  set_diff: operation((a, b) => allOf([a], [b])),
  set_symdiff: operation((a, b) => compare(a, b, NOT_ZERO)),
  array_set_element: setElement,
  array_var_set_element: setElement,
  array_var_set_element_nonshifted: setElement,
};
