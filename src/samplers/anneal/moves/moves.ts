import { appendTo } from "../../../support/collections.js";
import type { Inverter } from "../inverter.js";
import { randomValue } from "../neighbourhoods/matching.js";
import { AIMLESS } from "../neighbourhoods/neighbourhood.js";
import { NO_VIOLATION, type Violations } from "../network/violations.js";
import { Families } from "./families.js";
import type { Picker } from "./picker.js";

/** How a move starts. */
export interface Move {
  /** Changes the state only if it returns true. */
  readonly propose: () => boolean;
  /** The style in which it pushes neighbourhoods. */
  readonly style?: string;
}

/** How many of the violations that a move has made worse are tried, to extend it. */
const MENDS_TRIED = 3;

/** The moves that suit a model. Each names a value for a variable, and the variable's neighbourhood does the rest. */
export function movesOf(inverter: Inverter, picker: Picker): Move[] {
  const { state, random, owners } = inverter;
  const { variables, domains, nodes, objective } = state.network;
  const families = new Families(inverter, picker.movable);
  const jump = (variable: number): boolean => {
    const domain = domains[variable];
    const value = randomValue(domain, random);
    if (value !== state.values[variable]) return inverter.propose(variable, value);
    return inverter.propose(variable, value === domain[0] ? domain[domain.length - 1] : domain[0]);
  };
  const nudge = (variable: number): boolean =>
    inverter.propose(variable, state.values[variable] + picker.stride(variable) * (2 * random.below(2) - 1));
  const exchange = (variable: number): boolean =>
    families.hasRelatives(variable) ? families.exchange(variable) : jump(variable);
  const mend = (): boolean => {
    const violation = picker.violation();
    return violation === NO_VIOLATION ? jump(picker.any()) : inverter.mend(violation);
  };
  const improve = (): boolean => inverter.improve(picker.stride(nodes[objective].reads[0]?.index ?? 0));

  const plain = [mend, () => jump(picker.any())];
  const aimless = [() => jump(picker.suspect())];
  if (objective >= 0) aimless.push(improve);
  if (picker.movable.some((variable) => variables[variable].high - variables[variable].low > 3))
    aimless.push(
      () => nudge(picker.any()),
      () => nudge(picker.suspect()),
    );
  if (families.largest > 1)
    aimless.push(
      () => exchange(picker.any()),
      () => exchange(picker.suspect()),
    );
  if (families.largest > 3)
    aimless.push(() => families.reorder(random.below(2) === 0 ? picker.any() : picker.suspect()));

  const styled = new Map<string, number[]>();
  for (const variable of picker.movable) {
    for (const style in owners[variable]?.styles) appendTo(styled, style, variable);
  }
  const inStyle = ([style, members]: [string, number[]]): Move => ({
    style,
    propose: () =>
      state.violations > 0 && random.below(2) === 0 ? mend() : nudge(members[random.below(members.length)]),
  });
  return [
    ...plain.map((propose) => ({ style: undefined, propose })),
    ...aimless.map((propose) => ({ style: AIMLESS, propose })),
    ...Array.from(styled, inStyle),
  ];
}

/** Extends the move under way by mending something that it broke, leaving alone what it has changed. */
export function extend(inverter: Inverter, violations: Violations): boolean {
  const { state, random } = inverter;
  const { worsened } = state;
  for (let left = state.worsenedCount, tries = 0; left > 0 && tries < MENDS_TRIED; left--) {
    const at = random.below(left);
    const violation = worsened[at];
    worsened[at] = worsened[left - 1];
    worsened[left - 1] = violation;
    if (!state.isViolated(violation)) continue;
    if (inverter.mend(violations.rivalOf(violation))) return true;
    tries++;
  }
  return false;
}
