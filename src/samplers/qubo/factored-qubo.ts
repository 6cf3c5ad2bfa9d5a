import type { Form } from "../../qubo/form.js";
import { MatrixBuilder, type Matrix } from "../../qubo/matrix.js";
import { costFactorsOf, factorsOf, type Factors, type Polynomials, type Product, type Square } from "./factors.js";
import { sparseRows, type SparseRows } from "../../support/sparse-rows.js";
import { DOMAIN_WALL, ONE_HOT, VariableFinder, type BitVariable } from "./variables.js";

/** The objective takes the place of a first penalty, and has its multiplier like the others. */
export const OBJECTIVE = 0;

/**
 * A QUBO in typed arrays, with its squares and products as they were written:
 * energy = Σ multiplier·penalty, where a penalty is a sum of squares and of products of two linear sums.
 * The penalties that valid encodings keep at zero are left out. Plain data.
 */
export interface FactoredQubo {
  readonly bits: number;
  readonly variables: Variables;
  /** Sum k is constants[k] + Σ value·bit over row k, where one variable's bits stand together. Square k is of sum k. */
  readonly sums: SparseRows;
  readonly constants: Float64Array;
  readonly squares: Squares;
  readonly products: Products;
  readonly penalties: Penalties;
  /** The objective's other terms. */
  readonly cost: Matrix;
}

export interface Variables {
  /** Row v lists the bits of variable v, with their steps if it is binary. */
  readonly bits: SparseRows;
  readonly encoding: Uint8Array;
  /** Decoding reads its bits. */
  readonly isDecision: Uint8Array;
}

/** With its slack at its best, a square is scale·d·(d + root), where d is the distance of its sum from low..high. */
export interface Squares {
  readonly low: Float64Array;
  readonly high: Float64Array;
  readonly root: Uint8Array;
  readonly scale: Float64Array;
  readonly penalty: Int32Array;
  /** The slack bits with their weights, by ascending size. */
  readonly slack: SparseRows;
}

/** scale·(sum `left`)·(sum `right`) */
export interface Products {
  readonly left: Int32Array;
  readonly right: Int32Array;
  readonly scale: Float64Array;
  readonly penalty: Int32Array;
}

/** A given penalty is split into its terms if none of them can be negative. */
export interface Penalties {
  /** The position of the given penalty that it is part of. −1 for the objective. */
  readonly source: Int32Array;
  readonly isGate: Uint8Array;
  /** Its terms are consecutive: the squares from firstSquare[p] up to firstSquare[p + 1], and the products likewise. */
  readonly firstSquare: Int32Array;
  readonly firstProduct: Int32Array;
}

interface Part extends Factors {
  readonly source: number;
}

export function factor(qubo: Polynomials): FactoredQubo {
  const { bits, objective } = qubo;
  const matrix = new MatrixBuilder(bits);
  const costFactors = objective ? costFactorsOf(objective, matrix) : { squares: [], products: [] };
  const cost = matrix.build();
  const whole = qubo.penalties.map(({ shape }) => factorsOf(shape));
  const finder = new VariableFinder(qubo, whole, costFactors, bitsIn(cost));
  const { squares: costSquares, products: costProducts } = costFactors;
  const parts: Part[] = [
    { squares: costSquares, products: costProducts, source: -1 },
    ...whole.flatMap((factors, source) => split(factors, source, finder)),
  ];
  const squares = parts.flatMap((part) => part.squares);
  const products = parts.flatMap((part) => part.products);
  const sums = new SumTable(squares.map((square) => withoutSlack(square, finder)));
  const left = Int32Array.from(products, (product) => sums.numberOf(product.left));
  const right = Int32Array.from(products, (product, k) => sums.numberOf(product.right, left[k]));
  const slack = sparseRows(squares.length, (add) =>
    squares.forEach((square, k) => {
      for (const at of finder.slack.get(square) ?? []) add(k, square.form.bits[at], square.form.weights[at]);
    }),
  );
  const slackReach = (square: Square, extreme: typeof Math.min): number =>
    (finder.slack.get(square) ?? []).reduce((sum, at) => sum + extreme(square.form.weights[at], 0), 0);
  const firstSquare = startsOf(parts.map((part) => part.squares.length));
  const firstProduct = startsOf(parts.map((part) => part.products.length));
  return {
    bits,
    variables: variablesOf(finder, qubo.isDecision),
    sums: sums.rows(finder),
    constants: Float64Array.from(sums.forms, ({ constant }) => constant),
    squares: {
      low: Float64Array.from(squares, (square) => -slackReach(square, Math.max)),
      high: Float64Array.from(squares, (square) => square.root - slackReach(square, Math.min)),
      root: Uint8Array.from(squares, ({ root }) => root),
      scale: Float64Array.from(squares, ({ scale }) => scale),
      penalty: ownersOf(firstSquare),
      slack,
    },
    products: {
      left,
      right,
      scale: Float64Array.from(products, ({ scale }) => scale),
      penalty: ownersOf(firstProduct),
    },
    penalties: {
      source: Int32Array.from(parts, ({ source }) => source),
      isGate: Uint8Array.from(parts, ({ source }) => Number(qubo.penalties[source]?.isGate ?? false)),
      firstSquare,
      firstProduct,
    },
    cost,
  };
}

/** Each term that cannot be negative gets a multiplier of its own, so that the search can tell which are hard. */
function split(factors: Factors, source: number, finder: VariableFinder): Part[] {
  const isNeverNegative = ({ left, right, scale }: Product): boolean =>
    scale > 0 && leastOf(left, finder) >= 0 && leastOf(right, finder) >= 0;
  const squares = factors.squares.filter((square) => !finder.validity.has(square));
  const products = factors.products.filter((product) => !finder.validity.has(product));
  if (squares.some(({ scale }) => scale < 0) || !products.every(isNeverNegative))
    return [{ squares, products, source }];
  return [
    ...squares.map((square) => ({ squares: [square], products: [], source })),
    ...products.map((product) => ({ squares: [], products: [product], source })),
  ];
}

/** A lower bound over the valid encodings. */
function leastOf({ constant, bits, weights }: Form, { variables, variableOf }: VariableFinder): number {
  let least = constant;
  for (let first = 0, end = 1; first < bits.length; first = end++) {
    const variable = variableOf[bits[first]];
    while (end < bits.length && variableOf[bits[end]] === variable && bits[end] > bits[end - 1]) end++;
    const { encoding } = variables[variable];
    let [lowest, prefix] = [0, 0];
    for (let at = first; at < end; at++) {
      if (encoding === ONE_HOT) prefix = weights[at];
      else prefix += encoding === DOMAIN_WALL ? weights[at] : Math.min(weights[at], 0);
      lowest = Math.min(lowest, prefix);
    }
    least += lowest;
  }
  return least;
}

function withoutSlack(square: Square, { slack, variableOf }: VariableFinder): Form {
  const { form } = square;
  if (!slack.has(square)) return form;
  const isKept = (_: number, at: number): boolean => variableOf[form.bits[at]] >= 0;
  return { constant: form.constant, bits: form.bits.filter(isKept), weights: form.weights.filter(isKept) };
}

/** Numbers the linear sums. Products share equal ones. */
class SumTable {
  private readonly byIdentity = new Map<Form, number>();
  private readonly byContent = new Map<string | number, number>();

  constructor(readonly forms: Form[]) {}

  /** The two sides of a product never share a number, so that they can change one after the other. */
  numberOf(form: Form, otherSide?: number): number {
    const sum = this.sharedNumberOf(form);
    return sum === otherSide ? this.forms.push(form) - 1 : sum;
  }

  private sharedNumberOf(form: Form): number {
    const { constant, bits, weights } = form;
    const isPlainBit = bits.length === 1 && constant === 0 && weights[0] === 1;
    const key = isPlainBit ? bits[0] : undefined;
    const known = key === undefined ? this.byIdentity.get(form) : undefined;
    if (known !== undefined) return known;
    const content = key ?? `${constant} ${bits.join()} ${weights.join()}`;
    const sum = this.byContent.get(content) ?? this.forms.push(form) - 1;
    this.byContent.set(content, sum);
    if (bits.length > 1) this.byIdentity.set(form, sum);
    return sum;
  }

  /** Each row is in the order of the variables, and of each variable's bits. */
  rows({ variables, variableOf }: VariableFinder): SparseRows {
    const { forms } = this;
    const byBit = sparseRows(variableOf.length, (add) =>
      forms.forEach(({ bits, weights }, sum) => bits.forEach((bit, at) => add(bit, sum, weights[at]))),
    );
    return sparseRows(forms.length, (add) => {
      for (const { bits } of variables)
        for (const bit of bits)
          for (let at = byBit.start[bit]; at < byBit.start[bit + 1]; at++)
            add(byBit.columns[at], bit, byBit.values[at]);
    });
  }
}

function variablesOf({ variables }: VariableFinder, isDecision: Uint8Array): Variables {
  const isRead = ({ bits }: BitVariable): number => Number(bits.some((bit) => isDecision[bit]));
  return {
    bits: sparseRows(variables.length, (add) =>
      variables.forEach(({ bits, steps }, variable) => bits.forEach((bit, k) => add(variable, bit, steps?.[k] ?? 1))),
    ),
    encoding: Uint8Array.from(variables, ({ encoding }) => encoding),
    isDecision: Uint8Array.from(variables, isRead),
  };
}

function bitsIn({ bits, linear, rowStart, columns }: Matrix): Uint8Array {
  const isIn = new Uint8Array(bits);
  for (let bit = 0; bit < bits; bit++) isIn[bit] = Number(linear[bit] !== 0 || rowStart[bit + 1] > rowStart[bit]);
  for (const bit of columns) isIn[bit] = 1;
  return isIn;
}

function startsOf(counts: readonly number[]): Int32Array {
  const starts = new Int32Array(counts.length + 1);
  counts.forEach((count, k) => (starts[k + 1] = starts[k] + count));
  return starts;
}

function ownersOf(starts: Int32Array): Int32Array {
  const owners = new Int32Array(starts[starts.length - 1]);
  for (let owner = 0; owner + 1 < starts.length; owner++) owners.fill(owner, starts[owner], starts[owner + 1]);
  return owners;
}
