import type { Random } from "../../../src/support/random.js";
import { span } from "../../model/solutions.js";

/** Writes small random FlatZinc in the shapes that MiniZinc gives schedules, routes and plans. */
export class Writer {
  private readonly declarations: string[] = [];
  private readonly constraints: string[] = [];

  constructor(private readonly random: Random) {}

  between(low: number, high: number) {
    return low + this.random.below(high - low + 1);
  }

  chance(share: number) {
    return this.random.fraction() < share;
  }

  variable(type: string, introduced = false) {
    const name = `v${this.declarations.length}`;
    this.declarations.push(`var ${type}: ${name} :: ${introduced ? "var_is_introduced" : "output_var"};`);
    return name;
  }

  post(call: string) {
    this.constraints.push(`constraint ${call};`);
  }

  define(type: string, call: (result: string) => string) {
    const result = this.variable(type, true);
    this.post(`${call(result)} :: defines_var(${result})`);
    return result;
  }

  /** A Boolean for a + lag ≤ b. */
  before(a: unknown, lag: unknown, b: unknown) {
    return this.define("bool", (result) => `int_lin_le_reif([1, 1, -1], [${a}, ${lag}, ${b}], 0, ${result})`);
  }

  equal(a: unknown, b: unknown) {
    return this.define("bool", (result) => `int_eq_reif(${a}, ${b}, ${result})`);
  }

  minimize(terms: unknown[], coefficients = terms.map(() => 1), search = "") {
    const cost = this.define("-9999..9999", (sum) => `int_lin_eq([-1, ${coefficients}], [${sum}, ${terms}], 0)`);
    return [...this.declarations, ...this.constraints, `solve ${search} minimize ${cost};`].join("\n");
  }
}

export const inOrder = (variables: string[]) => `:: int_search([${variables}], input_order, indomain_min, complete)`;

const pairs = (count: number) => span(0, count - 1).flatMap((a) => span(0, a - 1).map((b) => [a, b]));

function tasks(w: Writer, unit = 1) {
  const starts = span(1, w.between(3, 5)).map(() =>
    w.variable(`${w.between(0, 2) * unit}..${w.between(14, 22) * unit}`),
  );
  const durations = starts.map(() => (w.chance(0.2) ? w.variable(`${unit}..${unit + 2}`) : w.between(1, 4) * unit));
  const end = w.variable(`0..${30 * unit}`);
  starts.forEach((start, at) => w.post(`int_lin_le([1, 1, -1], [${start}, ${durations[at]}, ${end}], 0)`));
  for (const [a, b] of pairs(starts.length)) {
    if (w.chance(0.15)) w.post(`int_lin_le([1, 1, -1], [${starts[b]}, ${durations[b]}, ${starts[a]}], 0)`);
    if (w.chance(0.05)) w.post(`int_lin_le([1, -1], [${starts[a]}, ${starts[b]}], ${6 * unit})`);
  }
  return { starts, durations, end };
}

function route(w: Writer) {
  const nodes = span(0, w.between(4, 6));
  const next = nodes.map(() => w.variable(`1..${nodes.length}`));
  w.post(`qubo_circuit([${next}], 1)`);
  const legs = next.map((node) =>
    w.define("1..9", (leg) => `array_int_element(${node}, [${nodes.map(() => w.between(1, 9))}], ${leg})`),
  );
  return { nodes, next, legs };
}

/** By name: the class of neighbourhood that the shape calls for, and a model with an objective. */
export const SHAPES: Record<string, [string, (w: Writer) => string]> = {
  "disjunctions, some optional or chosen by a Boolean": [
    "Schedule",
    (w) => {
      const { starts, durations, end } = tasks(w);
      const excuse = w.variable("bool");
      for (const [a, b] of pairs(starts.length)) {
        const [first, second] = [
          w.before(starts[a], durations[a], starts[b]),
          w.before(starts[b], durations[b], starts[a]),
        ];
        if (w.chance(0.8)) w.post(`bool_clause([${first}, ${second}], [${w.chance(0.3) ? excuse : ""}])`);
        else {
          const order = w.variable("bool");
          w.post(`bool_clause([${first}], [${order}])`);
          w.post(`bool_clause([${second}, ${order}], [])`);
        }
      }
      w.post(`bool_clause([${w.before(starts[0], 2, 5)}, ${w.before(7, 0, starts[0])}], [])`);
      return w.minimize(
        [end, w.define("0..1", (paid) => `bool2int(${excuse}, ${paid})`), starts[1]],
        [2, -5, w.between(-1, 1)],
      );
    },
  ],
  cumulatives: [
    "Schedule",
    (w) => {
      const { starts, durations, end } = tasks(w, w.chance(0.3) ? 20 : 1);
      for (let left = w.between(1, 2); left > 0; left--) {
        const demands = starts.map(() => (w.chance(0.15) ? w.variable("1..3") : w.between(1, 2)));
        w.post(`qubo_cumulative([${starts}, 3], [${durations}, 2], [${demands}, 1], ${w.between(2, 3)})`);
      }
      return w.minimize([end]);
    },
  ],
  "arrival times after each successor": [
    "TourChain",
    (w) => {
      const { nodes, next, legs } = route(w);
      const times = nodes.map((node) => (node === 0 ? 0 : w.variable(`${w.between(0, 9)}..${w.between(25, 60)}`)));
      for (const node of nodes) {
        const onward = w.define("0..60", (time) => `array_var_int_element(${next[node]}, [${times}], ${time})`);
        w.post(`bool_clause([${w.before(times[node], legs[node], onward)}, ${w.equal(next[node], 1)}], [])`);
      }
      return w.minimize(times.slice(1));
    },
  ],
  "loads from each predecessor": [
    "TourChain",
    (w) => {
      const { nodes, next: previous, legs } = route(w);
      const loads = nodes.map((node) => (node === 0 ? 0 : w.variable(`0..${w.between(12, 40)}`)));
      for (const node of nodes.slice(1)) {
        const before = w.define("0..40", (load) => `array_var_int_element(${previous[node]}, [${loads}], ${load})`);
        w.post(`int_lin_eq([1, -1], [${loads[node]}, ${before}], ${w.between(1, 4)})`);
      }
      return w.minimize([...legs, loads[1]]);
    },
  ],
  "a tour of some nodes": [
    "Subcircuit",
    (w) => {
      const nodes = span(1, w.between(4, 6));
      const next = nodes.map((node) =>
        node === 1 && w.chance(0.5)
          ? 3
          : w.variable(`{${nodes.filter((to) => to === (node % nodes.length) + 1 || w.chance(0.85))}}`),
      );
      w.post(`qubo_subcircuit([${next}], 1)`);
      return w.minimize(
        next.map((node) =>
          w.define("-5..9", (leg) => `array_int_element(${node}, [${nodes.map(() => w.between(-5, 9))}], ${leg})`),
        ),
      );
    },
  ],
  "a plan whose states are given by cases": [
    "Follower",
    (w) => {
      const actions = span(1, 5).map(() => w.variable("1..3"));
      const states: unknown[] = [w.between(0, 5)];
      for (const action of actions) {
        const [from, to] = [states.at(-1), w.variable("-6..12")];
        for (const value of [1, 2, 3].filter((each) => each < 3 || w.chance(0.8))) {
          const moves = w.define(
            "bool",
            (result) => `int_lin_eq_reif([1, -1], [${to}, ${from}], ${w.between(-3, 3)}, ${result})`,
          );
          w.post(`bool_clause([${moves}], [${w.equal(action, value)}])`);
        }
        states.push(to);
      }
      return w.minimize([states.at(-1), states[2], actions[0]], [2, -1, 1], inOrder(actions));
    },
  ],
  "orders that may or may not break a symmetry": [
    "Symmetries",
    (w) => {
      const rows = span(1, 3).map(() => span(1, 3).map(() => w.variable("0..3")));
      for (const row of rows) w.post(`int_lin_ne([1, 1, 1], [${row}], 3)`);
      for (const column of span(0, 2)) w.post(`fzn_all_different_int([${rows.map((row) => row[column])}])`);
      if (w.chance(0.7)) for (const at of [0, 1]) w.post(`qubo_lex([${rows[at]}], [${rows[at + 1]}], true)`);
      else w.post(`qubo_value_precede_chain([2, 1, 3], [${rows.flat()}])`);
      return w.minimize(
        rows.flat(),
        rows.flat().map(() => (w.chance(0.9) ? 1 : -2)),
      );
    },
  ],
};
