import type { Model } from "../model/model.js";
import { approximationsOf, type Presolved } from "../presolve/presolved.js";
import type { Formulation } from "../qubo/formulation.js";
import type { WeightKind } from "../qubo/qubo.js";
import { WeightedQubo } from "../qubo/weighted.js";
import { withImplied } from "../qubo/weights/balance.js";
import { coverDeficits, UNROUNDED, withDeficits } from "../qubo/weights/deficits.js";
import { QuboError, unlessRefused } from "../support/errors.js";
import { formulate, refutedFormulation } from "../translate/formulate.js";
import { firstBound, nextBound, presolveInBox, type Boxed } from "./boxes.js";
import type { CompileOptions } from "./compile-options.js";
import { provedQubo } from "./proved-qubo.js";
import { tune, type TuningOptions } from "./tuning/tune.js";

/** A presolved model and its QUBO, which is translated when it is first asked for. */
export class Compiled {
  readonly presolved: Presolved;
  private translated: WeightedQubo | undefined;

  constructor(
    /** As parsed. */
    readonly model: Model,
    private readonly boxed: Boxed,
    readonly options: CompileOptions,
    private readonly tuning: TuningOptions,
  ) {
    this.presolved = boxed.presolved;
  }

  /** What was rounded or assumed, a sentence each. Given any, no search proves anything about the model. */
  get approximations(): string[] {
    return approximationsOf(this);
  }

  /** The same model, in a wider box if `grows` and for costs `below` a solution's. Undefined if there is no other. */
  next(needsQubo: boolean, grows: boolean, below: number | undefined): Compiled | undefined {
    const { model, options, boxed } = this;
    const bound = (grows ? nextBound(boxed.bound, options) : undefined) ?? boxed.bound;
    return unlessRefused(() => {
      const next = new Compiled(model, presolveInBox(model, options, bound, below), options, this.tuning);
      if (next.boxed.bound === boxed.bound && next.presolved.box) return undefined;
      if (needsQubo) next.translate();
      return next;
    });
  }

  get qubo(): WeightedQubo {
    return this.translate();
  }

  get isTranslated(): boolean {
    return this.translated !== undefined;
  }

  /** Makes the QUBO now, if it has not been made. */
  translate(): WeightedQubo {
    return (this.translated ??= this.weighted());
  }

  private weighted(): WeightedQubo {
    const { model, refuted } = this.presolved;
    const { weights, penaltyWeight } = this.options;
    if (refuted) return uniformQubo(refutedFormulation(), "proved", 1);
    if (penaltyWeight !== undefined) return uniformQubo(formulate(model, this.options), "uniform", penaltyWeight);
    return (
      (weights === "tuned" ? tune(model, this.options, this.tuning) : undefined) ?? provedQubo(model, this.options)
    );
  }
}

/** One weight on everything, but that a domain wall must still outweigh its bands. */
function uniformQubo(formulation: Formulation, kind: WeightKind, weight: number): WeightedQubo {
  const { penalties } = formulation;
  const uniform = penalties.map(() => weight);
  const covered = coverDeficits(withDeficits("tight", penalties), uniform, UNROUNDED);
  const weights = withImplied(penalties, covered, Number.isInteger(weight) ? Math.ceil : UNROUNDED);
  return new WeightedQubo(formulation, () => ({ kind, objective: 1, penalties: weights }));
}

export function compile(model: Model, options: CompileOptions = {}, tuning: TuningOptions = {}): Compiled {
  const { tableEncoding, encoding, penaltyWeight, tuneEffort, intBound } = options;
  const weights = options.weights ?? (tuneEffort === undefined ? undefined : "tuned");
  if (weights === "proved" && tuneEffort !== undefined) {
    throw new QuboError("a tuning effort has no effect on proved weights, so give only one of the two");
  }
  if (weights !== undefined && penaltyWeight !== undefined) {
    throw new QuboError(`a penalty weight replaces the ${weights} weights, so give only one of the two`);
  }
  const own = { tableEncoding, encoding, penaltyWeight, weights, tuneEffort, intBound };
  return new Compiled(model, presolveInBox(model, own, intBound ?? firstBound(model)), own, tuning);
}
