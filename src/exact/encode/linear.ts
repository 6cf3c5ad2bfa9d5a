import {
  contains,
  highest,
  intersect,
  isFixed,
  lowest,
  range,
  rangesOf,
  sizeOf,
  subtract,
  valuesOf,
  type Domain,
} from "../../model/domain.js";
import type { Linear, ReifiedLinear, Sum } from "../../model/model.js";
import { TRUE } from "../engine/trail.js";
import type { Encoder } from "./encoder.js";
import { negated, postAtMost, postEquality } from "./inequalities.js";
import { encodeAllowed } from "./tables.js";

/** Up to this many values, relations between two variables are also stated value by value. */
const FEW_VALUES = 128;
const FEW_GAPS = 4;
/** The most pairs of values for which index = a·row + column becomes a table. */
const INDEX_PAIRS = 4096;

/** From the least to the greatest value of a sum. */
export function rangeOfSum({ coefficients, variables }: Sum, encoder: Encoder): Domain {
  let [low, high] = [0, 0];
  variables.forEach((variable, term) => {
    const ends = [lowest, highest].map((end) => coefficients[term] * end(encoder.domainOf(variable)));
    low += Math.min(...ends);
    high += Math.max(...ends);
  });
  return range(low, high);
}

/** Lets the control of "x = value" or "x ≠ value" be that value's literal. Returns whether nothing is left to do. */
export function offerControl(
  { variables, coefficients, allowed, control, half }: ReifiedLinear,
  encoder: Encoder,
): boolean {
  if (half || variables.length !== 1 || coefficients[0] !== 1) return false;
  const domain = encoder.domainOf(variables[0]);
  const [inside, outside] = [intersect(domain, allowed), subtract(domain, allowed)];
  if (isFixed(inside)) return encoder.offerLiteral(variables[0], inside[0], encoder.side(control));
  return isFixed(outside) && encoder.offerLiteral(variables[0], outside[0], encoder.side(control) ^ 1);
}

export function encodeLinear(constraint: Linear | ReifiedLinear, encoder: Encoder): void {
  const sum = new EncodedSum(constraint, encoder);
  if (constraint.kind === "linear") {
    sum.confine(constraint.allowed, TRUE);
    return tabulateIndex(constraint, encoder);
  }
  const control = encoder.side(constraint.control);
  sum.confine(constraint.allowed, control);
  if (!constraint.half) sum.confine(subtract(sum.range, constraint.allowed), control ^ 1);
}

class EncodedSum {
  readonly range: Domain;
  private readonly sides: number[];
  /** A variable that equals the sum, made when a gap needs one. */
  private total: number | undefined;

  constructor(
    private readonly sum: Sum,
    private readonly encoder: Encoder,
  ) {
    this.range = rangeOfSum(sum, encoder);
    this.sides = sum.variables.map((variable) => encoder.side(variable));
    if (this.sides.length === 1 && sum.coefficients[0] === 1) this.total = this.sides[0];
  }

  /** If the condition holds, the sum is allowed. */
  confine(allowed: Domain, condition: number): void {
    const { encoder, sides } = this;
    const { coefficients, variables } = this.sum;
    if (allowed.length === 0) return encoder.clause([condition ^ 1]);
    postAtMost(encoder, coefficients, sides, highest(allowed), condition);
    postAtMost(encoder, coefficients, negated(sides), -lowest(allowed), condition);
    const gaps = subtract(range(lowest(allowed), highest(allowed)), allowed);

    if (variables.length === 1 && coefficients[0] === 1 && encoder.channels[sides[0] >> 1]) {
      const excluded = intersect(gaps, encoder.domainOf(variables[0]));
      if (encoder.affords(2 * sizeOf(excluded))) {
        for (const value of valuesOf(excluded))
          encoder.clause([condition ^ 1, encoder.equals(variables[0], value) ^ 1]);
        return;
      }
    }
    if (isFixed(allowed) && this.goesByValue(2)) {
      for (const term of [0, 1]) this.pairValues(term, allowed[0], (x, y) => encoder.clause([condition ^ 1, x ^ 1, y]));
    } else if (gaps.length > 0 && sizeOf(gaps) <= FEW_GAPS && this.goesByValue(sizeOf(gaps))) {
      for (const gap of valuesOf(gaps))
        this.pairValues(0, gap, (x, y) => encoder.clause([condition ^ 1, x ^ 1, y ^ 1]));
    } else for (const [low, high] of rangesOf(gaps)) encoder.excludeRange(this.totalSide(), low, high, condition);
  }

  /** Whether the sum has two variables that can afford so many clauses for each value. */
  private goesByValue(clauses: number): boolean {
    const { encoder } = this;
    const { variables } = this.sum;
    if (variables.length !== 2) return false;
    const size = Math.max(...variables.map((variable) => sizeOf(encoder.domainOf(variable))));
    return size <= FEW_VALUES && encoder.canChannel(variables) && encoder.affords(3 * clauses * size);
  }

  /** Visits the literal of each value of one term, with that of the other's value that makes the sum `total`. */
  private pairValues(term: number, total: number, visit: (own: number, other: number) => void): void {
    const { encoder } = this;
    const { coefficients, variables } = this.sum;
    for (const value of valuesOf(encoder.domainOf(variables[term]))) {
      const other = (total - coefficients[term] * value) / coefficients[1 - term];
      visit(encoder.equals(variables[term], value), encoder.equals(variables[1 - term], other));
    }
  }

  private totalSide(): number {
    if (this.total === undefined) {
      this.total = this.encoder.engine.addVariable(lowest(this.range), highest(this.range), false);
      postEquality(this.encoder, [...this.sum.coefficients, -1], [...this.sides, this.total], 0);
    }
    return this.total;
  }
}

/** Bounds alone lose the link between an index into a matrix and its row and column, so a table is added. */
function tabulateIndex({ coefficients, variables, allowed }: Linear, encoder: Encoder): void {
  if (variables.length !== 3 || !isFixed(allowed)) return;
  const domains = variables.map((variable) => encoder.domainOf(variable));
  const [column, row, index] = [0, 1, 2].sort((a, b) => sizeOf(domains[a]) - sizeOf(domains[b]));
  const weights = [column, row].map((term) => Math.abs(coefficients[term]));
  const isIndex = Math.abs(coefficients[index]) === 1 && Math.min(...weights) === 1;
  const stride = Math.max(...weights);
  if (!isIndex || stride < sizeOf(domains[weights[0] === 1 ? column : row]) || sizeOf(domains[row]) <= 2) return;
  if (sizeOf(domains[column]) * sizeOf(domains[row]) > INDEX_PAIRS || !encoder.canChannel(variables)) return;
  const cells: number[] = [];
  for (const x of valuesOf(domains[column])) {
    for (const y of valuesOf(domains[row])) {
      const z = (allowed[0] - coefficients[column] * x - coefficients[row] * y) / coefficients[index];
      if (contains(domains[index], z)) cells.push(x, y, z);
    }
  }
  encodeAllowed(
    { variables: [column, row, index].map((term) => variables[term]), rows: new Float64Array(cells) },
    encoder,
  );
}
