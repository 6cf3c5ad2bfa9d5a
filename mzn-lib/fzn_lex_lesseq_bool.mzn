include "qubo_lex.mzn";

predicate fzn_lex_lesseq_bool(array [int] of var bool: x, array [int] of var bool: y) =
  qubo_lex(array1d(x), array1d(y), length(x) <= length(y));
