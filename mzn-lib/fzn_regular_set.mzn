include "qubo_regular.mzn";

predicate fzn_regular_set(
  array [int] of var int: x, int: Q, set of int: S, array [int, int] of int: d, int: q0, set of int: F
) = qubo_regular(x, Q, S, d, q0, F);

% The standard library still declares this older name, which needs a body.
predicate fzn_regular(
  array [int] of var int: x, int: Q, set of int: S, array [int, int] of int: d, int: q0, set of int: F
) = qubo_regular(x, Q, S, d, q0, F);
