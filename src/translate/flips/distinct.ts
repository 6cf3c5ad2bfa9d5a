import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import type * as ir from "../../model/model.js";
import { AllDifferent } from "../../qubo/primitives/all-different.js";
import { Reachability } from "../../qubo/primitives/reachability.js";
import { Band } from "../../qubo/shapes/band.js";
import { translateInverse } from "../permutations.js";
import { FALSE, TRUE, type Condition } from "./conditions.js";
import { casesOf } from "./meanings.js";
import { countOf } from "./shared-gates.js";
import type { Workshop } from "./workshop.js";

/** At most one variable takes each value, and exactly one if there are no more values than variables. */
export function checkDistinct(workshop: Workshop, variables: readonly number[], except: Domain): void {
  const { ledger } = workshop;
  if (ledger.isVast)
    return ledger.builder.add(
      new AllDifferent(
        variables.map((each) => workshop.indicated(each)),
        except,
      ),
    );
  const takers = new Map<number, Condition[]>();
  for (const variable of variables) {
    const at = casesOf(workshop, variable);
    for (const value of domains.valuesOf(domains.subtract(workshop.domainOf(variable), except))) {
      const condition = at(value);
      if (condition !== FALSE && !takers.get(value)?.push(condition)) takers.set(value, [condition]);
    }
  }
  const isOnto = except.length === 0 && takers.size === variables.length;
  for (const conditions of takers.values()) {
    // A gate from above may be set for nothing, so it would meet "at least one" and guide no one.
    const isGated = conditions.some((condition) => !workshop.conditions.membershipOf(condition) && condition !== TRUE);
    const least = isOnto && !isGated ? 1 : 0;
    if (conditions.length + least < 2) continue;
    const form = isGated ? "at-most-one on gates" : least === 1 ? "exactly-one for a value" : "at-most-one for a value";
    ledger.charge(form, new Band(countOf(workshop, conditions), least, 1));
  }
}

/** Each pair of values that names the other holds or fails together. That costs nothing where they share their bit. */
export function checkInverse(workshop: Workshop, inverse: ir.Inverse): void {
  const { variables, base, inverse: others, inverseBase } = inverse;
  if (workshop.ledger.isVast) {
    const [left, right] = [variables, others].map((side) => side.map((each) => workshop.indicated(each).index));
    return translateInverse(workshop.ledger.builder, { ...inverse, variables: left, inverse: right });
  }
  const [forward, backward] = [variables, others].map((side) => side.map((each) => casesOf(workshop, each)));
  forward.forEach((at, i) =>
    backward.forEach((back, j) => {
      const [there, here] = [at(base + j), back(inverseBase + i)];
      workshop.nogoods.forbid(there, -here);
      workshop.nogoods.forbid(here, -there);
    }),
  );
}

/** A circuit that was not restated by positions: distinct successors, and an order of depths. */
export function checkCircuit(workshop: Workshop, { variables, base }: ir.Circuit): void {
  const { builder } = workshop.ledger;
  checkDistinct(workshop, variables, domains.EMPTY);
  if (variables.length <= 2) return;
  const successors = variables.map((each) => workshop.indicated(each));
  builder.add(new Reachability(builder.bits, successors, base));
}
