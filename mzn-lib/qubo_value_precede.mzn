predicate qubo_value_precede_chain(array [int] of int: chain, array [int] of var int: x);
