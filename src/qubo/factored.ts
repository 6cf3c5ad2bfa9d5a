import type { Origin } from "../model/model.js";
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
  readonly firstBit: number;
  /** Zero whenever the defined variables follow their inputs, so the annealer need not evaluate it. */
  readonly implied: boolean;
}

/** A root that the annealer computes from other variables. A result outside its domain is clamped. */
export interface Definition {
  readonly target: QuboVariable;
  readonly formula: () => Formula;
}

/** Variables that take distinct values in every solution, which moves can keep so. */
export interface Arrangement {
  readonly variables: readonly QuboVariable[];
  /** The value that names position 0, if the variables are the successors of a circuit or have an inverse. */
  readonly base?: number;
  /** Zero while the values are distinct and the inverse, if any, matches. */
  readonly kept: readonly Primitive[];
  /** For a circuit: zero while the successors also form one cycle. */
  readonly connectivity?: Primitive;
  readonly inverse?: { readonly variables: readonly QuboVariable[]; readonly base: number };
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
  readonly arrangements: readonly Arrangement[];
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
