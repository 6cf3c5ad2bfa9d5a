import { upTo } from "../support/model-builder.js";
import type { Dice } from "../support/random-models.js";

/** A small MiniZinc model without its solve item. */
export interface Written {
  readonly items: string;
  readonly cost: string;
  /** An array of the integers that tell its solutions apart. */
  readonly shown: string;
}

export interface Style {
  /** One of the rules that are meant to read it. */
  readonly rule: string;
  /** A look-alike differs in a way that changes the answer if the rule overlooks it. */
  write(dice: Dice, isLookAlike: boolean): Written;
}

const numbers = (dice: Dice, count: number, low: number, high: number): string =>
  `[${upTo(count).map(() => dice.between(low, high))}]`;
const square = (dice: Dice, size: number, low: number, high: number): string =>
  `array [1..${size}, 1..${size}] of int: d = array2d(1..${size}, 1..${size}, ${numbers(dice, size * size, low, high)});`;

function bins(dice: Dice, order: string, isLookAlike: boolean): Written {
  const difference = dice.pick(["load[3] <= 2", "load[2] + load[3] = 5", "bin[5] != 2"]);
  return {
    items: `array [1..5] of int: w = ${numbers(dice, 5, 1, 4)}; array [1..5] of var 1..4: bin; array [1..4] of var 0..8: load;
      constraint forall (b in 1..4) (load[b] = sum (i in 1..5) (w[i] * (bin[i] = b))) /\\ bin[4] != bin[5];
      constraint symmetry_breaking_constraint(${order});
      constraint redundant_constraint(${isLookAlike ? difference : "sum(load) = sum(w)"});`,
    cost: dice.pick(["sum (b in 1..4) (load[b] > 0)", "max(load)", "sum (b in 1..4) (load[b] * load[b])"]),
    shown: "bin ++ load",
  };
}

export const STYLES: Record<string, Style> = {
  "one-hot rows, or rows that may be empty": {
    rule: "one-hot rows",
    write: (dice, isLookAlike) => ({
      items: `${square(dice, 3, -3, 9)} array [1..3, 1..3] of var 0..1: x;
        constraint forall (i in 1..3) (sum (j in 1..3) (x[i, j]) ${isLookAlike ? dice.pick(["<=", ">="]) : "="} 1);
        constraint forall (j in 1..3) (sum (i in 1..3) (x[i, j]) <= 1);
        constraint sum (j in 1..3) (j * x[1, j]) < sum (j in 1..3) (j * x[2, j]);`,
      cost: "sum (i, j in 1..3) (d[i, j] * x[i, j])",
      shown: "array1d(x)",
    }),
  },

  "big-M rows, or an M that is too small": {
    rule: "big-M rows",
    write: (dice, isLookAlike) => ({
      items: `array [1..3] of int: p = ${numbers(dice, 3, 1, 2)}; int: M = ${isLookAlike ? dice.between(3, 4) : 20};
        array [1..3] of var 0..5: s; array [1..3] of var 0..1: y;
        constraint forall (i in 1..3) (let { int: j = i mod 3 + 1 } in
          s[i] + p[i] <= s[j] + M * y[i] /\\ s[j] + p[j] <= s[i] + M * (1 - y[i]));`,
      cost: `sum (i in 1..3) (${numbers(dice, 3, -3, 3)}[i] * s[i])`,
      shown: "s ++ y",
    }),
  },

  "a tour by ranks, or ranks that are printed and bounded": {
    rule: "ranks to circuit",
    write: (dice, isLookAlike) => ({
      items: `${square(dice, 4, 1, 9)} array [1..4, 1..4] of var 0..1: x; array [2..4] of var 2..${dice.between(4, 5)}: u;
        constraint forall (i in 1..4) (x[i, i] = 0 /\\ sum (j in 1..4) (x[i, j]) = 1 /\\ sum (j in 1..4) (x[j, i]) = 1);
        constraint forall (i, j in 2..4 where i != j) (u[i] - u[j] + ${isLookAlike ? "2 * x[i, j] <= 1" : "5 * x[i, j] <= 4"});
        ${isLookAlike && dice.chance(0.5) ? "constraint u[2] < u[4];" : ""}`,
      cost: "sum (i, j in 1..4) (d[i, j] * x[i, j])",
      shown: "array1d(x) ++ [u[i] | i in 2..4]",
    }),
  },

  "a guarded look-up, or one whose guard lets a bad index through": {
    rule: "determined variables",
    write: (dice, isLookAlike) => ({
      items: `array [-1..1] of int: bonus = array1d(-1..1, ${numbers(dice, 3, -5, 5)}); array [1..3] of var -3..3: x;
        constraint x[1] < x[2] /\\ sum(x) = ${dice.between(-1, 1)};`,
      cost: `sum (i in 1..3) (if x[i] in -1..${isLookAlike ? 2 : 1} then bonus[x[i]] else 6 div x[i] endif)`,
      shown: "x",
    }),
  },

  "optional variables, or a value that counts even when absent": {
    rule: "unread definitions",
    write: (dice, isLookAlike) => ({
      items: `${square(dice, 3, -9, 2)} array [1..3] of var ${dice.pick(["opt 1..3", "opt 0..2"])}: seat;
        array [1..3] of var int: place = [seat[i] default -1 | i in 1..3];
        constraint forall (i, j in 1..3 where i < j) (absent(seat[i]) \\/ place[i] != place[j]);
        ${isLookAlike ? "constraint place[1] < place[2];" : ""}`,
      cost: "sum (i in 1..3 where occurs(seat[i])) (d[i, deopt(seat[i]) mod 3 + 1])",
      shown: "place ++ [place[1] + place[3]]",
    }),
  },

  "each value at most once, or one of them twice": {
    rule: "counted values",
    write: (dice, isLookAlike) => ({
      items: `${square(dice, 4, 0, 9)} array [1..3] of var 1..4: bin;
        constraint forall (b in 1..4) (sum (i in 1..3) (bin[i] = b) <= ${isLookAlike ? "1 + (b = 2)" : 1});`,
      cost: "5 * nvalue(bin) + sum (i in 1..3) (d[i, bin[i]])",
      shown: "bin",
    }),
  },

  "depths in a tree, or a limit on them that binds": {
    rule: "ranks as acyclic",
    write: (dice, isLookAlike) => ({
      items: `${square(dice, 5, 1, 9)} array [1..5] of var 1..5: parent; array [1..5] of var 0..${isLookAlike ? 2 : 4}: depth;
        constraint parent[1] = 1 /\\ depth[1] = 0;
        constraint forall (i in 2..5) (depth[i] ${dice.pick(["=", "=", ">="])} depth[parent[i]] + 1);`,
      cost: "sum (i in 2..5) (d[i, parent[i]] + 9 * (parent[i] = 1))",
      shown: "parent ++ depth",
    }),
  },

  "longest paths in an acyclic subgraph, or distances that the cost reads": {
    rule: "ranks as acyclic",
    write: (dice, isLookAlike) => ({
      items: `array [1..8] of int: tail = [1, 2, 3, 4, 3, 4, 2, 1]; array [1..8] of int: head = [2, 3, 4, 1, 1, 2, 4, 3];
        array [1..8] of var bool: kept; array [1..4] of var 0..4: distance;
        constraint forall (v in 1..4) (distance[v] = max([(distance[tail[e]] + 1) * kept[e] | e in 1..8 where head[e] = v]));`,
      cost: `${isLookAlike ? "3 * distance[2]" : 0} - sum (e in 1..8) (${numbers(dice, 8, 1, 5)}[e] * kept[e])`,
      shown: "[bool2int(k) | k in kept] ++ distance",
    }),
  },

  "loads along a tour, or a customer that must be served early": {
    rule: "routes by vehicle",
    write: (dice, isLookAlike) => ({
      items: `${square(dice, 4, 1, 9)} array [1..5] of int: need = [0, 0] ++ ${numbers(dice, 3, 1, 3)};
        array [1..5] of var 1..5: next; array [1..5] of var 0..5: load;
        constraint circuit(next) /\\ load[1] = 0 /\\ load[2] = 0;
        constraint forall (i in 1..5) (next[i] > 2 -> load[next[i]] = load[i] + need[next[i]]);
        ${isLookAlike ? "constraint load[4] <= 3;" : ""}`,
      cost: "sum (i in 1..5) ([d[max(i - 1, 1), max(j - 1, 1)] | j in 1..5][next[i]])",
      shown: "next ++ load",
    }),
  },

  "routes between start and end depots, or a vehicle or a time that a customer needs": {
    rule: "routes by vehicle",
    write: (dice, isLookAlike) => {
      const fleet = dice.pick([2, 3]);
      const [gap, lateness] = [dice.pick(["=", "=", ">="]), dice.pick(["van[1] = 2", "time[2] <= 1", "time[3] >= 3"])];
      return {
        items: `${square(dice, 4, 1, gap === "=" ? 2 : 1)} int: k = ${fleet}; set of int: Node = 1..3 + 2 * k;
          array [Node] of int: need = ${numbers(dice, 3, 1, 3)} ++ [0 | i in 1..2 * k];
          array [Node, Node] of int: way = array2d(Node, Node, [d[min(i, 4), min(j, 4)] | i, j in Node]);
          array [Node] of var Node: next; array [Node] of var Node: before; array [Node] of var 1..k: van;
          array [Node] of var 0..5: load; array [Node] of var 0..${gap === "=" ? 8 : 4}: time;
          constraint circuit(next) /\\ circuit(before) /\\ forall (i in Node) (next[before[i]] = i);
          constraint forall (v in 1..k) (next[3 + k + v] = 4 + v mod k /\\ van[3 + v] = v /\\ van[3 + k + v] = v
            /\\ load[3 + v] = 0 /\\ time[3 + v] = 0);
          constraint forall (i in 1..3) (van[next[i]] = van[i] /\\ van[before[i]] = van[i]);
          constraint forall (i in 1..3 + k) (load[next[i]] = load[i] + need[i] /\\ time[next[i]] ${gap} time[i] + way[i, next[i]]);
          ${isLookAlike ? `constraint ${lateness};` : ""}`,
        cost: "sum (v in 1..k) (time[3 + k + v])",
        shown: "next ++ before ++ van ++ load ++ time",
      };
    },
  },

  "an odometer along a tour, or a town that must be reached early": {
    rule: "totals as arcs",
    write: (dice, isLookAlike) => ({
      items: `${square(dice, 5, 1, 9)} int: most = ${dice.pick([25, 50])}; array [1..5] of var 1..5: next;
        array [1..5] of var 0..most: driven; var 0..most: total; constraint circuit(next) /\\ driven[1] = 0;
        constraint forall (i in 1..5) (next[i] != 1 -> driven[next[i]] = driven[i] + d[i, next[i]]);
        constraint forall (i in 1..5) (next[i] = 1 -> total = driven[i] + d[i, 1]);
        ${isLookAlike ? "constraint driven[3] <= 8;" : ""}`,
      cost: dice.pick(["total", "total", "-total"]),
      shown: "next ++ driven",
    }),
  },

  "a tour by a flow, or an arc with too little room for it": {
    rule: "flow as circuit",
    write: (dice, isLookAlike) => ({
      items: `${square(dice, 4, 1, 9)} array [1..4, 1..4] of var 0..1: x; array [1..4, 1..4] of var 0..${dice.pick([3, 4])}: f;
        constraint forall (i in 1..4) (x[i, i] = 0 /\\ sum (j in 1..4) (x[i, j]) = 1 /\\ sum (j in 1..4) (x[j, i]) = 1);
        constraint forall (i, j in 1..4) (${dice.pick(["f[i, j] <= 4 * x[i, j]", "x[i, j] = 0 -> f[i, j] = 0"])});
        constraint forall (i in 2..4) (sum (j in 1..4) (f[j, i] - f[i, j]) = 1);
        ${isLookAlike ? "constraint f[1, 2] <= 2 /\\ f[3, 4] <= 1;" : ""}`,
      cost: "sum (i, j in 1..4) (d[i, j] * x[i, j])",
      shown: "array1d(x) ++ array1d(f)",
    }),
  },

  "symmetry breaking, or constraints that are mislabelled as such or as redundant": {
    rule: "value precedence",
    write: (dice, isLookAlike) => ({
      items: `${square(dice, 6, -4, 4)} array [1..6] of var 1..3: group;
        constraint symmetry_breaking_constraint(${dice.pick(["value_precede_chain([1, 2, 3], group)", "seq_precede_chain(group)"])});
        ${isLookAlike ? `constraint redundant_constraint(${dice.pick(["group[4] != group[6]", "group[5] < 3"])});` : ""}`,
      cost: `${isLookAlike ? "-6 * (group[4] = 3)" : 0} + sum (i, j in 1..6 where i < j) (d[i, j] * (group[i] = group[j]))`,
      shown: "group",
    }),
  },

  "bins in order beside a redundant sum, or bins that differ": {
    rule: "ordered groups",
    write: (dice, isLookAlike) =>
      bins(
        dice,
        dice.pick(["decreasing(load)", "increasing(load)", "increasing([count(bin, b) | b in 1..4])"]),
        isLookAlike,
      ),
  },

  "bins numbered by first use, or bins that differ": {
    rule: "value precedence",
    write: (dice, isLookAlike) => bins(dice, "seq_precede_chain(bin)", isLookAlike),
  },

  "a regular expression, or one with a count beside it": {
    rule: "automaton as path",
    write: (dice, isLookAlike) => ({
      items: `${square(dice, 7, 0, 9)} array [1..7] of var 1..3: shift;
        constraint regular(shift, "${dice.pick(["3* ((1{2,3} | 2{2}) 3{1,2})*", "(1 2? 3+)* 1?", "[1 2]* 3 3 [1 2]+"])}");
        ${isLookAlike ? "constraint count(shift, 3) = 3;" : ""}`,
      cost: "sum (i in 1..7) (d[i, shift[i]])",
      shown: "shift",
    }),
  },

  "a cheapest path, or one where a cycle would pay": {
    rule: "path as flow",
    write: (dice, isLookAlike) => ({
      items: `array [1..5] of var bool: stop; array [1..8] of var bool: leg;
        constraint ${dice.pick(["dpath", "path"])}(5, 8, [1, 1, 2, 3, 4, 2, 3, 1], [2, 3, 3, 4, 2, 5, 5, 5], 1, 5, stop, leg);`,
      cost: `sum (e in 1..8) (([3, 3] ++ ${numbers(dice, 3, isLookAlike ? -2 : 1, isLookAlike ? 0 : 4)} ++ [3, 3, 4])[e] * leg[e])`,
      shown: "[bool2int(b) | b in stop ++ leg]",
    }),
  },
};
