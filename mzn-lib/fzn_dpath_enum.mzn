include "qubo_graph.mzn";

predicate fzn_dpath(
  array [int] of int: from, array [int] of int: to,
  var int: s, var int: t, array [int] of var bool: ns, array [int] of var bool: es
) =
  qubo_path(true, from, to, [s, t], ns, es);
