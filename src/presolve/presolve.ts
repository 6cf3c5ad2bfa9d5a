import { sizeOf } from "../model/domain.js";
import type { Model } from "../model/model.js";
import { assumeBox, fixUnused } from "./passes/assume-box.js";
import { boundByProbing } from "./passes/bound-by-probing.js";
import { boundDominated } from "./passes/bound-dominated.js";
import { checkLimits } from "./passes/check-limits.js";
import { extract } from "./passes/extract.js";
import { gatherCliques } from "./passes/gather-cliques.js";
import { mergeDuplicates } from "./passes/merge-duplicates.js";
import { mergePairs } from "./passes/merge-pairs.js";
import { substituteDefinitions } from "./passes/substitute.js";
import type { Box, Presolved } from "./presolved.js";
import { simplify } from "./rules/simplify.js";
import { Refutation } from "./variables.js";
import { Workspace } from "./workspace.js";

export interface PresolveOptions {
  /** Leaves tables unmerged, and allowed or forbidden as they were written. */
  readonly keepTables?: boolean;
  /** The bound to assume where none follows. Without it, such a model is refused. */
  readonly bound?: number;
}

/** Passes over the whole model. Each expects settled constraints. */
const PASSES = [mergeDuplicates, mergePairs, substituteDefinitions];
/** Further rounds would still be sound, but gain little. */
const MOST_ROUNDS = 6;

/** Reduces a model to the normal form that `Presolved` describes, or refuses it with a QuboError. */
export function presolve(model: Model, { keepTables = false, bound }: PresolveOptions = {}): Presolved {
  const size = model.variables.length;
  let box: Box | undefined;
  try {
    const work = new Workspace(model, keepTables);
    reduce(work);
    if (model.variables.some((_, variable) => sizeOf(work.variables.domainOf(variable)) === Infinity)) {
      boundByProbing(work, model);
      reduce(work);
    }
    const unused = bound === undefined ? [] : fixUnused(work);
    if (bound !== undefined) {
      assumeBox(work, model, bound, (variable, limit) => {
        box = { bound: limit, first: work.variables.entries[variable].name, ...box, count: (box?.count ?? 0) + 1 };
      });
    }
    if (box) reduce(work);
    checkLimits(work);
    return {
      ...extract(work, model),
      ...(box && { box }),
      ...(unused.length > 0 && { omitsSolutions: true }),
    };
  } catch (error) {
    if (!(error instanceof Refutation)) throw error;
    const nothing = { variables: [], constraints: [], search: [], outputs: [] };
    return { model: nothing, refuted: true, restoration: { size, kept: [], steps: [] }, ...(box && { box }) };
  }
}

function reduce(work: Workspace): void {
  work.settle(simplify);
  boundDominated(work);
  work.settle(simplify);
  // The passes take turns until each has had one since the last change.
  for (let turn = 0, idle = 0; idle < PASSES.length && turn < MOST_ROUNDS * PASSES.length; turn++) {
    PASSES[turn % PASSES.length](work);
    idle = work.settle(simplify) ? 0 : idle + 1;
  }
  gatherCliques(work);
  work.settle(simplify);
}
