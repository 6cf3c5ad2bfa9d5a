// Swap annealing written for one problem each, at a temperature tuned for one size: the yardstick for the general
// annealer. Takes the seconds for each problem, and prints the mean seconds per solution as JSON.

export interface Yardstick {
  readonly model: string;
  readonly n: number;
  readonly solutions: number;
  readonly seconds: number;
}

interface Problem {
  readonly size: number;
  readonly energy: number;
  /** Swaps two values of the permutation, and returns the change in energy. */
  swap(i: number, j: number): number;
}

let seed = 12345;

function random(): number {
  seed ^= seed << 13;
  seed ^= seed >>> 17;
  seed ^= seed << 5;
  return (seed >>> 0) / 2 ** 32;
}

function shuffled(size: number): Int32Array {
  const p = Int32Array.from({ length: size }, (_, i) => i);
  for (let i = size - 1; i > 0; i--) {
    const j = (random() * (i + 1)) | 0;
    [p[i], p[j]] = [p[j], p[i]];
  }
  return p;
}

/** The energy counts the pairs of queens on one diagonal. */
function queens(n: number): Problem {
  const p = shuffled(n);
  const up = new Int32Array(2 * n);
  const down = new Int32Array(2 * n);
  const place = (i: number): number => up[i + p[i]]++ + down[i - p[i] + n]++;
  const lift = (i: number): number => --up[i + p[i]] + --down[i - p[i] + n];
  const swap = (i: number, j: number): number => {
    const freed = lift(i) + lift(j);
    const held = p[i];
    p[i] = p[j];
    p[j] = held;
    return place(i) + place(j) - freed;
  };
  return { size: n, energy: p.reduce((sum, _, i) => sum + place(i), 0), swap };
}

/** The energy is the sum over all lines of the squared excess. */
function magicSquare(n: number): Problem {
  const p = shuffled(n * n);
  const excess = new Float64Array(2 * n + 2).fill((-n * (n * n - 1)) / 2);
  const shift = (line: number, d: number): number => d * (2 * (excess[line] += d) - d);
  const add = (cell: number, d: number): number => {
    const y = (cell / n) | 0;
    const x = cell % n;
    return (
      shift(y, d) + shift(n + x, d) + (x === y ? shift(2 * n, d) : 0) + (x + y === n - 1 ? shift(2 * n + 1, d) : 0)
    );
  };
  const swap = (i: number, j: number): number => {
    const d = p[j] - p[i];
    p[i] += d;
    p[j] -= d;
    return add(i, d) + add(j, -d);
  };
  p.forEach((value, cell) => add(cell, value));
  return { size: n * n, energy: excess.reduce((sum, e) => sum + e * e, 0), swap };
}

/** The energy counts the pairs of equal vectors between marks. */
function costas(n: number): Problem {
  const p = shuffled(n);
  const count = new Int32Array(2 * n * n);
  const vector = (i: number, j: number): number => (j - i) * 2 * n + p[j] - p[i] + n;
  const set = (i: number, value: number): number => {
    let change = 0;
    for (let j = 0; j < i; j++) change -= --count[vector(j, i)];
    for (let j = i + 1; j < n; j++) change -= --count[vector(i, j)];
    p[i] = value;
    for (let j = 0; j < i; j++) change += count[vector(j, i)]++;
    for (let j = i + 1; j < n; j++) change += count[vector(i, j)]++;
    return change;
  };
  const swap = (i: number, j: number): number => {
    const held = p[i];
    return set(i, p[j]) + set(j, held);
  };
  let energy = 0;
  for (let i = 0; i < n; i++) for (let j = i + 1; j < n; j++) energy += count[vector(i, j)]++;
  return { size: n, energy, swap };
}

function anneal({ size, energy, swap }: Problem, temperature: number): void {
  while (energy > 0) {
    const i = (random() * size) | 0;
    const j = (random() * size) | 0;
    if (i === j) continue;
    const change = swap(i, j);
    if (change <= 0 || random() < Math.exp(-change / temperature)) energy += change;
    else swap(i, j);
  }
}

const budget = Number(process.argv[2] ?? 5) * 1000;
const problems = [
  ["queens", queens, 5000, 0.06],
  ["magic-square", magicSquare, 10, 0.7],
  ["costas", costas, 14, 0.6],
] as const;
const results = problems.map(([model, build, n, temperature]): Yardstick => {
  const start = performance.now();
  let solutions = 0;
  for (; performance.now() - start < budget; solutions++) anneal(build(n), temperature);
  return { model, n, solutions, seconds: (performance.now() - start) / 1000 / solutions };
});
console.log(JSON.stringify(results));
