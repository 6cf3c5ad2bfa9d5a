import type { FiredRule } from "../reformulate/rule.js";
import { QuboError } from "../support/errors.js";
import type { Decoding } from "./decoding.js";
import { couplersOf, type Formulation, type Weights } from "./formulation.js";
import { MatrixBuilder, type Matrix } from "./matrix.js";
import type { Part, Qubo } from "./qubo.js";
import { Band } from "./shapes/band.js";
import { Terms, type TermSink } from "./terms.js";

/** About 2 GB while the matrix is built. */
export const DEFAULT_MAX_TERMS = 40_000_000;
const BLAMED = 3;

/** A formulation with its weights, which are worked out when first needed. */
export class WeightedQubo implements Qubo {
  readonly bits: number;
  readonly ancillas: number;
  readonly decoding: Decoding;
  readonly recipe: readonly string[];
  readonly rules: readonly FiredRule[];
  private weights: Weights | undefined;

  constructor(
    readonly formulation: Formulation,
    private readonly weigh: () => Weights,
  ) {
    this.bits = formulation.bits;
    this.ancillas = formulation.ancillas;
    this.decoding = formulation.decoding;
    this.recipe = formulation.recipe;
    this.rules = formulation.rules;
  }

  get weighting(): Weights {
    return (this.weights ??= this.weigh());
  }

  /** The objective comes last. */
  parts(): Part[] {
    const { labels, penalties, objective } = this.formulation;
    const parts: Part[] = labels.map((label) => ({ ...label, couplers: 0, weight: 0 }));
    penalties.forEach(({ shape, part }, position) => {
      parts[part] = { ...labels[part], couplers: shape.couplers(), weight: this.weighting.penalties[position] };
    });
    if (objective) {
      const [couplers, weight] = [objective.couplers(), this.weighting.objective];
      const form = couplers > 0 ? "quadratic" : "linear";
      parts.push({ role: "objective", name: "objective", form, firstBit: 0, bits: 0, couplers, weight });
    }
    return parts;
  }

  expand(maxTerms: number = DEFAULT_MAX_TERMS): Matrix {
    const size = this.bits + couplersOf(this.formulation);
    if (size > maxTerms) {
      const parts = this.parts();
      const sizes = parts.map(({ bits, couplers }) => bits + couplers);
      const blamed = blame(parts, sizes, (terms) => `${terms} terms`);
      throw new QuboError(`the matrix has up to ${size} terms, and the limit is ${maxTerms}. Most come from ${blamed}`);
    }
    const matrix = new MatrixBuilder(this.bits);
    const masses = this.multiplyOut(() => matrix);
    if (total(masses) > Number.MAX_SAFE_INTEGER) {
      const blamed = blame(this.parts(), masses, (mass) => mass.toExponential(1));
      throw new QuboError(
        `the matrix's coefficients add up to more than 2^53, so energies would be rounded. ` +
          `Scale down the numbers or tighten the domains in ${blamed}`,
      );
    }
    return matrix.build();
  }

  largestTerms(): number[] {
    const largest = new Array<number>(this.formulation.labels.length + 1).fill(0);
    const sinkOf = (part: number): TermSink => ({
      add: (_i, _j, term): void => void (largest[part] = Math.max(largest[part], Math.abs(term))),
      addConstant: (): void => {},
    });
    this.multiplyOut(sinkOf);
    return largest;
  }

  /** Whether no energy can be rounded. */
  get isExact(): boolean {
    const nowhere = { add: (): void => {}, addConstant: (): void => {} };
    return total(this.multiplyOut(() => nowhere)) <= Number.MAX_SAFE_INTEGER;
  }

  /** Returns Σ |term| for each part. */
  private multiplyOut(sinkOf: (part: number) => TermSink): number[] {
    const { weighting, formulation } = this;
    const parts = formulation.labels.length + 1;
    const masses = new Array<number>(parts).fill(0);
    const add = (part: number, weight: number, expand: (terms: Terms) => void): void => {
      const terms = new Terms(sinkOf(part), weight);
      expand(terms);
      masses[part] += terms.mass;
    };
    formulation.penalties.forEach(({ shape, part }, position) => {
      add(part, weighting.penalties[position], (terms) => shape.expand(terms));
      const tilt = weighting.tilts?.[position];
      if (tilt && shape instanceof Band) add(part, tilt, (terms) => terms.linear(shape.residue));
    });
    if (formulation.objective) add(parts - 1, weighting.objective, (terms) => formulation.objective?.expand(terms));
    return masses;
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
