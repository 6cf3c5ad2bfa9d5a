% FlatZinc arrays have one dimension, so the rows come one after another.
predicate qubo_table_bool(array [int] of var bool: x, array [int] of bool: rows);

predicate fzn_table_bool(array [int] of var bool: x, array [int, int] of bool: t) = qubo_table_bool(x, array1d(t));
