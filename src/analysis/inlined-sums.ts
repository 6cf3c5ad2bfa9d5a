import { solvedFor, substituted } from "../model/affine.js";
import { isFixed } from "../model/domain.js";
import { objectiveVariableOf, type Affine } from "../model/model.js";
import { once, type Analysis } from "./analysis.js";

/** A linear definition is inlined if it comes to no more terms than this. */
const MAX_INLINED = 4;

/** Sums with constants and short linear definitions put in. The objective's own variable stays. */
export class InlinedSums {
  private readonly expansions: (Affine | undefined)[];

  constructor({ model, definitions }: Analysis) {
    this.expansions = model.variables.map(({ domain }) =>
      isFixed(domain) ? { coefficients: [], variables: [], constant: domain[0] } : undefined,
    );
    const objective = objectiveVariableOf(model);
    for (const { constraint, target, inputs } of definitions) {
      if (constraint.kind !== "linear" || inputs.length > MAX_INLINED || target === objective) continue;
      const sum = this.inlined(solvedFor(constraint, target));
      if (sum.variables.length <= MAX_INLINED) this.expansions[target] = sum;
    }
  }

  inlined(sum: Affine): Affine {
    const expansionOf = (variable: number): Affine | undefined => this.expansions[variable];
    return sum.variables.some(expansionOf) ? substituted(sum, expansionOf) : sum;
  }

  expanded(variable: number): Affine {
    return this.expansions[variable] ?? { coefficients: [1], variables: [variable], constant: 0 };
  }
}

export const inlinedSumsOf = once((analysis) => new InlinedSums(analysis));
