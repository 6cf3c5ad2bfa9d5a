import type { Engine } from "../engine/engine.js";
import type { Term } from "../engine/sums.js";
import { TRUE } from "../engine/trail.js";

/** side ≥ bound */
export type Fact = readonly [side: number, bound: number];

/** What inequalities are posted to. */
interface Poster {
  readonly engine: Engine;
  clause(literals: readonly number[], facts?: readonly Fact[]): void;
}

/** If the condition holds, Σ coefficients[i]·sides[i] ≤ limit. Becomes clauses where they say the same. */
export function postAtMost(
  encoder: Poster,
  coefficients: readonly number[],
  sides: readonly number[],
  limit: number,
  condition: number = TRUE,
): void {
  const { trail, sums } = encoder.engine;
  const terms = termsOf(coefficients, sides);
  trail.work += 40 * sides.length;
  const width = (side: number): number => trail.high(side) - trail.low[side];
  const open = terms.filter(({ side }) => width(side) > 0);
  const least = terms.reduce((sum, { side, weight }) => sum + weight * trail.low[side], 0);
  const slack = limit - least;
  const excess = open.reduce((sum, { side, weight }) => sum + weight * width(side), 0) - slack;
  const atMost = (side: number, rise: number): Fact => [side ^ 1, -trail.low[side] - rise];

  if (excess <= 0) return;
  if (slack < 0) encoder.clause([condition ^ 1]);
  else if (open.length === 1 || open.every(({ weight }) => weight > slack)) {
    for (const { side, weight } of open) encoder.clause([condition ^ 1], [atMost(side, Math.floor(slack / weight))]);
  } else if (open.every(({ weight }) => weight >= excess)) {
    // It is enough that any one term stays below its greatest value.
    encoder.clause(
      [condition ^ 1],
      open.map(({ side }) => atMost(side, width(side) - 1)),
    );
  } else sums.add(terms, limit, condition);
}

export function postEquality(
  encoder: Poster,
  coefficients: readonly number[],
  sides: readonly number[],
  value: number,
): void {
  postAtMost(encoder, coefficients, sides, value);
  postAtMost(encoder, coefficients, negated(sides), -value);
}

export function negated(sides: readonly number[]): number[] {
  return sides.map((side) => side ^ 1);
}

/** One term for each variable, with a positive weight. */
function termsOf(coefficients: readonly number[], sides: readonly number[]): Term[] {
  const totals = new Map<number, number>();
  sides.forEach((side, term) => {
    totals.set(side & ~1, (totals.get(side & ~1) ?? 0) + (side & 1 ? -coefficients[term] : coefficients[term]));
  });
  const terms: Term[] = [];
  for (const [side, total] of totals)
    if (total !== 0) terms.push({ side: total > 0 ? side : side ^ 1, weight: Math.abs(total) });
  return terms;
}
