include "qubo_lex.mzn";

predicate fzn_lex_less_int(array [int] of var int: x, array [int] of var int: y) =
  qubo_lex(array1d(x), array1d(y), length(x) < length(y));
