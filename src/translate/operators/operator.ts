import type { Constraint } from "../../model/model.js";
import type { Quantity } from "../logic/conditions.js";
import type { CostTerms } from "../objective/cost-terms.js";
import type { Needs } from "../plan/needs.js";
import type { Translation } from "../translation.js";

/** A kind of function, as a definition or as the right side of an equation. */
export interface Operator<Given extends Constraint = Constraint> {
  /** A bound on its result is one band, and not a formula over tests of its inputs. */
  readonly isTestedAsSum?: boolean;
  appliesTo(constraint: Constraint): constraint is Given;
  /** Passes `need`, which is asked of its result, on to the variables that it reads. */
  ask(constraint: Given, variables: readonly number[], need: number, needs: Needs): void;
  /** Whether its result is better off with bits of its own, given what is asked of it. */
  wantsOwnBits?(constraint: Given, target: number, needs: Needs): boolean;
  /** Its result, written in the bits of its inputs. An estimate may rely on its being in the target's domain. */
  meaning(constraint: Given, target: number, translation: Translation): Quantity;
  /** Adds price·result to the objective without gates. Returns false if it cannot. */
  addCost?(constraint: Given, price: number, terms: CostTerms, translation: Translation): boolean;
}
