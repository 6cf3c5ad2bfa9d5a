import { isFixed } from "../model/domain.js";
import type { Model, Dependency } from "../model/model.js";

/** The most sources of a function that is tabulated, and the longest chain of definitions in one. */
export const MAX_SOURCES = 4;
const MAX_DEPTH = 32;

/** What decides a variable or a constraint. A source is a variable with bits of its own. */
export interface Support {
  /** In order. Undefined if they are too many, or too far away. */
  readonly sources: readonly number[] | undefined;
  /** It is a linear function of its sources. */
  readonly isAffine: boolean;
  readonly depth: number;
}

/** By variable. Those without a definition in `inlined`, which lists inputs first, are sources. */
export function supportsOf({ variables }: Model, inlined: readonly Dependency[]): Support[] {
  const supports = variables.map(({ domain }, variable): Support => ({
    sources: isFixed(domain) ? [] : [variable],
    isAffine: true,
    depth: 0,
  }));
  for (const { constraint, target, inputs } of inlined)
    supports[target] = jointSupport(supports, inputs, constraint.kind === "linear");
  return supports;
}

export function jointSupport(supports: readonly Support[], inputs: readonly number[], isLinear: boolean): Support {
  let isAffine = isLinear;
  let depth = 0;
  let sources: readonly number[] | undefined = [];
  for (const input of inputs) {
    const support = supports[input];
    sources &&= support.sources && joined(sources, support.sources);
    isAffine &&= support.isAffine;
    depth = Math.max(depth, support.depth + 1);
  }
  return { sources: depth <= MAX_DEPTH ? sources : undefined, isAffine, depth };
}

/** The union of two ordered lists, unless it is too long. */
function joined(a: readonly number[], b: readonly number[]): readonly number[] | undefined {
  if (a.length === 0) return b;
  const all = a.concat(b.filter((source) => !a.includes(source)));
  if (all.length > MAX_SOURCES) return undefined;
  return b[0] > a[a.length - 1] ? all : all.sort((x, y) => x - y);
}
