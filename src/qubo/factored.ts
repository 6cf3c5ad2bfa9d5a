import type { Constraint, Dependency, Model, Origin } from "../model/model.js";
import type { Expression } from "./expression.js";
import type { Formula } from "./formula.js";
import type { Layout } from "./layout.js";
import { MatrixBuilder, type Matrix } from "./matrix.js";
import { expandObjective } from "./objective.js";
import type { Primitive } from "./primitives/primitive.js";
import { Terms, type Weight } from "./terms.js";
import type { QuboVariable } from "./variable.js";

export interface Penalty {
  readonly primitive: Primitive;
  readonly origin: Origin;
  /** The constraint of `Factors.model` that it stands for, if there is one. */
  readonly constraint?: Constraint;
  readonly firstBit: number;
  /** Zero whenever the defined variables follow their inputs. */
  readonly implied: boolean;
}

/** A root that is a function of other variables. A result outside its domain is clamped. */
export interface Definition {
  readonly target: QuboVariable;
  readonly formula: () => Formula;
}

export interface Factors {
  readonly bits: number;
  readonly variables: readonly QuboVariable[];
  /** How many of the variables are the model's. */
  readonly modelVariables: number;
  readonly penalties: readonly Penalty[];
  readonly objective: Expression | undefined;
  /** Free of cycles. */
  readonly definitions: readonly Definition[];
  /** The model as restated for translation. Its variables are the first of the QUBO. */
  readonly model: Model;
  /** Inputs before targets. */
  readonly dependencies: readonly Dependency[];
}

/** Weights for one expansion: by penalty, by variable, and of the objective. */
export interface WeightsInForce {
  readonly penalties: ArrayLike<Weight>;
  readonly variables: ArrayLike<number>;
  readonly objective: number;
}

/** The QUBO that `anneal` searches: objective + Σ weight·validity penalty + Σ weight·primitive. It sets the weights. */
export class FactoredQubo {
  readonly bits: number;
  readonly ancillas: number;

  constructor(readonly factors: Factors) {
    const roots = factors.variables.slice(0, factors.modelVariables).filter(({ isRoot }) => isRoot);
    this.bits = factors.bits;
    this.ancillas = roots.reduce((left, { encoding }) => left - encoding.bits, factors.bits);
  }

  get layouts(): readonly Layout[] {
    return this.factors.variables.slice(0, this.factors.modelVariables).map(({ layout }) => layout);
  }

  expandUnder(weights: WeightsInForce): Matrix {
    const { variables, penalties, objective } = this.factors;
    const matrix = new MatrixBuilder(this.bits);
    for (const { isRoot, encoding, index } of variables) {
      if (isRoot) encoding.expand(new Terms(matrix, weights.variables[index]));
    }
    penalties.forEach(({ primitive }, position) => primitive.expand(new Terms(matrix, weights.penalties[position])));
    if (objective) expandObjective(objective, new Terms(matrix, weights.objective));
    return matrix.build();
  }

  /** The bit vector for a value of every variable, with the ancillas at their best. */
  encode(values: Float64Array): Uint8Array {
    const vector = new Uint8Array(this.bits);
    for (const { isRoot, encoding, index } of this.factors.variables) if (isRoot) encoding.write(values[index], vector);
    for (const { primitive } of this.factors.penalties) primitive.setAncillas?.(values, vector);
    return vector;
  }
}
