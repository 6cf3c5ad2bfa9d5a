% FlatZinc arrays start at 1, so the nodes come with their own first index. `ends` are a root, or the ends of a path.

predicate qubo_graph_connected(
  bool: directed, array [int] of int: from, array [int] of int: to, array [int] of var int: ends,
  array [int] of var bool: ns, array [int] of var bool: es, int: first
);

predicate qubo_connected(
  bool: directed, array [int] of int: from, array [int] of int: to, array [int] of var int: ends,
  array [int] of var bool: ns, array [int] of var bool: es
) =
  forall (end in ends) (end in index_set(ns)) /\
  qubo_graph_connected(directed, array1d(from), array1d(to), ends, array1d(ns), array1d(es), qubo_first_index(ns));

predicate qubo_graph_tree(
  bool: directed, array [int] of int: from, array [int] of int: to, array [int] of var int: ends,
  array [int] of var bool: ns, array [int] of var bool: es, int: first
);

predicate qubo_tree(
  bool: directed, array [int] of int: from, array [int] of int: to, array [int] of var int: ends,
  array [int] of var bool: ns, array [int] of var bool: es
) =
  forall (end in ends) (end in index_set(ns)) /\
  qubo_graph_tree(directed, array1d(from), array1d(to), ends, array1d(ns), array1d(es), qubo_first_index(ns));

predicate qubo_graph_path(
  bool: directed, array [int] of int: from, array [int] of int: to, array [int] of var int: ends,
  array [int] of var bool: ns, array [int] of var bool: es, int: first
);

predicate qubo_path(
  bool: directed, array [int] of int: from, array [int] of int: to, array [int] of var int: ends,
  array [int] of var bool: ns, array [int] of var bool: es
) =
  forall (end in ends) (end in index_set(ns)) /\
  qubo_graph_path(directed, array1d(from), array1d(to), ends, array1d(ns), array1d(es), qubo_first_index(ns));

predicate qubo_graph_acyclic(
  bool: directed, array [int] of int: from, array [int] of int: to, array [int] of var int: ends,
  array [int] of var bool: ns, array [int] of var bool: es, int: first
);

predicate qubo_acyclic(
  bool: directed, array [int] of int: from, array [int] of int: to, array [int] of var int: ends,
  array [int] of var bool: ns, array [int] of var bool: es
) =
  forall (end in ends) (end in index_set(ns)) /\
  qubo_graph_acyclic(directed, array1d(from), array1d(to), ends, array1d(ns), array1d(es), qubo_first_index(ns));

function int: qubo_first_index(array [int] of var bool: x) = if length(x) = 0 then 1 else min(index_set(x)) endif;
