import { EMPTY, type Domain } from "../domain.js";
import { FALSE, ZERO } from "./builder.js";
import { builtin, type Builtin, type BuiltinTable } from "./builtin.js";
import type { Formula } from "./formulas.js";
import { cumulative } from "./globals/cumulative.js";
import { GRAPH_BUILTINS } from "./globals/graphs.js";
import { lex } from "./globals/lex.js";
import { subcircuit } from "./globals/subcircuit.js";
import { valuePrecedeChain } from "./globals/value-precede.js";
import { boolData, int, intData, intSet, varBools, varInts, type Parameter } from "./parameters.js";

const PLAIN_ONLY = { reification: "never" } as const;

function table(columns: Parameter<readonly number[]>, cells: Parameter<Float64Array>): Builtin {
  return builtin([columns, cells], ([variables, rows], builder) => {
    if (rows.length > 0 && rows.length % variables.length !== 0) {
      builder.fail(`the table's ${rows.length} entries do not fill rows of ${variables.length}`);
    }
    return variables.length === 0 ? [] : { kind: "table", variables, rows, forbidden: false };
  });
}

function allDifferent(variables: readonly number[], except: Domain): Formula {
  return { kind: "allDifferent", variables, except };
}

/** `base` is the first index of `inverse`, and `inverseBase` that of `variables`. */
function inverseOf(
  variables: readonly number[],
  inverseBase: number,
  inverse: readonly number[],
  base: number,
): Formula {
  if (variables.length !== inverse.length) return FALSE;
  return variables.length === 0 ? [] : { kind: "inverse", variables, base, inverse, inverseBase };
}

/** MiniZinc lets no node be its own successor, so one node alone has no circuit. */
function circuit(variables: readonly number[], base: number): Formula {
  if (variables.length < 2) return variables.length === 0 ? [] : FALSE;
  return { kind: "circuit", variables, base };
}

const intTable = table(varInts, intData);
const boolTable = table(varBools, boolData);
const distinct = builtin([varInts], ([variables]) => allDifferent(variables, EMPTY), PLAIN_ONLY);

/** What mzn-lib keeps whole. FlatZinc from other libraries has the same constraints under other names. */
export const GLOBAL_BUILTINS: BuiltinTable = {
  qubo_table_int: intTable,
  fzn_table_int: intTable,
  table_int: intTable,
  qubo_table_bool: boolTable,
  fzn_table_bool: boolTable,
  table_bool: boolTable,
  fzn_all_different_int: distinct,
  all_different_int: distinct,
  fzn_alldifferent_except: builtin([varInts, intSet], (operands) => allDifferent(...operands), PLAIN_ONLY),
  fzn_alldifferent_except_0: builtin([varInts], ([variables]) => allDifferent(variables, ZERO), PLAIN_ONLY),
  qubo_inverse: builtin([varInts, int, varInts, int], (operands) => inverseOf(...operands), PLAIN_ONLY),
  qubo_circuit: builtin([varInts, int], (operands) => circuit(...operands), PLAIN_ONLY),
  qubo_cumulative: cumulative,
  ...GRAPH_BUILTINS,
  qubo_lex: lex,
  qubo_subcircuit: subcircuit,
  qubo_value_precede_chain: valuePrecedeChain,
};
