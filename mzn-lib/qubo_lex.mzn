% x comes before y, or equals it on their common length and `tie` holds. From each position on, that is so exactly if
% y - x + (it is so from the next position on) >= 1: one defined Boolean for each position.
predicate qubo_lex(array [int] of var int: x, array [int] of var int: y, bool: tie) =
  let {
    int: n = min(length(x), length(y));
    array [1..n + 1] of var bool: from;
  } in
    from[1] /\ from[n + 1] = tie /\
    forall (i in 1..n) (from[i] <-> array1d(y)[i] - array1d(x)[i] + from[i + 1] >= 1);
