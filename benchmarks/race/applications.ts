// Published applications, with QUBOs after the authors named. The instances, and any change to a formulation, are ours.
// Each takes an empty matrix, the model's data and the weights, fills the matrix, and returns `value`.
import { choices, distinct, groups, implies, pairs, sum, upTo } from "./common.js";
import type { Grid, List, Value, Weights } from "./common.js";
import type { Form, Matrix } from "./matrix.js";

/** A bit for each stem, a conflict for a shared base, and a cost for a pseudoknot (Fox et al.) */
export function rnaFolding(matrix: Matrix, { stem }: { stem: Grid }, { margin }: Weights<"margin">): Value {
  const stems = stem.map(([first, last, size]) => {
    const bases = upTo(size).flatMap((depth) => [first + depth, last - depth]);
    return { first, last, size, bases, bit: matrix.bits++ };
  });
  type Stem = (typeof stems)[number];
  const overlap = ([a, b]: Stem[]): boolean => a.bases.some((base) => b.bases.includes(base));
  const opensFirst = (a: Stem, b: Stem): boolean => a.first < b.first && b.first < a.last && a.last < b.last;
  const conflicts = pairs(stems).filter(overlap);
  const knots = pairs(stems).filter(([a, b]) => !overlap([a, b]) && (opensFirst(a, b) || opensFirst(b, a)));
  for (const { bit, size } of stems) matrix.add(bit, bit, -(size ** 2));
  for (const [a, b] of conflicts) matrix.add(a.bit, b.bit, Math.min(a.size, b.size) ** 2 + margin);
  for (const [a, b] of knots) matrix.add(a.bit, b.bit, a.size + b.size);
  return (sample) => {
    const both = ([a, b]: Stem[]): number => sample[a.bit] * sample[b.bit];
    if (conflicts.some(both)) return undefined;
    const knotCost = sum(knots, ([a, b]) => both([a, b]) * (a.size + b.size));
    return sum(stems, ({ bit, size }) => sample[bit] * size ** 2) - knotCost;
  };
}

type Generators = Record<"least" | "most" | "fixed" | "rate" | "startup" | "demand", List>;

/** A bit for "on", binary output above the least, and P·(Σ output − demand)² for each hour (after Ajagekar and You) */
export function unitCommitment(matrix: Matrix, data: Generators, weights: Weights<"P" | "price" | "link">): Value {
  const { least, most, fixed, rate, startup, demand } = data;
  const hours = demand.map(() =>
    least.map((low, unit) => {
      const on = matrix.bits++;
      const extra = matrix.slack(most[unit] - low);
      return { on, extra, output: [[on, low], ...extra] as Form };
    }),
  );
  const supply = hours.map((units) => units.flatMap(({ output }) => output));
  hours.forEach((units, hour) => {
    matrix.square(supply[hour], demand[hour], weights.P);
    units.forEach(({ on, extra, output }, unit) => {
      for (const [bit, amount] of output) matrix.add(bit, bit, amount * (rate[unit] - weights.price));
      matrix.add(on, on, fixed[unit] + (hour === 0 ? startup[unit] : 0));
      if (hour > 0) implies(matrix, on, hours[hour - 1][unit].on, startup[unit]);
      for (const [bit] of extra) implies(matrix, bit, on, weights.link);
    });
  });
  return (sample) => {
    const total = (form: Form): number => sum(form, ([bit, amount]) => amount * sample[bit]);
    const runsWhileOff = hours.flat().some(({ on, extra }) => !sample[on] && total(extra) > 0);
    if (runsWhileOff || supply.some((form, hour) => total(form) !== demand[hour])) return undefined;
    return sum(hours, (units, hour) =>
      sum(units, ({ on, output }, unit) => {
        const wasOn = hour > 0 && sample[hours[hour - 1][unit].on] === 1;
        return rate[unit] * total(output) + sample[on] * (fixed[unit] + (wasOn ? 0 : startup[unit]));
      }),
    );
  };
}

interface Customers extends Record<"opens" | "closes" | "fromDepot", List> {
  readonly travel: Grid;
}

/** A bit for each customer and time of service, and a conflict where the drive does not fit (after Irie et al.) */
export function timeWindows(matrix: Matrix, data: Customers, weights: Weights<"P" | "reward" | "clash">): Value {
  const { opens, closes, fromDepot, travel } = data;
  const earliest = opens.map((time, customer) => Math.max(time, fromDepot[customer]));
  const rows = earliest.map((time, customer) => matrix.fresh(closes[customer] - time + 1));
  const couples = pairs(upTo(rows.length));
  const clashes = (c: number, delayOfC: number, d: number, delayOfD: number): boolean =>
    Math.abs(earliest[c] + delayOfC - earliest[d] - delayOfD) < travel[c][d];
  for (const row of rows) {
    matrix.exactlyOne(row, weights.P);
    matrix.offset += weights.reward;
    row.forEach((bit, delay) => matrix.add(bit, bit, delay - weights.reward));
  }
  for (const [c, d] of couples) {
    rows[c].forEach((i, delayOfC) => {
      const clashing = rows[d].filter((_, delayOfD) => clashes(c, delayOfC, d, delayOfD));
      for (const j of clashing) matrix.add(i, j, weights.clash * weights.P);
    });
  }
  return (sample) => {
    const delays = choices(rows, sample);
    if (!delays || couples.some(([c, d]) => clashes(c, delays[c], d, delays[d]))) return undefined;
    return sum(delays, (delay, customer) => earliest[customer] + delay - opens[customer]);
  };
}

interface Network extends Record<"from" | "to" | "cost" | "terminals", List> {
  readonly n: number;
}

type LayeredArc = Record<"tail" | "head" | "edge" | "depth" | "bit", number>;

/** A bit for each arc and depth up to half the nodes, each of which needs one a level above it (after Lucas) */
export function steinerTree(
  matrix: Matrix,
  network: Network,
  { P, link, twins }: Weights<"P" | "link" | "twins">,
): Value {
  const { n, cost, terminals } = network;
  const arcs = layeredArcs(matrix, network);
  const bitsOf = (some: readonly LayeredArc[]): number[] => some.map(({ bit }) => bit);
  const parentsOf = ({ tail, depth }: LayeredArc): number[] =>
    bitsOf(arcs.filter((arc) => arc.head === tail && arc.depth === depth - 1));
  for (let node = 1; node <= n; node++) {
    const entering = bitsOf(arcs.filter(({ head }) => head === node));
    if (!terminals.includes(node)) matrix.atMostOne(entering, 2 * P);
    else if (node !== terminals[0]) matrix.exactlyOne(entering, P);
  }
  // Two arcs into a node at one depth would reward each arc below them twice.
  for (const level of groups(arcs, ({ head, depth }) => `${head} ${depth}`)) matrix.atMostOne(bitsOf(level), twins * P);
  for (const arc of arcs) {
    matrix.add(arc.bit, arc.bit, cost[arc.edge] + (arc.depth > 1 ? link * P : 0));
    for (const parent of parentsOf(arc)) matrix.add(arc.bit, parent, -link * P);
  }
  return (sample) => {
    const tree = arcs.filter(({ bit }) => sample[bit]);
    const nodes = [terminals[0], ...tree.map(({ head }) => head)];
    const isRooted = tree.every((arc) => arc.depth === 1 || parentsOf(arc).some((bit) => sample[bit]));
    const isTree = isRooted && distinct(nodes) && terminals.every((node) => nodes.includes(node));
    return isTree ? sum(tree, ({ edge }) => cost[edge]) : undefined;
  };
}

function layeredArcs(matrix: Matrix, { n, from, to, terminals: [root] }: Network): LayeredArc[] {
  const directed = from.flatMap((one, edge) => [
    { tail: one, head: to[edge], edge },
    { tail: to[edge], head: one, edge },
  ]);
  const arcs: LayeredArc[] = [];
  let above = [root];
  for (let depth = 1; depth <= n / 2; depth++) {
    const level = directed.filter(({ tail, head }) => head !== root && above.includes(tail));
    arcs.push(...level.map((arc) => ({ ...arc, depth, bit: matrix.bits++ })));
    above = level.map(({ head }) => head);
  }
  return arcs;
}
