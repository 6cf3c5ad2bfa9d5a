import { highest, isFixed, lowest } from "../../../model/domain.js";
import type { AllDifferent, Circuit, Constraint, Element, Inverse } from "../../../model/model.js";
import type { Penalty } from "../local-model/local-model.js";
import type { Structure } from "./structure.js";

/** `variable` is the position of the member that holds `value`, plus `offset`. */
export interface Holder {
  readonly variable: number;
  readonly value: number;
  readonly offset: number;
}

/** The free variables that name who holds a value of a permutation, and the penalties that say so. */
export interface Mirror {
  readonly holders: readonly Holder[];
  readonly kept: readonly Penalty[];
}

export const NO_MIRROR: Mirror = { holders: [], kept: [] };

/** From `inverse`, or from look-ups such as successor[predecessor[n]] = n. */
export function mirrorOf(structure: Structure, permutation: Constraint & (AllDifferent | Circuit | Inverse)): Mirror {
  const members = permutation.variables;
  const low = members.reduce((least, each) => Math.min(least, lowest(structure.domainOf(each))), Infinity);
  const high = members.reduce((most, each) => Math.max(most, highest(structure.domainOf(each))), low);
  if (high - low + 1 !== members.length) return NO_MIRROR;
  const isOnMembers = ({ variables }: Inverse | Element): boolean =>
    variables.length === members.length && variables.every((variable, at) => variable === members[at]);
  const taken = new Set(members);
  const holders = new Map<number, Holder>();
  const kept: Penalty[] = [];
  /** Takes all of a constraint's holders, or none. A constant needs no keeping once presolve has fixed its member. */
  const take = (constraint: Constraint, offered: readonly Holder[]): void => {
    const open = offered.filter((holder) => !isSettled(structure, members, holder));
    const isApart = new Set(open.map(({ variable }) => variable)).size === open.length;
    const suits = ({ variable, value }: Holder): boolean =>
      structure.isAvailable(variable) && !taken.has(variable) && !holders.has(value) && low <= value && value <= high;
    if (!isApart || !open.every(suits)) return;
    for (const holder of open) {
      taken.add(holder.variable);
      holders.set(holder.value, holder);
    }
    for (const penalty of structure.penaltiesOf(constraint)) kept.push(penalty);
  };
  for (const inverse of structure.analysis.constraintsOf("inverse").filter(isOnMembers))
    take(
      inverse,
      inverse.inverse.map((variable, at) => ({ variable, value: inverse.base + at, offset: inverse.inverseBase })),
    );
  for (const element of structure.analysis.constraintsOf("element").filter(isOnMembers)) {
    const result = structure.domainOf(element.result);
    const index = structure.shifted(structure.sums.expanded(element.index));
    if (index && isFixed(result))
      take(element, [{ variable: index.variable, value: result[0], offset: 1 - index.offset }]);
  }
  return { holders: [...holders.values()], kept };
}

/** Whether the holder is a constant, and the member that it names has its value. */
export function isSettled(
  structure: Structure,
  members: readonly number[],
  { variable, value, offset }: Holder,
): boolean {
  const own = structure.domainOf(variable);
  const member: number | undefined = members[own[0] - offset];
  return (
    isFixed(own) && member !== undefined && structure.spanOf(member) === 0 && structure.domainOf(member)[0] === value
  );
}
