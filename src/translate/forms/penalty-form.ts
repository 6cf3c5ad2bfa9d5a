import type { Constraint } from "../../model/model.js";
import type { Needs } from "../plan/needs.js";
import type { Translation } from "../translation.js";

/** A way of writing one constraint, ready to be carried out. */
export interface Draft {
  /** In couplers, as `formCost` counts. A draft without a cost is known to be better than those of all later forms. */
  readonly cost?: number;
  write(): void;
}

/** One way to turn a kind of constraint into penalties. */
export interface PenaltyForm<Given extends Constraint = Constraint> {
  /** It charges pairs of values of two sources, and is written before the other forms. */
  readonly isOnPairs?: boolean;
  /** Decided from the model alone, before any variable has an encoding. */
  appliesTo(constraint: Constraint, needs: Needs): constraint is Given;
  /**
   * Asks for the encodings that suit it. Of the forms that apply, only the first that asks is heard.
   * A form that asks for nothing makes use of the encodings that others have brought about.
   */
  ask?(constraint: Given, needs: Needs): void;
  /** Undefined if it does not suit the encodings that were chosen. The last form for each kind always does. */
  draft(constraint: Given, translation: Translation): Draft | undefined;
}

/** A constraint that needs a penalty, and the forms that apply to it, best first. */
export interface Check {
  readonly constraint: Constraint;
  readonly forms: readonly PenaltyForm[];
}

/** Writes the first draft without a cost, or else the cheapest. Returns false if there is no draft. */
export function writeBestForm<Given extends Constraint>(
  forms: readonly PenaltyForm<Given>[],
  constraint: Given,
  translation: Translation,
): boolean {
  let best: Draft | undefined;
  for (const form of forms) {
    const draft = form.draft(constraint, translation);
    if (draft && (!best || (draft.cost ?? 0) < (best.cost ?? 0))) best = draft;
    if (best && best.cost === undefined) break;
  }
  best?.write();
  return best !== undefined;
}
