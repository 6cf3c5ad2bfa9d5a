import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import { sumRange, type Linear, type Sum } from "../../model/model.js";
import { isCategorical } from "../../qubo/encodings/encoding.js";
import { constantForm, sumOfForms, type Form } from "../../qubo/form.js";
import type { Conflict } from "../../qubo/shapes/conflicts.js";
import { TRUE, type Condition } from "./conditions.js";
import { solvedFor } from "../../model/affine.js";
import { EACH } from "./needs.js";
import { literalsOf } from "./products.js";
import type { Workshop } from "./workshop.js";

/** A longer sum is not tried as pairs of literals. */
const MAX_PAIRED_TERMS = 2048;
/** The most values that a sum avoids by halves, and the most bits of each of its sources. */
const MAX_AVOIDED = 2;
const MAX_HALVED_BITS = 16;

/** A one-sided sum is a clause, or conflicts between pairs of literals, where it can be. Anything else is a band. */
export function checkSum(workshop: Workshop, linear: Linear): void {
  const sum = workshop.quantities.sum(workshop.termsOf(linear));
  const { low, high } = sum;
  const allowed = domains.intersect(linear.allowed, [low, high]);
  const side = allowed.length !== 2 ? 0 : Number(allowed[0] === low) - Number(allowed[1] === high);
  if (relatesByValues(workshop, linear)) return;
  if (side === 0 && avoidsByHalves(workshop, linear)) return;
  if (side === 0 && linear.variables.length > 1) return workshop.require(sum, allowed);
  const violation = -sum.test(allowed);
  const isThreshold = Math.abs(violation) !== TRUE && workshop.conditions.statementOf(violation).kind === "atLeast";
  const conflicts =
    isThreshold && side !== 0 && asConflicts(workshop, linear, side, side > 0 ? allowed[1] : -allowed[0]);
  if (conflicts) workshop.ledger.forbidPairs("conflicting pairs", conflicts);
  else workshop.nogoods.forbid(violation);
}

/** Two variables that have a gate for each of their values anyway conflict value by value. */
function relatesByValues(workshop: Workshop, { coefficients: [a, b], variables, allowed }: Linear): boolean {
  const hasCases = (variable: number): boolean =>
    workshop.plan.needs[variable] & EACH ? workshop.quantity(variable).step !== undefined : false;
  const [x, y] = variables;
  if (variables.length !== 2 || !variables.every(hasCases) || variables.every((variable) => workshop.placed(variable)))
    return false;
  for (const u of domains.valuesOf(workshop.domainOf(x))) {
    const clashing = domains.valuesOf(workshop.domainOf(y)).filter((v) => !domains.contains(allowed, a * u + b * v));
    workshop.nogoods.forbid(
      workshop.test(x, [u, u]),
      workshop.conditions.any(clashing.map((v) => workshop.test(y, [v, v]))),
    );
  }
  return true;
}

/** A sum of three or four small sources avoids a value or two by conflicts between the values of its two halves. */
function avoidsByHalves(workshop: Workshop, linear: Linear): boolean {
  const { quantities, pairs } = workshop;
  const { coefficients, variables, constant } = substituted(workshop, linear);
  const avoided = domains.shift(
    domains.subtract(sumRange(linear, workshop.model.variables), linear.allowed),
    -constant,
  );
  if (variables.length < 3 || variables.length > 4 || domains.sizeOf(avoided) > MAX_AVOIDED) return false;
  const terms = variables.flatMap((variable, term) => {
    const placed = workshop.placed(variable);
    const suits =
      placed && isCategorical(placed.encoding) && !placed.encoding.signed && placed.encoding.bits <= MAX_HALVED_BITS;
    return suits ? [{ root: placed.root, values: placed.results().map((value) => coefficients[term] * value) }] : [];
  });
  const roots = new Set(terms.map(({ root }) => root));
  if (roots.size < variables.length || [...roots].every(({ encoding }) => encoding.bits === 1)) return false;
  terms.sort((a, b) => a.root.index - b.root.index);
  const [left, right] = [terms.slice(0, 2), terms.slice(2)].map(([x, y]) => {
    const cells = Float64Array.from(x.values.flatMap((u) => (y ? y.values.map((v) => u + v) : [u])));
    const domain = domains.fromValues(cells);
    const { test } = y
      ? quantities.ofPair(pairs.masked({ x: x.root, y: y.root, cells }), domain)
      : {
          test: (set: Domain) =>
            workshop.conditions.member(
              x.root,
              domains.fromValues(
                domains.valuesOf(x.root.domain).filter((_, rank) => domains.contains(set, cells[rank])),
              ),
            ),
        };
    return { domain, test };
  });
  for (const value of domains.valuesOf(left.domain)) {
    workshop.nogoods.forbid(left.test([value, value]), right.test(domains.shift(avoided, -value)));
  }
  return true;
}

/** The sum with each term that is itself a sum written out, once. */
function substituted(workshop: Workshop, { coefficients, variables }: Sum): Sum & { constant: number } {
  const terms = new Map<number, number>();
  let constant = 0;
  variables.forEach((variable, term) => {
    const definition = workshop.placed(variable) ? undefined : workshop.definitionOf[variable]?.constraint;
    const inner =
      definition?.kind === "linear"
        ? solvedFor(definition, variable)
        : { coefficients: [1], variables: [variable], constant: 0 };
    constant += coefficients[term] * inner.constant;
    inner.variables.forEach((input, k) =>
      terms.set(input, (terms.get(input) ?? 0) + coefficients[term] * inner.coefficients[k]),
    );
  });
  return { variables: [...terms.keys()], coefficients: [...terms.values()], constant };
}

/** side·sum ≤ limit as pairs of literals, if all literals fit together of which each two do. */
function asConflicts(
  workshop: Workshop,
  { coefficients, variables }: Linear,
  side: number,
  limit: number,
): Conflict[] | undefined {
  const isPlain = (variable: number): boolean =>
    domains.sizeOf(workshop.domainOf(variable)) === 2 || workshop.placed(variable)?.encoding.couplers === 0;
  if (variables.length > MAX_PAIRED_TERMS || !variables.every(isPlain)) return undefined;
  let room = limit;
  const literals: { size: number; condition: Condition }[] = [];
  variables.forEach((variable, term) => {
    for (const [weight, condition] of literalsOf(workshop, variable)) {
      const size = side * coefficients[term] * weight;
      if (condition === TRUE || size < 0) room -= size;
      if (condition !== TRUE && size !== 0)
        literals.push({ size: Math.abs(size), condition: Math.sign(size) * condition });
    }
  });
  literals.sort((a, b) => b.size - a.size);
  const clashes = literals.map(({ size }, k) => literals.slice(k + 1).filter((other) => size + other.size > room));
  const isExact = literals.every(({ size }, k) => {
    const fitting = literals.slice(k + 1 + clashes[k].length);
    return size > room || fitting.reduce((load, other) => load + other.size, size) <= room;
  });
  if (room < 0 || !isExact) return undefined;
  const witnessOf = ({ condition }: { condition: Condition }): Form => workshop.gates.witness(condition);
  return literals.flatMap((literal, k): Conflict[] => {
    if (literal.size > room) return [[witnessOf(literal), constantForm(1)]];
    return clashes[k].length > 0 ? [[witnessOf(literal), sumOfForms(clashes[k].map(witnessOf))]] : [];
  });
}
