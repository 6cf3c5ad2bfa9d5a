import { EMPTY } from "../model/domain.js";
import type * as ir from "../model/model.js";
import { AllDifferent } from "../qubo/primitives/all-different.js";
import { Reachability } from "../qubo/primitives/reachability.js";
import { SelectedValue } from "../qubo/primitives/selected-value.js";
import type { QuboVariable } from "../qubo/variable.js";
import type { Builder } from "./builder.js";

function indicated(builder: Builder, variables: readonly number[]): QuboVariable[] {
  return variables.map((variable) => builder.categorical(builder.variables[variable]));
}

export function translateAllDifferent(builder: Builder, { variables, except }: ir.AllDifferent): void {
  builder.add(new AllDifferent(indicated(builder, variables), except));
}

/** inverse[variables[i]] = i for each i. As both arrays have one length, that makes each the other's inverse. */
export function translateInverse(builder: Builder, { variables, base, inverse, inverseBase }: ir.Inverse): void {
  const entries = indicated(builder, inverse);
  indicated(builder, variables).forEach((index, i) =>
    builder.add(new SelectedValue(index, entries, base, inverseBase + i)),
  );
}

/** A permutation in which every node leads to the first is one cycle. */
export function translateCircuit(builder: Builder, { variables, base }: ir.Circuit): void {
  const successors = indicated(builder, variables);
  builder.add(new AllDifferent(successors, EMPTY));
  if (successors.length > 2) builder.add(new Reachability(builder.bits, successors, base));
}
