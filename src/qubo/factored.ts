import { describeOrigin, type Origin } from "../model/model.js";
import { QuboError } from "../support/errors.js";
import type { Expression } from "./expression.js";
import type { Formula } from "./formula.js";
import type { Layout } from "./layout.js";
import { MatrixBuilder, type Matrix } from "./matrix.js";
import { objectiveShares } from "./objective.js";
import type { Primitive } from "./primitives/primitive.js";
import type { Part, Qubo } from "./qubo.js";
import { Terms, type Weight } from "./terms.js";
import type { QuboVariable } from "./variable.js";
import { provedWeights, type Weights } from "./weights.js";

/** About 2 GB while the matrix is built. */
const DEFAULT_MAX_TERMS = 40_000_000;
const BLAMED = 3;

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

/** Energy = objective + Σ weight·validity penalty + Σ weight·primitive. */
export class FactoredQubo implements Qubo {
  readonly bits: number;
  readonly ancillas: number;
  private cachedWeights: Weights | undefined;
  private cachedLayouts: Layout[] | undefined;

  constructor(
    readonly factors: Factors,
    private readonly weightOverride?: number,
  ) {
    const roots = factors.variables.slice(0, factors.modelVariables).filter(({ isRoot }) => isRoot);
    this.bits = factors.bits;
    this.ancillas = roots.reduce((left, { encoding }) => left - encoding.bits, factors.bits);
  }

  get layouts(): readonly Layout[] {
    const { variables, modelVariables } = this.factors;
    return (this.cachedLayouts ??= variables.slice(0, modelVariables).map(({ layout }) => layout));
  }

  get weights(): Weights {
    const { weightOverride: weight, factors } = this;
    return (this.cachedWeights ??=
      weight === undefined
        ? provedWeights(factors)
        : { penalties: factors.penalties.map(() => weight), variables: factors.variables.map(() => weight) });
  }

  /** The variables, then the penalties, then the objective. */
  parts(): Part[] {
    const { variables, penalties, objective } = this.factors;
    const parts = variables.map(({ index, name, origin, encoding, isRoot, root }): Part => {
      const { firstBit, bits, couplers } = isRoot ? encoding : { firstBit: encoding.firstBit, bits: 0, couplers: 0 };
      const form = isRoot ? encoding.name : `view of ${root.name}`;
      const weight = couplers > 0 ? this.weights.variables[index] : 0;
      if (!origin) return { role: "variable", name, form, firstBit, bits, couplers, weight };
      const role = "constraint";
      return {
        role,
        name: describeOrigin(origin),
        origin,
        form: `${name} (${form})`,
        firstBit,
        bits,
        couplers,
        weight,
      };
    });
    penalties.forEach(({ primitive, origin, firstBit }, position) => {
      const { form, ancillas: bits } = primitive;
      const [couplers, weight] = [primitive.couplers(), this.weights.penalties[position]];
      parts.push({ role: "constraint", name: describeOrigin(origin), origin, form, firstBit, bits, couplers, weight });
    });
    if (objective) {
      const couplers = total(objectiveShares(objective).map((share) => share.couplers));
      const form = couplers > 0 ? "quadratic" : "linear";
      parts.push({ role: "objective", name: "objective", form, firstBit: 0, bits: 0, couplers, weight: 1 });
    }
    return parts;
  }

  expand(maxTerms: number = DEFAULT_MAX_TERMS): Matrix {
    const parts = this.parts();
    const sizes = parts.map(({ bits, couplers }) => bits + couplers);
    const size = total(sizes);
    if (size > maxTerms) {
      const blamed = blame(parts, sizes, (terms) => `${terms} terms`);
      throw new QuboError(`the matrix has up to ${size} terms, and the limit is ${maxTerms}. Most come from ${blamed}`);
    }
    const { matrix, masses } = this.multiplyOut({ ...this.weights, objective: 1 });
    if (total(masses) > Number.MAX_SAFE_INTEGER) {
      const blamed = blame(parts, masses, (mass) => mass.toExponential(1));
      throw new QuboError(
        `the matrix's coefficients add up to more than 2^53, so energies would be rounded. ` +
          `Scale down the numbers or tighten the domains in ${blamed}`,
      );
    }
    return matrix.build();
  }

  /** The matrix under other weights than the proved ones, such as the annealer's. */
  expandUnder(weights: WeightsInForce): Matrix {
    return this.multiplyOut(weights).matrix.build();
  }

  /** The bit vector for a value of every variable, with the ancillas at their best. */
  encode(values: Float64Array): Uint8Array {
    const vector = new Uint8Array(this.bits);
    for (const { isRoot, encoding, index } of this.factors.variables) if (isRoot) encoding.write(values[index], vector);
    for (const { primitive } of this.factors.penalties) primitive.setAncillas?.(values, vector);
    return vector;
  }

  /** The masses are in the order of `parts`. */
  private multiplyOut(weights: WeightsInForce): { matrix: MatrixBuilder; masses: number[] } {
    const { variables, penalties, objective } = this.factors;
    const matrix = new MatrixBuilder(this.bits);
    const masses: number[] = [];
    const add = (weight: Weight, expand: (terms: Terms) => void): void => {
      const terms = new Terms(matrix, weight);
      expand(terms);
      masses.push(terms.mass);
    };
    for (const { isRoot, encoding, index } of variables) {
      add(weights.variables[index], (terms) => isRoot && encoding.expand(terms));
    }
    penalties.forEach(({ primitive }, position) =>
      add(weights.penalties[position], (terms) => primitive.expand(terms)),
    );
    if (objective) {
      add(weights.objective, (terms) => {
        terms.constant(objective.constant);
        for (const share of objectiveShares(objective)) share.expand(terms);
      });
    }
    return { matrix, masses };
  }
}

function total(amounts: readonly number[]): number {
  return amounts.reduce((a, b) => a + b, 0);
}

/** Names the parts with the greatest amounts. */
function blame(parts: readonly Part[], amounts: readonly number[], show: (amount: number) => string): string {
  const byName = new Map<string, number>();
  parts.forEach(({ role, name }, position) => {
    const label = role === "variable" ? `variable ${name}` : name;
    byName.set(label, (byName.get(label) ?? 0) + amounts[position]);
  });
  const worst = [...byName].sort(([, a], [, b]) => b - a).slice(0, BLAMED);
  return worst.map(([name, amount]) => `${name} (${show(amount)})`).join("; ");
}

export function factoredOf(qubo: Qubo): FactoredQubo {
  if (!(qubo instanceof FactoredQubo)) throw new QuboError("this sampler needs a QUBO that qubo-ts compiled");
  return qubo;
}
