include "qubo_value_precede.mzn";

predicate fzn_value_precede_chain_int(array [int] of int: c, array [int] of var int: x) =
  qubo_value_precede_chain(array1d(c), array1d(x));
