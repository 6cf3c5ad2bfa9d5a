// Textbook formulations in which each thing takes one of several places, one-hot. P is the penalty weight.
// Each takes an empty matrix, the model's data and the weights, fills the matrix, and returns `value`.
import { choices, fits, groups, implies, pairs, permutation, permutationGrid, sum, transpose, upTo } from "./common.js";
import type { Graph, Grid, List, Value, Weights } from "./common.js";
import type { Matrix } from "./matrix.js";

/** weight · (Σ (Σ x − 1)² + Σ x[u,c]·x[v,c]), and the reader of a proper colouring. */
function colouring(
  matrix: Matrix,
  { n, colours, edge }: Graph & { colours: number },
  weight: number,
): { x: Grid; read: (sample: List) => List | undefined } {
  const x = matrix.grid(n, colours);
  for (const row of x) matrix.exactlyOne(row, weight);
  for (const [u, v] of edge) for (const c of upTo(colours)) matrix.add(x[u - 1][c], x[v - 1][c], weight);
  const read = (sample: List): List | undefined => {
    const colour = choices(x, sample);
    return colour && edge.every(([u, v]) => colour[u - 1] !== colour[v - 1]) ? colour : undefined;
  };
  return { x, read };
}

/** The colouring penalty alone (Lucas). */
export function graphColouring(matrix: Matrix, data: Graph & { colours: number }): Value {
  const { read } = colouring(matrix, data, 1);
  return (sample) => read(sample) && 0;
}

/** Σ y + P·colouring + link·Σ x[v,c]·(1 − y[c]) + link·Σ y[c+1]·(1 − y[c]), where y[c] says that colour c is paid for. */
export function fewestColours(
  matrix: Matrix,
  data: Graph & { colours: number },
  { P, link }: Weights<"P" | "link">,
): Value {
  const { x, read } = colouring(matrix, data, P);
  const y = matrix.fresh(data.colours);
  y.forEach((paid, c) => {
    matrix.add(paid, paid, 1);
    for (const row of x) implies(matrix, row[c], paid, link);
    if (c > 0) implies(matrix, paid, y[c - 1], link);
  });
  return (sample) => {
    const colour = read(sample);
    return colour && Math.max(...colour) + 1;
  };
}

/** Σ y + P·Σ (Σ x − 1)² + fit·Σ (a bin's load is at most the capacity) + link·Σ x·(1 − y), where y says that a bin is used. */
export function binPacking(
  matrix: Matrix,
  { n, bins, capacity, size }: { n: number; bins: number; capacity: number; size: List },
  { P, fit, link }: Weights<"P" | "fit" | "link">,
): Value {
  const x = matrix.grid(n, bins);
  for (const row of x) matrix.exactlyOne(row, P);
  for (const column of transpose(x)) {
    const [used] = matrix.fresh(1);
    matrix.add(used, used, 1);
    fits(
      matrix,
      column.map((bit, i) => [bit, size[i]]),
      capacity,
      capacity,
      fit,
    );
    for (const bit of column) implies(matrix, bit, used, link);
  }
  return (sample) => {
    const bin = choices(x, sample);
    const holds = (b: number): boolean => sum(size, (amount, i) => (bin?.[i] === b ? amount : 0)) <= capacity;
    return bin?.every(holds) ? new Set(bin).size : undefined;
  };
}

/**
 * Σ flow[i,j]·distance[a,b]·x[i,a]·x[j,b] + P·permutation (Glover, Kochenberger and Du). Taking a usual value off the flows
 * and the distances moves all permutations by the same amount, and lets P be smaller.
 */
export function assignment(
  matrix: Matrix,
  { n, flow, distance }: { n: number; flow: Grid; distance: Grid },
  { P, usualFlow, usualDistance }: Weights<"P" | "usualFlow" | "usualDistance">,
): Value {
  const x = permutationGrid(matrix, n, P);
  const couples = pairs(upTo(n));
  for (const [i, j] of couples) {
    for (const [a, b] of couples.flatMap(([a, b]) => [
      [a, b],
      [b, a],
    ])) {
      matrix.add(x[i][a], x[j][b], (flow[i][j] - usualFlow) * (distance[a][b] - usualDistance));
    }
  }
  return (sample) => {
    const site = permutation(x, sample);
    return site && sum(couples, ([i, j]) => flow[i][j] * distance[site[i]][site[j]]);
  };
}

/** Σ distance[a,b]·x[t,a]·x[t+1,b] + P·permutation, with the first city fixed: (n − 1)² bits (Lucas) */
export function travellingSalesman(
  matrix: Matrix,
  { n, distance }: { n: number; distance: Grid },
  { P, reward }: Weights<"P" | "reward">,
): Value {
  const x = permutationGrid(matrix, n - 1, P, reward);
  for (const a of upTo(n - 1)) {
    matrix.add(x[0][a], x[0][a], distance[0][a + 1]);
    matrix.add(x[n - 2][a], x[n - 2][a], distance[a + 1][0]);
    for (const t of upTo(n - 2)) for (const b of upTo(n - 1)) matrix.add(x[t][a], x[t + 1][b], distance[a + 1][b + 1]);
  }
  return (sample) => {
    const order = permutation(x, sample);
    const tour = order && [0, ...order.map((city) => city + 1)];
    return tour && sum(tour, (city, t) => distance[city][tour[(t + 1) % n]]);
  };
}

/**
 * Σ opening·y + Σ service·x + Σ P·(Σ x − 1)² + Σ (P − service)·x·(1 − y), so that a closed supplier costs as much as none.
 * A customer's P is the cheapest way to open a facility and be served by it, plus a margin that may be negative.
 */
export function facilityLocation(
  matrix: Matrix,
  { facilities, customers, opening, service }: { facilities: number; customers: number; opening: List; service: Grid },
  { margin }: Weights<"margin">,
): Value {
  const y = matrix.fresh(facilities);
  const x = matrix.grid(customers, facilities);
  y.forEach((bit, f) => matrix.add(bit, bit, opening[f]));
  x.forEach((row, c) => {
    const P = Math.min(...service[c].map((cost, f) => cost + opening[f])) + margin;
    matrix.exactlyOne(row, P);
    row.forEach((bit, f) => {
      matrix.add(bit, bit, service[c][f]);
      implies(matrix, bit, y[f], Math.max(P - service[c][f], 0));
    });
  });
  return (sample) => {
    const supplier = choices(x, sample);
    if (!supplier?.every((f) => sample[y[f]])) return undefined;
    return sum(opening, (cost, f) => cost * sample[y[f]]) + sum(supplier, (f, c) => service[c][f]);
  };
}

/**
 * Time-indexed (Venturelli, Marchand and Rojo): a bit for each start that leaves room for the rest of the job, P·(Σ x − 1)²
 * for each step, and P on each two starts that clash. The makespan is a lower bound plus Σ y, with a bit y for each later unit
 * of time, and link·x·(1 − y) for each start of a last step that ends after that unit begins.
 */
export function jobShop(
  matrix: Matrix,
  { horizon, machine, duration }: { horizon: number; machine: Grid; duration: Grid },
  { P, link }: Weights<"P" | "link">,
): Value {
  type Task = { earliest: number; bits: List; job: number; length: number; machine: number };
  const task = (earliest: number, latest: number, facts: Omit<Task, "earliest" | "bits">): Task => ({
    earliest,
    bits: matrix.fresh(latest - earliest + 1),
    ...facts,
  });
  const tasks = duration.flatMap((row, job) =>
    row.map((length, s) =>
      task(sum(row.slice(0, s)), horizon - sum(row.slice(s)), { job, length, machine: machine[job][s] }),
    ),
  );
  const loads = groups(tasks, (a) => a.machine).map((queue) => sum(queue, (a) => a.length));
  const soonest = Math.max(...loads, ...duration.map((row) => sum(row)));
  const late = matrix.fresh(horizon - soonest);
  const forbid = (a: Task, b: Task, clash: (s: number, t: number) => boolean): void =>
    a.bits.forEach((i, s) => b.bits.forEach((j, t) => clash(a.earliest + s, b.earliest + t) && matrix.add(i, j, P)));

  for (const bit of late) matrix.add(bit, bit, 1);
  tasks.forEach((a, k) => {
    matrix.exactlyOne(a.bits, P);
    if (tasks[k + 1]?.job === a.job) return forbid(a, tasks[k + 1], (s, t) => s + a.length > t);
    a.bits.forEach((bit, s) =>
      late.forEach((y, t) => a.earliest + s + a.length > soonest + t && implies(matrix, bit, y, link)),
    );
  });
  for (const [a, b] of pairs(tasks))
    if (a.machine === b.machine) forbid(a, b, (s, t) => s < t + b.length && t < s + a.length);

  return (sample) => {
    const delay = choices(
      tasks.map(({ bits }) => bits),
      sample,
    );
    if (!delay) return undefined;
    const runs = tasks.map((a, k) => ({ ...a, from: a.earliest + delay[k], to: a.earliest + delay[k] + a.length }));
    const agree = ([a, b]: typeof runs): boolean =>
      a.job === b.job ? a.to <= b.from : a.machine !== b.machine || a.to <= b.from || b.to <= a.from;
    return pairs(runs).every(agree) ? Math.max(...runs.map(({ to }) => to)) : undefined;
  };
}
