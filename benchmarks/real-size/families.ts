// Five families of the MiniZinc benchmarks, with textbook QUBOs as their rivals.
import { choices, distinct, pairs, sum, upTo, type List } from "../race/common.js";
import { chunks, numbersIn, type Family } from "./instance.js";

export const knapsack: Family = (sources, name) => {
  const path = `multi-knapsack/${name}.dzn`;
  const { N, a, b, c } = sources.data(path);
  const rows = chunks(a, N[0]);
  const model = `int: N; int: M; int: z; array[1..M, 1..N] of int: a; array[1..M] of int: b; array[1..N] of int: c;
    array[1..N] of var 0..1: x; constraint forall(i in 1..M)(sum(j in 1..N)(a[i, j] * x[j]) <= b[i]);
    solve maximize sum(j in 1..N)(c[j] * x[j]);`;
  return {
    inputs: [sources.write(model), sources.file(path)],
    settings: [[0.001], [0.003], [0.01], [0.03], [0.1]],
    rival(matrix, [weight]) {
      const x = matrix.fresh(N[0]);
      x.forEach((bit, j) => matrix.add(bit, bit, -c[j]));
      rows.forEach((row, i) =>
        matrix.square([...row.map((size, j) => [x[j], size] as const), ...matrix.slack(b[i])], b[i], weight),
      );
      const total = (sizes: List, sample: List): number => sum(sizes, (size, j) => size * sample[x[j]]);
      return (sample) => (rows.every((row, i) => total(row, sample) <= b[i]) ? total(c, sample) : undefined);
    },
  };
};

/** Each duplex link takes one pair of frequencies. */
export const frequencies: Family = (sources, name) => {
  const path = `celar/${name}.dzn`;
  const data = sources.data(path);
  const bands = Array.from(sources.assignments(path).categories.matchAll(/{[^}]*}/g), ([set]) => numbersIn(set));
  const band = (link: number): List => bands[data.domains[link - 1] - 1];
  const duplexes = data.hardctrx.map((x, k) => {
    const y = data.hardctry[k];
    const partners = (u: number): List => band(y).filter((v) => Math.abs(u - v) === data.hardctrk[k]);
    return band(x).flatMap((u) => partners(u).map((v): Record<number, number> => ({ [x]: u, [y]: v })));
  });
  const duplexOf = (link: number): number => duplexes.findIndex(([first]) => link in first);
  const soft = data.softctrx.map((x, k) => ({
    x,
    y: data.softctry[k],
    apart: data.softctrk[k],
    cost: data.costs[data.softctrw[k] - 1],
  }));
  return {
    inputs: [sources.file("celar/celar.mzn"), sources.file(path)],
    settings: [[100], [200], [400], [800], [1600]],
    rival(matrix, [weight]) {
      const bits = duplexes.map((options) => matrix.fresh(options.length));
      for (const line of bits) matrix.exactlyOne(line, weight);
      for (const { x, y, apart, cost } of soft) {
        const [p, q] = [duplexOf(x), duplexOf(y)];
        for (const [u, f] of duplexes[p].entries())
          for (const [v, g] of duplexes[q].entries())
            if (Math.abs(f[x] - g[y]) <= apart) matrix.add(bits[p][u], bits[q][v], cost);
      }
      return (sample) => {
        const picks = choices(bits, sample);
        if (!picks) return undefined;
        const frequency = (link: number): number => duplexes[duplexOf(link)][picks[duplexOf(link)]][link];
        return sum(soft, ({ x, y, apart, cost }) => (Math.abs(frequency(x) - frequency(y)) <= apart ? cost : 0));
      };
    },
  };
};

/** The rival leaves out the model's symmetry breaking: renaming the communities satisfies it. */
export const communities: Family = (sources, name) => {
  const path = `community-detection/${name}.dzn`;
  const data = sources.data(path);
  const [[n], [k]] = [data.n, data.k];
  const w = chunks(data.W, n);
  const [together, apart] = [data.ML, data.CL].map((list) =>
    chunks(
      list.map((i) => i - 1),
      2,
    ),
  );
  const model = `include "value_precede_chain.mzn"; int: n; int: k; int: maxsize; int: nML; int: nCL;
    array[1..n] of int: deg; array[1..nML, 1..2] of int: ML; array[1..nCL, 1..2] of int: CL;
    array[1..n, 1..n] of int: A; array[1..n, 1..n] of int: W; array[1..n] of var 1..k: x;
    constraint forall(m in 1..nML)(x[ML[m, 1]] = x[ML[m, 2]]) /\\ forall(c in 1..nCL)(x[CL[c, 1]] != x[CL[c, 2]]);
    constraint symmetry_breaking_constraint(value_precede_chain([c | c in 1..k], x));
    solve maximize sum(i, j in 1..n)(W[i, j] * (x[i] = x[j]));`;
  return {
    inputs: [sources.write(model), sources.file(path)],
    settings: [[1], [2], [4], [8], [16]],
    rival(matrix, [factor]) {
      const weight = 2 * factor * Math.max(...data.W);
      const x = matrix.grid(n, k);
      for (const line of x) matrix.exactlyOne(line, weight);
      for (const c of upTo(k)) {
        for (const [i, j] of pairs(upTo(n))) matrix.add(x[i][c], x[j][c], -w[i][j] - w[j][i]);
        for (const [i, j] of together)
          matrix.square(
            [
              [x[i][c], 1],
              [x[j][c], -1],
            ],
            0,
            weight / 2,
          );
        for (const [i, j] of apart) matrix.add(x[i][c], x[j][c], weight);
      }
      return (sample) => {
        const p = choices(x, sample);
        if (!p || together.some(([i, j]) => p[i] !== p[j]) || apart.some(([i, j]) => p[i] === p[j])) return undefined;
        return sum(w, (row, i) => sum(row.filter((_, j) => p[i] === p[j])));
      };
    },
  };
};

/** A bit for each pair of nodes says which comes first, and each cyclic triple costs the weight. */
export const acyclic: Family = (sources, name) => {
  const path = `maximum-dag/${name}.dzn`;
  const { nbV, tails, heads } = sources.data(path);
  const nodes = upTo(nbV[0]);
  const arcs = tails.map((tail, e) => [tail - 1, heads[e] - 1]);
  return {
    inputs: [sources.file("maximum-dag/maximum-dag.mzn"), sources.file(path)],
    settings: [[0.1], [0.2], [0.4], [0.5], [0.8]],
    rival(matrix, [weight]) {
      const x = nodes.map((j) => matrix.fresh(j));
      for (const [i, j] of arcs) {
        const bit = x[Math.max(i, j)][Math.min(i, j)];
        matrix.add(bit, bit, i < j ? -1 : 1);
      }
      for (const k of nodes) {
        for (const [i, j] of pairs(upTo(k))) {
          matrix.add(x[k][i], x[k][i], weight);
          matrix.add(x[j][i], x[k][j], weight);
          matrix.add(x[j][i], x[k][i], -weight);
          matrix.add(x[k][j], x[k][i], -weight);
        }
      }
      return (sample) => {
        const before = (i: number, j: number): number => (i < j ? sample[x[j][i]] : 1 - sample[x[i][j]]);
        const ranks = nodes.map((j) => sum(nodes, (i) => (i === j ? 0 : before(i, j))));
        return distinct(ranks) ? sum(arcs, ([i, j]) => before(i, j)) : undefined;
      };
    },
  };
};

interface Task {
  readonly job: number;
  readonly step: number;
  readonly size: number;
  readonly machine: number;
  readonly earliest: number;
  readonly bits: List;
}

/** Task a, which is listed before b, starts so much after its earliest time, and so does b. */
function clash(a: Task, delayOfA: number, b: Task, delayOfB: number): boolean {
  const [s, t] = [a.earliest + delayOfA, b.earliest + delayOfB];
  if (a.job === b.job) return b.step === a.step + 1 && s + a.size > t;
  return a.machine === b.machine && s < t + b.size && t < s + a.size;
}

/** A bit for each start of each task, within a horizon that is part of the setting. Late ends cost steeply. */
export const jobShop: Family = (sources, name) => {
  const path = `jobshop/jobshop_${name}.dzn`;
  const data = sources.data(path);
  const [[n], [m]] = [data.n_jobs, data.n_machines];
  const [machines, sizes] = [data.job_task_machine, data.job_task_duration].map((list) =>
    chunks(list.slice(-n * m), m),
  );
  return {
    inputs: [sources.file("jobshop/jobshop.mzn"), sources.file(path)],
    settings: [
      [1.4, 1],
      [1.4, 2],
      [1.7, 1],
      [1.7, 2],
      [1.7, 4],
      [2, 1],
    ],
    rival(matrix, [stretch, weight]) {
      const horizon = Math.round(stretch * Math.max(...sizes.map((row) => sum(row))));
      const tasks = sizes.flatMap((row, job) =>
        row.map((size, step): Task => {
          const bits = matrix.fresh(horizon - sum(row) + 1);
          return { job, step, size, machine: machines[job][step], earliest: sum(row.slice(0, step)), bits };
        }),
      );
      for (const { bits, step, earliest, size } of tasks) {
        matrix.exactlyOne(bits, weight);
        if (step === m - 1) bits.forEach((bit, s) => matrix.add(bit, bit, ((earliest + s + size) / horizon) ** 4));
      }
      for (const [a, b] of pairs(tasks))
        for (const [s, p] of a.bits.entries())
          for (const [t, q] of b.bits.entries()) if (clash(a, s, b, t)) matrix.add(p, q, weight);
      return (sample) => {
        const delays = choices(
          tasks.map(({ bits }) => bits),
          sample,
        );
        if (!delays || pairs([...tasks.entries()]).some(([[i, a], [j, b]]) => clash(a, delays[i], b, delays[j])))
          return undefined;
        return Math.max(...tasks.map(({ earliest, size }, i) => earliest + delays[i] + size));
      };
    },
  };
};
