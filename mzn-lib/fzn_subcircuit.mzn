% FlatZinc arrays start at 1, so the array comes with its own first index.
predicate qubo_subcircuit(array [int] of var int: x, int: first);

predicate fzn_subcircuit(array [int] of var int: x) =
  if length(x) = 0 then
    true
  else
    forall (i in index_set(x)) (x[i] in index_set(x)) /\ qubo_subcircuit(array1d(x), min(index_set(x)))
  endif;
