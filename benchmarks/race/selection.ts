// Textbook formulations in which a bit says whether a thing is chosen. P is the penalty weight.
// Each takes an empty matrix, the model's data and the weights, fills the matrix, and returns `value`.
import { fits, scaled, sum, upTo, within } from "./common.js";
import type { Grid, List, Value, Weights } from "./common.js";
import type { Form, Matrix } from "./matrix.js";

const total = (amounts: List, bits: List, sample: List): number =>
  sum(amounts, (amount, i) => amount * sample[bits[i]]);
const weighted = (bits: List, amounts: List): Form => bits.map((bit, i) => [bit, amounts[i]]);
const endsOf = (edge: Grid, x: List): Grid => edge.map(([u, v]) => [x[u - 1], x[v - 1]]);

function addLinear(matrix: Matrix, form: Form): void {
  for (const [bit, a] of form) matrix.add(bit, bit, a);
}

/** −Σ w·(xᵤ − xᵥ)² (Glover, Kochenberger and Du) */
export function maxCut(matrix: Matrix, { n, edge, weight }: { n: number; edge: Grid; weight: List }): Value {
  const ends = endsOf(edge, matrix.fresh(n));
  ends.forEach((bits, e) => matrix.square(weighted(bits, [1, -1]), 0, -weight[e]));
  return (sample) => sum(ends, ([u, v], e) => (sample[u] === sample[v] ? 0 : weight[e]));
}

/** −Σ x + P·Σ xᵤxᵥ (Lucas) */
export function independentSet(matrix: Matrix, { n, edge }: { n: number; edge: Grid }, { P }: Weights<"P">): Value {
  const x = matrix.fresh(n);
  const ends = endsOf(edge, x);
  for (const bit of x) matrix.add(bit, bit, -1);
  for (const [u, v] of ends) matrix.add(u, v, P);
  return (sample) => (ends.some(([u, v]) => sample[u] && sample[v]) ? undefined : sum(x, (bit) => sample[bit]));
}

/** Σ cost·x + Σ P·(1 − xᵤ)(1 − xᵥ) (Lucas), where an edge's P is the cost of its cheaper end plus a margin. */
export function vertexCover(
  matrix: Matrix,
  { n, edge, cost }: { n: number; edge: Grid; cost: List },
  { margin }: Weights<"margin">,
): Value {
  const x = matrix.fresh(n);
  const ends = endsOf(edge, x);
  addLinear(matrix, weighted(x, cost));
  ends.forEach(([u, v], e) => {
    const P = Math.min(...edge[e].map((node) => cost[node - 1])) + margin;
    matrix.offset += P;
    addLinear(matrix, weighted([u, v], [-P, -P]));
    matrix.add(u, v, P);
  });
  return (sample) => (ends.every(([u, v]) => sample[u] || sample[v]) ? total(cost, x, sample) : undefined);
}

/** Σ cost·x + Σ P·(Σ x is at least 1), where an element's P is the cost of its cheapest subset plus a margin. */
export function setCover(
  matrix: Matrix,
  { subsets, elements, members, cost }: { subsets: number; elements: number; members: Grid; cost: List },
  { margin }: Weights<"margin">,
): Value {
  const x = matrix.fresh(subsets);
  const covers = upTo(elements).map((e) => upTo(subsets).filter((s) => members[s].includes(e + 1)));
  addLinear(matrix, weighted(x, cost));
  for (const cover of covers) {
    const P = Math.min(...cover.map((s) => cost[s])) + margin;
    within(
      matrix,
      cover.map((s) => [x[s], 1]),
      1,
      cover.length,
      P,
    );
  }
  return (sample) => (covers.every((cover) => cover.some((s) => sample[x[s]])) ? total(cost, x, sample) : undefined);
}

/** (2·Σ number·x − Σ number)² (Lucas) */
export function numberPartition(matrix: Matrix, { n, number }: { n: number; number: List }): Value {
  const x = matrix.fresh(n);
  matrix.square(scaled(weighted(x, number), 2), sum(number), 1);
  return (sample) => Math.abs(2 * total(number, x, sample) - sum(number));
}

/** −Σ profit·x + P·(the room left is at least 0) (after Lucas). A best load leaves less room than the heaviest item needs. */
export function knapsack(
  matrix: Matrix,
  { n, capacity, weight, profit }: { n: number; capacity: number; weight: List; profit: List },
  { P }: Weights<"P">,
): Value {
  const x = matrix.fresh(n);
  addLinear(matrix, scaled(weighted(x, profit), -1));
  fits(matrix, weighted(x, weight), capacity, Math.max(...weight) - 1, P);
  return (sample) => (total(weight, x, sample) <= capacity ? total(profit, x, sample) : undefined);
}

/** −Σ profit·x + P·Σ (the room left is at least 0), for each resource (after Glover, Kochenberger and Du) */
export function multiKnapsack(
  matrix: Matrix,
  { n, capacity, weight, profit }: { n: number; capacity: List; weight: Grid; profit: List },
  { P }: Weights<"P">,
): Value {
  const x = matrix.fresh(n);
  addLinear(matrix, scaled(weighted(x, profit), -1));
  capacity.forEach((most, r) => fits(matrix, weighted(x, weight[r]), most, most, P));
  return (sample) =>
    capacity.every((most, r) => total(weight[r], x, sample) <= most) ? total(profit, x, sample) : undefined;
}

/** Σ covariance·xᵢxⱼ − Σ gain·x + P·(Σ x − holdings)² (Markowitz, with a cardinality penalty) */
export function portfolio(
  matrix: Matrix,
  { n, holdings, gain, covariance }: { n: number; holdings: number; gain: List; covariance: Grid },
  { P }: Weights<"P">,
): Value {
  const x = matrix.fresh(n);
  covariance.forEach((row, i) => row.forEach((c, j) => matrix.add(x[i], x[j], c)));
  addLinear(matrix, scaled(weighted(x, gain), -1));
  matrix.square(
    x.map((bit) => [bit, 1]),
    holdings,
    P,
  );
  return (sample) => {
    const held = upTo(n).filter((i) => sample[x[i]]);
    return held.length === holdings ? sum(held, (i) => sum(held, (j) => covariance[i][j]) - gain[i]) : undefined;
  };
}

/**
 * One ancilla w for each clause of literals a, b, c: 1 − (a + b + c) + ab + ac + bc + w·(2 − a − b − c).
 * At the better w, that is 1 if the clause fails and 0 if it holds (Freedman and Drineas's reduction of −abc).
 */
export function maxSat(matrix: Matrix, { n, literal }: { n: number; literal: Grid }): Value {
  const x = matrix.fresh(n);
  const bitOf = (l: number): number => x[Math.abs(l) - 1];
  // A factor is [constant, slope, bit].
  const addProduct = ([c, a, i]: List, [d, b, j]: List, q: number): void => {
    matrix.offset += q * c * d;
    matrix.add(i, i, q * a * d);
    matrix.add(j, j, q * b * c);
    matrix.add(i, j, q * a * b);
  };
  for (const clause of literal) {
    const factors = clause.map((l) => (l > 0 ? [0, 1, bitOf(l)] : [1, -1, bitOf(l)]));
    const [w] = matrix.fresh(1);
    matrix.offset += 1;
    matrix.add(w, w, 2);
    factors.forEach((factor, k) => {
      addProduct(factor, factors[(k + 1) % 3], 1);
      addProduct(factor, [1, 1, w], -1);
    });
  }
  return (sample) => literal.filter((clause) => clause.some((l) => sample[bitOf(l)] === Number(l > 0))).length;
}
