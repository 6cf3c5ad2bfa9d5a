include "qubo_graph.mzn";

% As in the standard library, a chosen edge needs only the node that it enters to be chosen.
predicate fzn_dag(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: ns, array [int] of var bool: es
) =
  forall (e in index_set(es)) (es[e] -> ns[to[e]]) /\
  qubo_acyclic(true, from, to, [], array1d(index_set(ns), [true | n in index_set(ns)]), es);
