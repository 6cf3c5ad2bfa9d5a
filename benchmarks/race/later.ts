// Problems of other kinds, with their textbook formulations. P is the penalty weight.
// Each takes an empty matrix, the model's data and the weights, fills the matrix, and returns `value`.
import { choices, fits, pairs, permutation, permutationGrid, sum, upTo } from "./common.js";
import type { Graph, Grid, List, Value, Weights } from "./common.js";
import type { Form, Matrix } from "./matrix.js";

/** Σ (xᵤ − xᵥ)² + P·(Σ x − n/2)² (Lucas) */
export function bisection(matrix: Matrix, { n, edge }: Graph, { P }: Weights<"P">): Value {
  const x = matrix.fresh(n);
  for (const [u, v] of edge)
    matrix.square(
      [
        [x[u - 1], 1],
        [x[v - 1], -1],
      ],
      0,
      1,
    );
  matrix.square(
    x.map((bit) => [bit, 1]),
    n / 2,
    P,
  );
  return (sample) =>
    sum(x, (bit) => sample[bit]) === n / 2
      ? edge.filter(([u, v]) => sample[x[u - 1]] !== sample[x[v - 1]]).length
      : undefined;
}

/** Σ cost·x + P·Σ (Σ x − 1)² over the elements (Glover, Kochenberger and Du) */
export function setPartition(
  matrix: Matrix,
  { subsets, elements, members, cost }: { subsets: number; elements: number; members: Grid; cost: List },
  { P }: Weights<"P">,
): Value {
  const x = matrix.fresh(subsets);
  const covers = upTo(elements).map((e) => x.filter((_, s) => members[s].includes(e + 1)));
  x.forEach((bit, s) => matrix.add(bit, bit, cost[s]));
  for (const cover of covers) matrix.exactlyOne(cover, P);
  return (sample) => choices(covers, sample) && sum(cost, (amount, s) => amount * sample[x[s]]);
}

/** −Σ profit·xᵢxⱼ + P·(the room left is at least 0) (Glover, Kochenberger and Du) */
export function quadraticKnapsack(
  matrix: Matrix,
  { n, capacity, weight, profit }: { n: number; capacity: number; weight: List; profit: Grid },
  { P }: Weights<"P">,
): Value {
  const x = matrix.fresh(n);
  profit.forEach((row, i) => row.forEach((amount, j) => matrix.add(x[i], x[j], -amount)));
  fits(
    matrix,
    x.map((bit, i) => [bit, weight[i]]),
    capacity,
    Math.max(...weight) - 1,
    P,
  );
  return (sample) => {
    const taken = upTo(n).filter((i) => sample[x[i]]);
    return sum(taken, (i) => weight[i]) <= capacity ? sum(taken, (i) => sum(taken, (j) => profit[i][j])) : undefined;
  };
}

/** Σ cost·x + P·Σ (Σ x − 1)² + fit·Σ (an agent's load is at most its capacity) */
export function generalisedAssignment(
  matrix: Matrix,
  { jobs, agents, capacity, need, cost }: { jobs: number; agents: number; capacity: List; need: Grid; cost: Grid },
  { P, fit }: Weights<"P" | "fit">,
): Value {
  const x = matrix.grid(jobs, agents);
  x.forEach((row, job) => {
    matrix.exactlyOne(row, P);
    row.forEach((bit, agent) => matrix.add(bit, bit, cost[job][agent] - Math.min(...cost[job])));
  });
  const loadOf = (agent: number): Form => x.map((row, job) => [row[agent], need[job][agent]]);
  capacity.forEach((most, agent) => fits(matrix, loadOf(agent), most, most, fit));
  return (sample) => {
    const agent = choices(x, sample);
    const holds = capacity.every((most, each) => sum(loadOf(each), ([bit, amount]) => amount * sample[bit]) <= most);
    return agent && holds ? sum(agent, (each, job) => cost[job][each]) : undefined;
  };
}

/** A bit says that i comes before j, for i < j. Each triple pays P·(xᵢₖ + xᵢⱼxⱼₖ − xᵢⱼxᵢₖ − xⱼₖxᵢₖ) for a cycle (Glover, Kochenberger and Du). */
export function linearOrdering(matrix: Matrix, { n, gain }: { n: number; gain: Grid }, { P }: Weights<"P">): Value {
  const x = upTo(n).map((i) => upTo(n).map((j) => (i < j ? matrix.fresh(1)[0] : -1)));
  const couples = pairs(upTo(n));
  const triples = couples.flatMap(([i, j]) =>
    upTo(n)
      .filter((k) => k > j)
      .map((k) => [x[i][j], x[j][k], x[i][k]]),
  );
  for (const [i, j] of couples) matrix.add(x[i][j], x[i][j], gain[j][i] - gain[i][j]);
  for (const [ij, jk, ik] of triples) {
    for (const [a, b, sign] of [
      [ik, ik, 1],
      [ij, jk, 1],
      [ij, ik, -1],
      [jk, ik, -1],
    ])
      matrix.add(a, b, sign * P);
  }
  return (sample) => {
    const isCycle = ([ij, jk, ik]: List): boolean => sample[ij] === sample[jk] && sample[jk] !== sample[ik];
    return triples.some(isCycle) ? undefined : sum(couples, ([i, j]) => (sample[x[i][j]] ? gain[i][j] : gain[j][i]));
  };
}

/** permutation + P·Σ x[u,a]·x[v,b] wherever u and v are adjacent and a and b are not, or the reverse (Lucas) */
export function isomorphism(matrix: Matrix, { n, edge, other }: Graph & { other: Grid }, { P }: Weights<"P">): Value {
  const x = permutationGrid(matrix, n, 1);
  const joins = (edges: Grid, u: number, v: number): boolean =>
    edges.some((ends) => ends.includes(u + 1) && ends.includes(v + 1));
  const couples = pairs(upTo(n));
  for (const [u, v] of couples) {
    for (const [a, b] of couples.flatMap(([a, b]) => [
      [a, b],
      [b, a],
    ])) {
      if (joins(edge, u, v) !== joins(other, a, b)) matrix.add(x[u][a], x[v][b], P);
    }
  }
  return (sample) => {
    const image = permutation(x, sample);
    return image && edge.every(([u, v]) => joins(other, image[u - 1], image[v - 1])) ? 0 : undefined;
  };
}
