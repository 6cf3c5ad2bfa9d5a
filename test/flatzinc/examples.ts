// One model, with something of everything, in both formats.

export const FLATZINC = `% A comment, café
predicate qubo_table_int(array [int] of var int: x, array [int, int] of int: t, var set of 1..3: s, {1, 2}: k);
array [1..2] of int: weights = [2, -3];
var 1..16: x :: output_var;
var {-8, 0, 2}: y :: var_is_introduced :: is_defined_var;
var bool: b :: output_var;
var set of 1..2: s :: output_var;
var -10.0..2.5e1: f :: output_var;
var 1..16: alias = x;
array [1..3] of var int: a :: output_array([1..3]) = [x, y, 7];
constraint int_lin_le(weights, [alias, y], 26) :: mzn_constraint_name("weights % 1");
constraint qubo_table_int([x, y], [1, -8, 2, 0, 16, 2, 16, 0]);
constraint set_in_reif(x, s, b) :: defines_var(b);
constraint set_subset({1}, s);
constraint int2float(y, f);
constraint float_lin_le([0.5], [f], 1.0);
constraint bool_clause([b, true], []);
solve :: seq_search([int_search(a, first_fail, indomain_min, complete)]) maximize x;
`;

export const FLATZINC_JSON = `{
  "variables": {
    "alias": { "type": "int", "domain": [[1, 16]], "rhs": "x" },
    "x": { "type": "int", "domain": [[1, 16]] },
    "y": { "type": "int", "domain": [[-8, -8], [0, 0], [2, 2]], "introduced": true, "defined": true },
    "b": { "type": "bool" },
    "s": { "type": "set of int", "domain": [[1, 2]] },
    "f": { "type": "float", "domain": [[-10.0, 2.5e1]] }
  },
  "arrays": { "weights": { "a": [2, -3] }, "a": { "a": ["x", "y", 7] } },
  "constraints": [
    { "id": "int_lin_le", "args": ["weights", ["alias", "y"], 26],
      "ann": [{ "id": "mzn_constraint_name", "args": [{ "string": "weights \\u0025 1" }] }] },
    { "id": "qubo_table_int", "args": [["x", "y"], [1, -8, 2, 0, 16, 2, 16, 0]] },
    { "id": "set_in_reif", "args": ["x", "s", "b"], "defines": "b" },
    { "id": "set_subset", "args": [{ "set": [[1, 1]] }, "s"] },
    { "id": "int2float", "args": ["y", "f"] },
    { "id": "float_lin_le", "args": [[0.5], ["f"], 1] },
    { "id": "bool_clause", "args": [["b", true], []] }
  ],
  "output": ["x", "b", "s", "f", "a"],
  "solve": { "method": "maximize", "objective": "x", "ann": [
    { "id": "seq_search", "args": [[{ "id": "int_search", "args": ["a", "first_fail", "indomain_min", "complete"] }]] }
  ] },
  "version": "1.0"
}
`;
