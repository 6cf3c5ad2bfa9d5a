include "qubo_value_precede.mzn";

% A value above the array's length would leave too few places for those before it.
predicate fzn_seq_precede_chain_int(array [int] of var int: x) =
  let {
    int: n = length(x);
    int: top = if n > 0 /\ forall (v in x) (has_bounds(v)) then min(n, ub_array(x)) else n endif;
  } in forall (v in x) (v <= n) /\ qubo_value_precede_chain([i | i in 1..top], array1d(x));
