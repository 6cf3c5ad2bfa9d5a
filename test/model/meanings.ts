import { span } from "./solutions.js";

// What each builtin means, stated apart from the lowering. In a call, the letters name variables of these types.

const subsets = (elements: number[]) =>
  elements.reduce<number[][]>((sets, element) => [...sets, ...sets.map((set) => [...set, element])], [[]]);

interface Letter {
  declaration(name: string): string;
  values: unknown[];
}

const int = (values: number[]): Letter => ({
  declaration: (name) => `var {${values}}: ${name} :: output_var;`,
  values,
});
const bool: Letter = { declaration: (name) => `var bool: ${name} :: output_var;`, values: [false, true] };
const set = (elements: number[]): Letter => ({
  declaration: (name) => `var set of {${elements}}: ${name} :: output_var;`,
  values: subsets(elements),
});
/** Quarters are exact in doubles, so the meanings need no tolerance. */
const quarters = (low: number, high: number): Letter => ({
  declaration: (name) =>
    `var ${low}..${high}: ${name}_k; var float: ${name}_f; var float: ${name} :: output_var;
     constraint float_lin_eq([0.25, -1.0], [${name}_f, ${name}], 0.0); constraint int2float(${name}_k, ${name}_f);`,
  values: span(low, high).map((k) => k / 4),
});

export const LETTERS: Record<string, Letter> = {
  x: int(span(-3, 3)),
  y: int(span(-2, 3)),
  z: int([-8, -3, -2, -1, 0, 1, 2, 3, 4, 9]),
  w: int([-900, 1, 3, 4, 900]),
  a: bool,
  b: bool,
  c: bool,
  r: bool,
  s: set([1, 2, 4]),
  t: set([1, 3, 4]),
  u: set([2, 3, 4]),
  f: quarters(-6, 6),
  g: quarters(-2, 4),
  h: quarters(-4, 4),
};

const ORDERS = {
  eq: (p, q) => p === q,
  ne: (p, q) => p !== q,
  le: (p, q) => p <= q,
  lt: (p, q) => p < q,
  ge: (p, q) => p >= q,
  gt: (p, q) => p > q,
};

export const fits = (starts: number[], durations: number[], needs: number[], capacity: number) =>
  [capacity, ...durations, ...needs].every((value) => value >= 0) &&
  starts.every(
    (time) =>
      needs.reduce((load, need, i) => load + (starts[i] <= time && time < starts[i] + durations[i] ? need : 0), 0) <=
      capacity,
  );
export function isSubcircuit(next: number[]) {
  const moved = [...next.keys()].filter((node) => next[node] !== node);
  const walk = moved.slice(0, 1);
  while (walk.length < moved.length) walk.push(next[walk.at(-1)!]);
  return moved.every((node) => walk.includes(node)) && next[walk.at(-1)!] === walk[0];
}
export const precedes = (chain: number[], values: number[]) =>
  chain
    .slice(1)
    .every((later, k) => !values.includes(later) || values.slice(0, values.indexOf(later)).includes(chain[k]));

const same = (p, q) => String(p) === String(q);
const where = (test) => span(1, 4).filter(test);
const listOrder = (p, q) =>
  p.length === 0 || q.length === 0 ? p.length - q.length : p[0] - q[0] || listOrder(p.slice(1), q.slice(1));
const power = (p, q) => (q >= 0 ? p ** q : p === 0 ? NaN : Math.trunc(1 / p ** -q));
const distinct = (values) => new Set(values).size === values.length;
const isOneCycle = (next) =>
  same(
    span(0, 2).map((node) => next[next[next[node]]]),
    [0, 1, 2],
  ) && next[0] !== 0;

const comparisons = Object.entries(ORDERS).flatMap(([name, order]) => [
  [`int_${name}(x, y)`, ({ x, y }) => order(x, y)],
  [`int_lin_${name}([2, -3, 1], [x, y, x], 3)`, ({ x, y }) => order(3 * x - 3 * y, 3)],
  [`bool_${name}(a, b)`, ({ a, b }) => order(a, b)],
  [`bool_lin_${name}([2, -1, 1], [a, b, true], x)`, ({ a, b, x }) => order(2 * a - b + 1, x)],
  ...(name[0] === "g"
    ? []
    : [
        [`float_${name}(f, g)`, ({ f, g }) => order(f, g)],
        [`float_lin_${name}([0.5, -1.5], [f, g], 0.125)`, ({ f, g }) => order(0.5 * f - 1.5 * g, 0.125)],
      ]),
]);

const transcendental = ["sqrt", "exp", "ln", "log2", "log10", "sin", "cos", "tan"]
  .concat(["asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh"])
  .map((name) => [`float_${name}(f, h)`, ({ f, h }) => Math[name === "ln" ? "log" : name](f) === h]);

const forms = (name: string) => [`array_var_${name}_element`, `array_var_${name}_element_nonshifted`];

export const MEANINGS = [
  ...comparisons,
  ["int_plus(x, y, z)", ({ x, y, z }) => x + y === z],
  ["int_minus(x, y, z)", ({ x, y, z }) => x - y === z],
  ["int_negate(x, y)", ({ x, y }) => -x === y],
  ["int_times(x, y, z)", ({ x, y, z }) => x * y === z],
  ["int_div(z, y, x)", ({ x, y, z }) => Math.trunc(z / y) === x],
  ["int_mod(z, y, x)", ({ x, y, z }) => z - y * Math.trunc(z / y) === x],
  ["int_mod(y, y, x)", ({ x, y }) => y !== 0 && x === 0],
  ["int_pow(x, y, z)", ({ x, y, z }) => power(x, y) === z],
  ["int_pow_fixed(x, -3, z)", ({ x, z }) => power(x, -3) === z],
  ["int_abs(x, y)", ({ x, y }) => Math.abs(x) === y],
  ["int_min(x, y, z)", ({ x, y, z }) => Math.min(x, y) === z],
  ["int_max(x, y, z)", ({ x, y, z }) => Math.max(x, y) === z],
  ["array_int_minimum(z, [x, 2, y])", ({ x, y, z }) => Math.min(x, 2, y) === z],
  ["array_int_maximum(z, [x, -1, y])", ({ x, y, z }) => Math.max(x, -1, y) === z],
  ["array_int_maximum(z, [])", () => false],
  ["array_int_element(x, [9, -2], z)", ({ x, z }) => [9, -2][x - 1] === z],
  ["array_int_element(x, [], z)", () => false],
  ...forms("int").map((name) => [`${name}(x, [x, y], z)`, ({ x, y, z }) => [x, y][x - 1] === z]),
  ["array_var_int_element(x, [4, 1], z)", ({ x, z }) => [4, 1][x - 1] === z],

  ["bool2int(a, x)", ({ a, x }) => Number(a) === x],
  ["bool_not(a, b)", ({ a, b }) => a !== b],
  ["bool_xor(a, b)", ({ a, b }) => a !== b],
  ["bool_and(a, b)", ({ a, b }) => a && b],
  ["bool_or(a, b)", ({ a, b }) => a || b],
  ["bool_clause([a, false], [b, c])", ({ a, b, c }) => a || !b || !c],
  ["bool_clause([], [])", () => false],
  ["array_bool_and([a, b, c])", ({ a, b, c }) => a && b && c],
  ["array_bool_and([])", () => true],
  ["array_bool_or([a, b, c])", ({ a, b, c }) => a || b || c],
  ["array_bool_xor([a, b, c, true])", ({ a, b, c }) => (a + b + c) % 2 === 0],
  ["array_bool_xor([])", () => false],
  ["array_bool_element(x, [true, false], a)", ({ x, a }) => [true, false][x - 1] === a],
  ...forms("bool").map((name) => [`${name}(x, [a, b], c)`, ({ x, a, b, c }) => [a, b][x - 1] === c]),

  ...["qubo_", "fzn_", ""].flatMap((prefix) => [
    [`${prefix}table_int([x, y], [1, 2, 0, 0, 1, 2, 7, 1])`, ({ x, y }) => ["1,2", "0,0"].includes(`${x},${y}`)],
    [`${prefix}table_bool([a, b], [true, false, true, true])`, ({ a }) => a],
  ]),
  ["qubo_table_int([x, y], [])", () => false],
  ["fzn_all_different_int([x, y, 2])", ({ x, y }) => distinct([x, y, 2])],
  ["all_different_int([x, y, x])", () => false],
  [
    "fzn_alldifferent_except([x, y, z], {1, 3})",
    ({ x, y, z }) => distinct([x, y, z].filter((v) => v !== 1 && v !== 3)),
  ],
  ["fzn_alldifferent_except_0([x, y, x])", ({ x }) => x === 0],
  ["qubo_inverse([x, y], 3, [w, z], -1)", ({ x, y, w, z }) => ["-1,0,3,4", "0,-1,4,3"].includes(String([x, y, w, z]))],
  ["qubo_inverse([x], 1, [y, z], 1)", () => false],
  ["qubo_circuit([x, y, z], -1)", ({ x, y, z }) => isOneCycle([x + 1, y + 1, z + 1])],
  ["qubo_circuit([x], 1)", () => false],
  ["qubo_cumulative([x, y, 1], [2, 3, 2], [1, 2, 1], 2)", ({ x, y }) => fits([x, y, 1], [2, 3, 2], [1, 2, 1], 2)],
  ["qubo_cumulative([x, 0], [y, 2], [1, z], 3)", ({ x, y, z }) => fits([x, 0], [y, 2], [1, z], 3)],
  ["qubo_cumulative([x, y], [2, 2], [1, 2], z)", ({ x, y, z }) => fits([x, y], [2, 2], [1, 2], z)],
  ["qubo_cumulative([], [], [], x)", () => true],
  ["qubo_lex([x, y, 1], [y, z], true)", ({ x, y, z }) => listOrder([x, y], [y, z]) <= 0],
  ["qubo_lex([x, y], [z, 1], false)", ({ x, y, z }) => listOrder([x, y], [z, 1]) < 0],
  ["qubo_subcircuit([x, y, z], 0)", ({ x, y, z }) => isSubcircuit([x, y, z])],
  ["qubo_subcircuit([x, 1, y, z], -1)", ({ x, y, z }) => isSubcircuit([x + 1, 2, y + 1, z + 1])],
  ["qubo_graph_connected(false, [1, 2], [2, 3], [], [true, a, true], [b, c], 1)", ({ a, b, c }) => a && b && c],
  ["qubo_graph_connected(true, [0, 1], [1, 0], [x], [true, true], [a, b], 0)", ({ x, a, b }) => [a, b][x] === true],
  [
    "qubo_graph_tree(false, [1, 2, 3], [2, 3, 1], [], [true, true, true], [a, b, c], 1)",
    ({ a, b, c }) => a + b + c === 2,
  ],
  [
    "qubo_graph_path(true, [1, 2, 1], [2, 3, 3], [1, 3], [true, r, true], [a, b, c], 1)",
    ({ a, b, c, r }) => a === r && b === r && c !== r,
  ],
  [
    "qubo_graph_acyclic(true, [1, 2, 3], [2, 3, 1], [], [true, true, true], [a, b, c], 1)",
    ({ a, b, c }) => !(a && b && c),
  ],
  ["qubo_lex([], [x], false)", () => false],
  ["qubo_value_precede_chain([2, 0], [x, y, z])", ({ x, y, z }) => precedes([2, 0], [x, y, z])],
  ["qubo_value_precede_chain([3, 1, 2], [x, y, z])", ({ x, y, z }) => precedes([3, 1, 2], [x, y, z])],
  ["qubo_value_precede_chain([1, 2, 2], [x, y, z])", ({ x, y, z }) => precedes([1, 2, 2], [x, y, z])],

  ["set_in(x, {-3, 0, 1})", ({ x }) => [-3, 0, 1].includes(x)],
  ["set_in(x, s)", ({ x, s }) => s.includes(x)],
  ["set_in(w, s)", ({ w, s }) => s.includes(w)],
  ["set_in(4, s)", ({ s }) => s.includes(4)],
  ["set_in(3, s)", () => false],
  ["set_card(s, x)", ({ s, x }) => s.length === x],
  ["set_card(2..4, x)", ({ x }) => x === 3],
  ["set_eq(s, t)", ({ s, t }) => same(s, t)],
  ["set_ne(s, t)", ({ s, t }) => !same(s, t)],
  ["set_subset(s, t)", ({ s, t }) => s.every((e) => t.includes(e))],
  ["set_subset(s, 2..1000000000)", ({ s }) => !s.includes(1)],
  ["set_superset(s, t)", ({ s, t }) => t.every((e) => s.includes(e))],
  ["set_le(s, t)", ({ s, t }) => listOrder(s, t) <= 0],
  ["set_lt(s, t)", ({ s, t }) => listOrder(s, t) < 0],
  ["set_lt({1, 3}, s)", ({ s }) => listOrder([1, 3], s) < 0],
  [
    "set_union(s, t, u)",
    ({ s, t, u }) =>
      same(
        u,
        where((e) => s.includes(e) || t.includes(e)),
      ),
  ],
  [
    "set_intersect(s, t, u)",
    ({ s, t, u }) =>
      same(
        u,
        where((e) => s.includes(e) && t.includes(e)),
      ),
  ],
  [
    "set_diff(s, t, u)",
    ({ s, t, u }) =>
      same(
        u,
        where((e) => s.includes(e) && !t.includes(e)),
      ),
  ],
  [
    "set_symdiff(s, t, u)",
    ({ s, t, u }) =>
      same(
        u,
        where((e) => s.includes(e) !== t.includes(e)),
      ),
  ],
  ["array_set_element(y, [{}, 2..3, {1}], u)", ({ y, u }) => same([[], [2, 3], [1]][y - 1], u)],
  ...forms("set").map((name) => [`${name}(y, [s, {3}], u)`, ({ y, s, u }) => same([s, [3]][y - 1], u)]),

  ...transcendental,
  ["int2float(x, f)", ({ x, f }) => x === f],
  ["float_plus(f, g, h)", ({ f, g, h }) => f + g === h],
  ["float_times(f, g, h)", ({ f, g, h }) => f * g === h],
  ["float_times(f, -0.5, h)", ({ f, h }) => f * -0.5 === h],
  ["float_div(f, g, h)", ({ f, g, h }) => f / g === h],
  ["float_div(f, 0.0, h)", () => false],
  ["float_pow(f, g, h)", ({ f, g, h }) => f ** g === h],
  ["float_pow(f, 2.0, h)", ({ f, h }) => f * f === h],
  ["float_abs(f, g)", ({ f, g }) => Math.abs(f) === g],
  ["float_min(f, g, h)", ({ f, g, h }) => Math.min(f, g) === h],
  ["float_max(f, g, h)", ({ f, g, h }) => Math.max(f, g) === h],
  ["array_float_minimum(h, [f, 0.5, g])", ({ f, g, h }) => Math.min(f, 0.5, g) === h],
  ["array_float_maximum(h, [f, 0.1, g])", ({ f, g, h }) => Math.max(f, 0.1, g) === h],
  ["array_float_element(x, [0.5, 0.1, -1.25], f)", ({ x, f }) => [0.5, 0.1, -1.25][x - 1] === f],
  ["array_float_element(x, [0.5, 1.414213562373095], f)", ({ x, f }) => x === 1 && f === 0.5],
  ...forms("float").map((name) => [`${name}(x, [g, 1.5], f)`, ({ x, g, f }) => [g, 1.5][x - 1] === f]),
  ["float_in(f, -0.3, 0.75)", ({ f }) => f >= -0.3 && f <= 0.75],
  ["float_dom(f, [-1.0, -0.6, 0.5, 0.5])", ({ f }) => (f >= -1 && f <= -0.6) || f === 0.5],
  ["float_set_in(f, {0.25, 1.1, 1.5})", ({ f }) => f === 0.25 || f === 1.5],
  ["float_floor(f, x)", ({ f, x }) => Math.floor(f) === x],
  ["float_ceil(f, x)", ({ f, x }) => Math.ceil(f) === x],
  ["float_round(f, x)", ({ f, x }) => Math.sign(f) * Math.floor(Math.abs(f) + 0.5) === x],
] as [string, (values: Record<string, unknown>) => boolean][];
