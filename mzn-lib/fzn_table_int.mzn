% FlatZinc arrays have one dimension, so the rows come one after another.
predicate qubo_table_int(array [int] of var int: x, array [int] of int: rows);

predicate fzn_table_int(array [int] of var int: x, array [int, int] of int: t) = qubo_table_int(x, array1d(t));
