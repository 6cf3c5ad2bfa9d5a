import type { Analysis, ConstraintOfKind } from "../../../analysis/analysis.js";
import * as domains from "../../../model/domain.js";
import { scopeOf, sumRange, type Constraint } from "../../../model/model.js";
import { groupBy } from "../../../support/collections.js";

export type GraphConstraint = ConstraintOfKind<"graph">;

/** What the rest of a model makes of the Booleans of one graph. */
export class Usage {
  /** Not fixed, and standing for one edge or node only. */
  private readonly single = new Set<number>();

  constructor(
    private readonly graph: GraphConstraint,
    private readonly analysis: Analysis,
  ) {
    for (const [variable, places] of groupBy(scopeOf(graph), (each) => each)) {
      if (places.length === 1 && analysis.sizeOf(variable) > 1) this.single.add(variable);
    }
  }

  /** Nothing else reads it but the cost. */
  isPrivate(variable: number): boolean {
    return this.single.has(variable) && this.analysis.constraintsOn(variable).length === 1;
  }

  /** No other constraint can break when it goes from 1 to 0. */
  mayDrop(variable: number): boolean {
    return this.mayMove(variable, -1);
  }

  /** The same, from 0 to 1. */
  mayRaise(variable: number): boolean {
    return this.mayMove(variable, 1);
  }

  private mayMove(variable: number, direction: 1 | -1): boolean {
    const allowsIt = (reader: Constraint): boolean => {
      if (reader === this.graph) return true;
      if (reader.kind !== "linear" || reader.allowed.length !== 2) return false;
      const [low, high] = sumRange(reader, this.analysis.model.variables);
      const sumRises = direction * reader.coefficients[reader.variables.indexOf(variable)] > 0;
      return domains.contains(reader.allowed, sumRises ? high : low);
    };
    return this.single.has(variable) && this.analysis.constraintsOn(variable).every(allowsIt);
  }
}
