import { nearest, sizeOf } from "../../model/domain.js";
import { scopeOf, type Model } from "../../model/model.js";
import { magnitude } from "../intervals.js";
import { simplify } from "../rules/simplify.js";
import { overRoots, sumMagnitude } from "../sums.js";
import type { Workspace } from "../workspace.js";

/** An expression without bounds may reach this far, since it can be a product of variables in the box. */
const EXPRESSION_BOUND = 2 ** 44;
/** Generous bounds are cut to no less than this. A sum that overflows even then is refused. */
const LEAST_CUT = 2 ** 10;

export function unboundedRoots({ variables: store, eliminated }: Workspace): number[] {
  const roots: number[] = [];
  for (let each = 0; each < store.entries.length; each++) {
    if (store.isRoot(each) && sizeOf(store.domainOf(each)) === Infinity && !eliminated.has(each)) roots.push(each);
  }
  return roots;
}

/** Gives each variable without bounds that nothing mentions its value nearest to 0. Returns those variables. */
export function fixUnused(work: Workspace): number[] {
  const store = work.variables;
  const open = unboundedRoots(work);
  if (open.length === 0) return [];
  const mentioned = [
    ...work.constraints.flatMap((each) => (each ? scopeOf(each) : [])),
    ...(work.objective?.variables ?? []),
  ];
  const used = new Set(mentioned.map((variable) => store.rootOf(variable)));
  const unused = open.filter((root) => !used.has(root));
  for (const root of unused) store.fix(root, nearest(store.domainOf(root), 0));
  return unused;
}

/**
 * Keeps each variable without a bound within `bound` of 0, or of the one bound that it has. Then cuts the bounds that
 * would let a sum pass 2⁵³. `onCut` hears of each variable first, since its solutions may be lost.
 */
export function assumeBox(
  work: Workspace,
  model: Model,
  bound: number,
  onCut: (variable: number, limit: number) => void,
): void {
  const store = work.variables;
  const cut = (roots: readonly number[], limit: number): void => {
    for (const root of roots) {
      const [low, high] = store.boundsOf(root);
      onCut(root, limit);
      store.narrow(root, [Math.max(low, Math.min(high, 0) - limit), Math.min(high, Math.max(low, 0) + limit)]);
    }
    work.settle(simplify);
  };
  const unbounded = unboundedRoots(work);
  if (unbounded.length > 0) {
    const chosen = chosenRoots(model, work);
    cut(
      unbounded.filter((root) => chosen.has(root)),
      bound,
    );
  }
  cut(unboundedRoots(work), Math.max(bound, Math.min(bound ** 2, EXPRESSION_BOUND)));
  for (let id = -1; id < work.constraints.length; id++) {
    const given = id < 0 ? work.objective : work.constraints[id];
    if (!given || !("coefficients" in given) || Number.isSafeInteger(2 * sumMagnitude(given, store))) continue;
    const { coefficients, variables } = overRoots(given, store, undefined);
    if (Number.isSafeInteger(sumMagnitude({ coefficients, variables }, store))) continue;
    variables.forEach((root, term) => {
      const limit = Math.floor(2 ** 51 / variables.length / Math.abs(coefficients[term]));
      if (limit >= LEAST_CUT && magnitude(store.boundsOf(root)) > limit) cut([root], limit);
    });
  }
}

/** The roots of the modeller's own decisions. */
function chosenRoots({ variables, constraints }: Model, { variables: store }: Workspace): Set<number> {
  const defined = new Set(constraints.map(({ defines }) => defines));
  const chosen = [...variables.keys()].filter((each) => !variables[each].introduced && !defined.has(each));
  return new Set(chosen.map((each) => store.rootOf(each)));
}
