include "qubo_graph.mzn";

predicate fzn_connected(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: ns, array [int] of var bool: es
) =
  qubo_connected(false, from, to, [], ns, es);
