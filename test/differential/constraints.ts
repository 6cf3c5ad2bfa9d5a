import { isSubcircuit } from "../model/meanings.js";
import { product, span } from "../model/solutions.js";
import type { Draft } from "./draft.js";

// Each entry adds one random constraint. Where Gecode lacks a builtin or differs from MiniZinc, it gets an equivalent.

type Call = [name: string, ...operands: unknown[]];

/** Plain, reified or half reified. */
function inAnyForm(draft: Draft, [name, ...operands]: Call, [theirName, ...theirs]: Call = [name, ...operands]) {
  const suffix = draft.pick(["", "_reif", "_reif", "_imp"]);
  const control = suffix ? [draft.bool()] : [];
  draft.forUs(name + suffix, ...operands, ...control);
  if (suffix !== "_imp") return draft.forGecode(theirName + suffix, ...theirs, ...control);
  const truth = draft.helper("theirs", "bool");
  draft.forGecode(`${theirName}_reif`, ...theirs, truth);
  draft.forGecode("bool_le", ...control, truth);
}

function fromGecode(draft: Draft, type: string, define: (result: string) => Call) {
  const result = draft.helper("theirs", type);
  draft.forGecode(...define(result));
  return result;
}

const ints = (draft: Draft, low: number, high: number) => draft.several(low, high, () => draft.int());
/** A permutation with a repeated variable seldom has a solution, so repeats are made rare. */
function mostlyDistinct(draft: Draft, count: number) {
  const names = ints(draft, count, count);
  for (let tries = 0; tries < 6; tries++) {
    const repeat = names.findIndex((name, at) => names.indexOf(name) < at);
    if (repeat >= 0) names[repeat] = draft.int();
  }
  return names;
}

const bools = (draft: Draft, low: number, high: number) => draft.several(low, high, () => draft.bool());
const order = (draft: Draft) => draft.pick(["eq", "ne", "le", "le", "lt"]);

const POWERS = product([span(-3, 9), span(-3, 9)])
  .map(([base, exponent]) => [base, exponent, Math.trunc(base ** exponent)])
  .filter(([, , power]) => Math.abs(power) < 10);

/** The subsets of 1..3 in MiniZinc's order. */
const SET_ORDER = [[], [1], [1, 2], [1, 2, 3], [1, 3], [2], [2, 3], [3]];

function rankOfSet(draft: Draft, set: string) {
  const members = span(1, 3).map((element) => {
    const member = fromGecode(draft, "bool", (result) => ["set_in_reif", element, set, result]);
    return fromGecode(draft, "0..1", (result) => ["bool2int", member, result]);
  });
  const rows = SET_ORDER.flatMap((elements, rank) => [...span(1, 3).map((e) => Number(elements.includes(e))), rank]);
  return fromGecode(draft, "0..7", (rank) => ["gecode_table_int", [...members, rank], rows]);
}

function asFloat(draft: Draft, integer: string) {
  const float = draft.helper("ours", "float");
  draft.forUs("int2float", integer, float);
  return float;
}

export const CONSTRAINTS: Record<string, (draft: Draft) => void> = {
  comparison: (draft) => inAnyForm(draft, [`int_${order(draft)}`, draft.int(), draft.int()]),
  linear(draft) {
    const variables = ints(draft, 1, 4);
    const scale = draft.pick([1, 1, 1, 2, 1000]);
    const coefficients = variables.map(() => scale * draft.between(-3, 3));
    inAnyForm(draft, [
      `int_lin_${draft.pick(["eq", "ne", "le", "le"])}`,
      coefficients,
      variables,
      scale * draft.between(-4, 6),
    ]);
  },
  membership: (draft) => inAnyForm(draft, ["set_in", draft.int(), `{${draft.values()}}`]),
  arithmetic(draft) {
    draft.forBoth(`int_${draft.pick(["plus", "times", "div", "mod", "min", "max"])}`, ...ints(draft, 3, 3));
  },
  abs: (draft) => draft.forBoth("int_abs", draft.int(), draft.int()),
  pow(draft) {
    const operands = ints(draft, 3, 3);
    draft.forUs("int_pow", ...operands);
    draft.forGecode("gecode_table_int", operands, POWERS.flat());
  },
  extremum: (draft) => draft.forBoth(`array_int_${draft.pick(["minimum", "maximum"])}`, draft.int(), ints(draft, 1, 4)),
  lookup(draft) {
    draft.forBoth(
      "array_int_element",
      draft.int(),
      draft.several(1, 5, () => draft.between(-2, 4)),
      draft.int(),
    );
  },
  element: (draft) => draft.forBoth("array_var_int_element", draft.int(), ints(draft, 1, 4), draft.int()),
  booleanElement: (draft) => draft.forBoth("array_var_bool_element", draft.int(), bools(draft, 1, 3), draft.bool()),
  booleanComparison: (draft) =>
    inAnyForm(draft, [`bool_${draft.pick(["eq", "le", "lt"])}`, draft.bool(), draft.bool()]),
  gate: (draft) => draft.forBoth(`bool_${draft.pick(["and", "or", "xor"])}`, ...bools(draft, 3, 3)),
  wideGate: (draft) => draft.forBoth(`array_bool_${draft.pick(["and", "or"])}`, bools(draft, 1, 4), draft.bool()),
  clause: (draft) => inAnyForm(draft, ["bool_clause", bools(draft, 1, 3), bools(draft, 0, 2)]),
  parity: (draft) => draft.forBoth("array_bool_xor", bools(draft, 1, 4)),
  bool2int: (draft) => draft.forBoth("bool2int", draft.bool(), draft.int()),
  booleanSum(draft) {
    const variables = bools(draft, 1, 3);
    draft.forBoth(
      "bool_lin_eq",
      variables.map(() => draft.between(-2, 3)),
      variables,
      draft.int(),
    );
  },
  table(draft) {
    const variables = ints(draft, 1, 3);
    const rows = draft.several(1, 4 ** variables.length, () => variables.map(() => draft.between(-1, 3))).flat();
    inAnyForm(draft, ["qubo_table_int", variables, rows], ["gecode_table_int", variables, rows]);
  },
  forbiddenTable(draft) {
    const variables = ints(draft, 2, 4);
    const rows = draft.several(1, 12, () => variables.map(() => draft.between(0, 2)));
    draft.forUs("qubo_table_int_reif", variables, rows.flat(), false);
    for (const row of rows) {
      const differs = row.map((value, at) =>
        fromGecode(draft, "bool", (result) => ["int_ne_reif", variables[at], value, result]),
      );
      draft.forGecode("bool_clause", differs, []);
    }
  },
  allDifferent: (draft) => draft.forBoth("all_different_int", mostlyDistinct(draft, draft.between(2, 4))),
  allDifferentExcept(draft) {
    const variables = ints(draft, 2, 4);
    const except = `{${draft.values(0, 1)}}`;
    draft.forUs("fzn_alldifferent_except", variables, except);
    variables.forEach((variable, at) => {
      const excused = fromGecode(draft, "bool", (result) => ["set_in_reif", variable, except, result]);
      for (const other of variables.slice(at + 1)) {
        const differs = fromGecode(draft, "bool", (result) => ["int_ne_reif", variable, other, result]);
        draft.forGecode("bool_clause", [excused, differs], []);
      }
    });
  },
  inverse(draft) {
    const size = draft.between(1, 3);
    const [forward, backward] = [mostlyDistinct(draft, size), mostlyDistinct(draft, size)];
    const [first, otherFirst] = [draft.between(0, 1), draft.between(0, 1)];
    draft.forUs("qubo_inverse", forward, first, backward, otherFirst);
    // Gecode wants the least value of each array, which is the first index of the other.
    draft.forGecode("inverse_offsets", forward, otherFirst, backward, first);
  },
  circuit(draft) {
    const [variables, first] = [mostlyDistinct(draft, draft.between(2, 4)), draft.between(0, 1)];
    draft.forUs("qubo_circuit", variables, first);
    draft.forGecode("gecode_circuit", first, variables);
  },
  cumulative(draft) {
    const tasks = draft.several(2, 3, () => [
      draft.int(),
      ...[0, 1].map(() => (draft.chance(0.3) ? draft.int() : draft.between(1, 3))),
    ]);
    const capacity = draft.chance(0.3) ? draft.int() : draft.between(1, 4);
    // Stretched in time, it takes the forms for long horizons.
    const unit = draft.pick([1, 200]);
    const stretched = (operand: unknown) => {
      const product = draft.helper("ours", "-1800..1800");
      draft.forUs("int_times", operand, unit, product);
      return product;
    };
    const column = (at: number) => tasks.map((task) => (at < 2 && unit > 1 ? stretched(task[at]) : task[at]));
    draft.forUs("qubo_cumulative", column(0), column(1), column(2), capacity);
    for (const size of [capacity, ...tasks.flatMap((task) => task.slice(1))]) draft.forGecode("int_le", 0, size);
    for (const [time] of tasks) {
      const loads = tasks.map(([start, duration, demand]) => {
        const begun = fromGecode(draft, "bool", (result) => ["int_le_reif", start, time, result]);
        const unfinished = fromGecode(draft, "bool", (result) => [
          "int_lin_le_reif",
          [1, -1, -1],
          [time, start, duration],
          -1,
          result,
        ]);
        const runs = fromGecode(draft, "bool", (result) => ["bool_and", begun, unfinished, result]);
        const count = fromGecode(draft, "0..1", (result) => ["bool2int", runs, result]);
        return fromGecode(draft, "-9..9", (result) => ["int_times", count, demand, result]);
      });
      draft.forGecode("int_lin_le", [-1, ...loads.map(() => 1)], [capacity, ...loads], 0);
    }
  },
  subcircuit(draft) {
    const size = draft.between(1, 4);
    const [variables, first] = [mostlyDistinct(draft, size), draft.between(0, 1)];
    draft.forUs("qubo_subcircuit", variables, first);
    const rows = product(variables.map(() => span(0, size - 1))).filter(isSubcircuit);
    draft.forGecode(
      "gecode_table_int",
      variables,
      rows.flat().map((node) => node + first),
    );
  },
  lex(draft) {
    const size = draft.between(1, 3);
    const [x, y, tie] = [ints(draft, size, size), ints(draft, size, size), draft.chance(0.5)];
    draft.forUs("qubo_lex", x, y, tie);
    draft.forGecode(tie ? "array_int_lq" : "array_int_lt", x, y);
  },
  valuePrecede(draft) {
    const [chain, variables] = [
      draft.pick([
        [1, 0],
        [1, 2, 3],
        [2, -1, 0],
      ]),
      ints(draft, 1, 4),
    ];
    draft.forUs("qubo_value_precede_chain", chain, variables);
    chain.slice(1).forEach((later, at) => draft.forGecode("gecode_precede", variables, chain[at], later));
  },
  setMembership: (draft) => inAnyForm(draft, ["set_in", draft.int(), draft.set()]),
  setRelation: (draft) => inAnyForm(draft, [`set_${draft.pick(["eq", "ne", "subset"])}`, draft.set(), draft.set()]),
  setOperation(draft) {
    draft.forBoth(
      `set_${draft.pick(["union", "intersect", "diff", "symdiff"])}`,
      draft.set(),
      draft.set(),
      draft.set(),
    );
  },
  cardinality(draft) {
    const [set, count] = [draft.set(), draft.int()];
    draft.forUs("set_card", set, count);
    draft.forGecode(
      "int_eq",
      count,
      fromGecode(draft, "0..3", (size) => ["set_card", set, size]),
    );
  },
  setElement(draft) {
    draft.forBoth(
      "array_var_set_element",
      draft.int(),
      draft.several(1, 3, () => draft.set()),
      draft.set(),
    );
  },
  setOrder(draft) {
    const [name, sets] = [draft.pick(["le", "lt"]), [draft.set(), draft.set()]];
    inAnyForm(draft, [`set_${name}`, ...sets], [`int_${name}`, ...sets.map((set) => rankOfSet(draft, set))]);
  },
  decimalSum(draft) {
    const [name, variables, bound] = [order(draft), ints(draft, 1, 3), draft.between(-9, 20)];
    const tenths = variables.map(() => draft.between(-9, 9));
    const decimal = (value: number) => (value / 10).toFixed(1);
    inAnyForm(
      draft,
      [`float_lin_${name}`, tenths.map(decimal), variables.map((variable) => asFloat(draft, variable)), decimal(bound)],
      [`int_lin_${name}`, tenths, variables, bound],
    );
  },
};
