// Tours, quadratic assignments and routes. The rivals follow Fixstars' Amplify Benchmark.
import { choices, permutation, permutationGrid, sum, transpose, upTo, type List } from "../race/common.js";
import { chunks, literal, numbersIn, type Family } from "./instance.js";

export const tour: Family = (sources, name) => {
  const lines = sources.read("tsplib", `archives/problems/tsp/${name}.tsp`).match(/^\s*\d+ +[\d.]+ +[\d.]+/gm) ?? [];
  const towns = lines.map((line) => line.trim().split(/ +/).map(Number));
  const d = towns.map(([, x, y]) => towns.map(([, u, v]) => Math.round(Math.hypot(x - u, y - v))));
  const n = d.length;
  const shifted = d.map((row, i) => row.map((length) => length - Math.min(...row.filter((_, j) => j !== i))));
  const model = `include "circuit.mzn"; array[1..${n}, 1..${n}] of int: d = ${literal(d)};
    array[1..${n}] of var 1..${n}: next; constraint circuit(next); solve minimize sum(i in 1..${n})(d[i, next[i]]);`;
  return {
    inputs: [sources.write(model)],
    settings: [[0.1], [0.2], [0.35], [0.6], [1]],
    rival(matrix, [factor]) {
      const x = permutationGrid(matrix, n, Math.round(factor * Math.max(...shifted.flat())));
      for (const t of upTo(n))
        for (const i of upTo(n))
          for (const j of upTo(n)) if (i !== j) matrix.add(x[t][i], x[(t + 1) % n][j], shifted[i][j]);
      return (sample) => {
        const order = permutation(x, sample);
        return order && sum(order, (i, t) => d[i][order[(t + 1) % n]]);
      };
    },
  };
};

export const assignment: Family = (sources, name) => {
  const [n, ...numbers] = numbersIn(sources.read("qaplib", `instance/${name}/${name}.txt`));
  const [a, b] = chunks(chunks(numbers, n), n);
  const model = `include "alldifferent.mzn"; array[1..${n}, 1..${n}] of int: a = ${literal(a)};
    array[1..${n}, 1..${n}] of int: b = ${literal(b)}; array[1..${n}] of var 1..${n}: p;
    constraint alldifferent(p); solve minimize sum(i, j in 1..${n})(a[i, j] * b[p[i], p[j]]);`;
  return {
    inputs: [sources.write(model)],
    settings: [[0.05], [0.08], [0.12], [0.2], [0.35]],
    rival(matrix, [factor]) {
      const x = permutationGrid(
        matrix,
        n,
        Math.round(factor * Math.max(...a.flat()) * Math.max(...b.flat()) * (n - 1)),
      );
      const cells = upTo(n).flatMap((i) => upTo(n).map((u) => [i, u]));
      for (const [i, u] of cells) for (const [j, v] of cells) matrix.add(x[i][u], x[j][v], a[i][j] * b[u][v]);
      return (sample) => {
        const p = permutation(x, sample);
        return p && sum(p, (u, i) => sum(p, (v, j) => a[i][j] * b[u][v]));
      };
    },
  };
};

/** Vehicle k is at place i on step t. A load costs its square, which evens the loads without slack. */
export const routes: Family = (sources, name) => {
  const data = sources.data(`cvrp/${name}.vrp.dzn`);
  const [[n], [capacity]] = [data.N, data.Capacity];
  const [d, demand] = [chunks(data.Distance, n + 1), [0, ...data.Demand]];
  const vehicles = Number(name.split("k").at(-1)) + 1;
  const steps = Math.ceil(n / (vehicles - 1)) + 2;
  // All routes form one tour, whose first stops are copies of the depot.
  const stops = [...upTo(vehicles).map(() => 0), ...upTo(n).map((i) => i + 1)];
  const model = `include "circuit.mzn"; set of int: Stop = 1..${stops.length}; int: vans = ${vehicles};
    array[Stop, Stop] of int: d = ${literal(stops.map((i) => stops.map((j) => d[i][j])))};
    array[Stop] of int: need = [${stops.map((i) => demand[i])}];
    array[Stop] of var Stop: next; array[Stop] of var 0..${capacity}: load;
    constraint circuit(next) /\\ forall(i in 1..vans)(load[i] = 0);
    constraint forall(i in Stop)(next[i] > vans -> load[next[i]] = load[i] + need[next[i]]);
    solve minimize sum(i in Stop)(d[i, next[i]]);`;

  function lengthOf(paths: readonly List[]): number | undefined {
    const visits = paths.flat().filter(Boolean);
    if (visits.length !== n || new Set(visits).size !== n) return undefined;
    const walk = paths.flatMap((path) => [...path, 0]);
    let load = 0;
    for (const place of walk) {
      load = place === 0 ? 0 : load + demand[place];
      if (load > capacity) return undefined;
    }
    return sum(walk, (place, t) => d[walk[t - 1] ?? 0][place]);
  }

  return {
    inputs: [sources.write(model)],
    settings: [
      [1, 0.5],
      [2, 1],
      [2, 0.5],
      [4, 2],
      [4, 4],
      [8, 4],
    ],
    rival(matrix, [once, load]) {
      const longest = Math.max(...data.Distance);
      const x = upTo(vehicles).map(() => matrix.grid(steps, n + 1));
      for (const route of x) {
        route.forEach((row, t) => {
          matrix.exactlyOne(row, once * longest);
          row.forEach((bit, i) => {
            if (t === 0 || t === steps - 1) matrix.add(bit, bit, d[0][i]);
            if (t > 0) row.forEach((next, j) => matrix.add(route[t - 1][i], next, d[i][j]));
          });
        });
        matrix.square(
          route.flatMap((row) => row.map((bit, i) => [bit, demand[i] / capacity] as const)),
          0,
          load * longest,
        );
      }
      for (const visits of transpose(x.flat()).slice(1)) matrix.exactlyOne(visits, once * longest);
      return (sample) => {
        const places = choices(x.flat(), sample);
        return places && lengthOf(chunks(places, steps));
      };
    },
  };
};
