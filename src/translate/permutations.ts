import { EMPTY } from "../model/domain.js";
import type * as ir from "../model/model.js";
import { AllDifferent } from "../qubo/primitives/all-different.js";
import { Reachability } from "../qubo/primitives/reachability.js";
import { SelectedValue } from "../qubo/primitives/selected-value.js";
import type { QuboVariable } from "../qubo/variable.js";
import type { Builder } from "./builder.js";

function own(builder: Builder, variables: readonly number[]): QuboVariable[] {
  return variables.map((variable) => builder.variables[variable]);
}

function indicated(builder: Builder, variables: readonly number[]): QuboVariable[] {
  return own(builder, variables).map((variable) => builder.categorical(variable));
}

export function translateAllDifferent(builder: Builder, { variables, except }: ir.AllDifferent): void {
  const distinct = new AllDifferent(indicated(builder, variables), except);
  builder.add(distinct);
  if (except.length === 0) builder.arrangements.push({ variables: own(builder, variables), kept: [distinct] });
}

/** inverse[variables[i]] = i for each i. As both arrays have one length, that makes each the other's inverse. */
export function translateInverse(builder: Builder, { variables, base, inverse, inverseBase }: ir.Inverse): void {
  const entries = indicated(builder, inverse);
  const kept = indicated(builder, variables).map(
    (index, i) => new SelectedValue(index, entries, base, inverseBase + i),
  );
  for (const primitive of kept) builder.add(primitive);
  const mirror = { variables: own(builder, inverse), base: inverseBase };
  builder.arrangements.push({ variables: own(builder, variables), base, kept, inverse: mirror });
}

/** A permutation in which every node leads to the first is one cycle. */
export function translateCircuit(builder: Builder, { variables, base }: ir.Circuit): void {
  const successors = indicated(builder, variables);
  const distinct = new AllDifferent(successors, EMPTY);
  builder.add(distinct);
  const connectivity = successors.length > 2 ? new Reachability(builder.bits, successors, base) : undefined;
  if (connectivity) builder.add(connectivity);
  builder.arrangements.push({ variables: own(builder, variables), base, kept: [distinct], connectivity });
}
