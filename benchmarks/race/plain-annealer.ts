// Single-flip simulated annealing as a QUBO researcher first runs it: in-order Metropolis sweeps, no restarts,
// and the geometric schedule that D-Wave's simulated annealer derives from the coefficients by default.

import type { Term } from "./matrix.js";

export interface PlainQubo {
  readonly bits: number;
  readonly terms: readonly Term[];
}

export interface Effort {
  readonly reads: number;
  readonly sweeps: number;
  readonly seed: number;
}

interface Ising {
  readonly h: Float64Array;
  readonly others: readonly Int32Array[];
  readonly couplings: readonly Float64Array[];
}

function randomSource(seed: number): () => number {
  let state = seed >>> 0 || 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

function toIsing({ bits, terms }: PlainQubo): Ising {
  const h = new Float64Array(bits);
  const links = Array.from({ length: bits }, (): [number, number][] => []);
  for (const [i, j, q] of terms) {
    if (i === j) h[i] += q / 2;
    else if (q !== 0) {
      h[i] += q / 4;
      h[j] += q / 4;
      links[i].push([j, q / 4]);
      links[j].push([i, q / 4]);
    }
  }
  return {
    h,
    others: links.map((row) => Int32Array.from(row, ([j]) => j)),
    couplings: links.map((row) => Float64Array.from(row, ([, c]) => c)),
  };
}

/** Hot: the stiffest spin flips half the time. Cold: the smallest gaps are excited 1% of the time in all. */
function betaRange({ h, couplings }: Ising): [number, number] {
  const sizes = couplings
    .map((row, i) => [h[i], ...row].map(Math.abs).filter((size) => size > 0))
    .filter((row) => row.length);
  if (!sizes.length) return [1, 1];
  const stiffest = sizes.reduce(
    (most, row) =>
      Math.max(
        most,
        row.reduce((a, b) => a + b),
      ),
    0,
  );
  const gaps = sizes.map((row) => row.reduce((a, b) => Math.min(a, b)));
  const smallest = gaps.reduce((a, b) => Math.min(a, b));
  return [Math.LN2 / (2 * stiffest), Math.log(gaps.filter((gap) => gap === smallest).length / 0.01) / (2 * smallest)];
}

/** Yields one array of 0 and 1 for each read. */
export function* anneal(qubo: PlainQubo, { reads, sweeps, seed }: Effort): Generator<number[]> {
  const ising = toIsing(qubo);
  const { h, others, couplings } = ising;
  const [hot, cold] = betaRange(ising);
  const random = randomSource(Math.imul(seed, 0x9e3779b1));
  for (let read = 0; read < reads; read++) {
    const spin = Int8Array.from(h, () => (random() < 0.5 ? -1 : 1));
    const field = h.map((own, i) => others[i].reduce((sum, j, k) => sum + couplings[i][k] * spin[j], own));
    for (let sweep = 0; sweep < sweeps; sweep++) {
      const beta = hot * (cold / hot) ** (sweep / (sweeps - 1));
      for (let i = 0; i < spin.length; i++) {
        const rise = -2 * spin[i] * field[i] * beta;
        if (rise > 0 && (rise > 23 || random() >= Math.exp(-rise))) continue;
        const step = 2 * (spin[i] = -spin[i]);
        const near = others[i];
        const by = couplings[i];
        for (let k = 0; k < near.length; k++) field[near[k]] += step * by[k];
      }
    }
    yield Array.from(spin, (s) => (s + 1) / 2);
  }
}
