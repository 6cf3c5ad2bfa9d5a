import { substituted } from "../model/affine.js";
import { sumAt, type Affine, type Assignment, type Global, type Model } from "../model/model.js";

/** variable = (sum + constant) / divisor, over the original model's variables. */
export interface RestoreStep extends Affine {
  readonly variable: number;
  readonly divisor: number;
}

/** How a solution of the reduced model becomes one of the original. */
export interface Restoration {
  /** The number of original variables. */
  readonly size: number;
  /** For each reduced variable, the original that it stands for, or −1 if presolve made it. */
  readonly kept: readonly number[];
  /** Applied in order, after the kept values are in place. */
  readonly steps: readonly RestoreStep[];
}

/**
 * A model whose solutions match the original's one to one, at equal cost. (Of infinitely many, it keeps at least the
 * optimal ones.) It has this normal form:
 * - Domains are finite and not empty. No sum, the objective included, can pass 2⁵³ in size.
 * - Fixed variables occur only in element, arithmetic, extremum, inverse, circuit and graph constraints.
 * - A sum has distinct variables and no zero coefficient. A constraint's sum has gcd 1, and `allowed` lies within
 *   the sum's bounds. A linear constraint has two or more terms, and a reified one has one or more.
 * - A control has domain 0..1, and is not among its constraint's other variables.
 * - A table has two or more distinct variables, and distinct rows that lie within the domains. So has a reified one.
 * - An all-different has two or more distinct variables.
 * - An index, a successor and a member of an inverse always name a position. No node is its own successor.
 * - An end of a graph always names a node. No edge is fixed at 0, and only a connected graph has loops.
 * - No divisor can be 0, and there is no `pow`.
 * - It has no outputs. If `refuted`, the original has no solution, and `model` has no variables and no constraints.
 */
export interface Presolved {
  readonly model: Model;
  readonly refuted: boolean;
  readonly restoration: Restoration;
  /** If bounds were assumed. All of the above then holds only within them. */
  readonly box?: Box;
  /** A variable that could take any of infinitely many values was given one. */
  readonly omitsSolutions?: boolean;
}

export interface Box {
  readonly bound: number;
  /** The name of one variable that it bounds, and their number. */
  readonly first: string;
  readonly count: number;
}

/** The reduced variables that decide these original ones. */
export function sourcesOf({ kept, steps }: Restoration, originals: readonly number[]): number[] {
  const needed = new Set(originals);
  for (const { variable, variables } of steps.toReversed())
    if (needed.has(variable)) for (const each of variables) needed.add(each);
  return [...kept.keys()].filter((position) => needed.has(kept[position]));
}

export function restore({ size, kept, steps }: Restoration, reduced: ArrayLike<number>): Assignment {
  const values = new Float64Array(size);
  kept.forEach((original, position) => {
    if (original >= 0) values[original] = reduced[position];
  });
  for (const step of steps) values[step.variable] = (sumAt(step, values) + step.constant) / step.divisor + 0;
  return values;
}

/** The globals with their operands in terms of the reduced variables. */
export function reducedGlobals(globals: readonly Global[], { kept, steps }: Restoration): Global[] {
  const known = new Map<number, Affine>();
  kept.forEach((original, position) => known.set(original, { coefficients: [1], variables: [position], constant: 0 }));
  const needed = new Set(globals.flatMap(({ operands }) => operands.flat().flatMap(({ variables }) => variables)));
  for (const { variable, variables } of steps.toReversed())
    if (needed.has(variable)) for (const each of variables) needed.add(each);
  for (const step of steps)
    if (needed.has(step.variable))
      known.set(
        step.variable,
        substituted(step, (each) => known.get(each), step.divisor),
      );
  return globals.map((global) => ({
    ...global,
    operands: global.operands.map((array) => array.map(({ variables: [variable] }) => known.get(variable)!)),
  }));
}

/** What was rounded or assumed on the way from the model as written, a sentence each. */
export function approximationsOf({ model, presolved: { box } }: { model: Model; presolved: Presolved }): string[] {
  if (!box) return [...(model.approximations ?? [])];
  const names = box.count === 1 ? box.first : `${box.first} and ${box.count - 1} more`;
  return [...(model.approximations ?? []), `no safe bound follows for ${names}, so ${box.bound} is assumed`];
}
